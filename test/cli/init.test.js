import assert from "node:assert/strict";
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { blocksOf, setUpFor } from "../support/manual.js";
import { cli, makeFolder, outputOf } from "../support/project.js";

const filesOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

/** Runs init twice, and gives what the first run printed and left. */
function afterInit(files) {
  const folder = makeFolder({ "package.json": {}, ...files });
  const output = outputOf(cli(folder, "init"));
  const after = filesOf(folder);
  assert.match(outputOf(cli(folder, "init")), /^No file needs a change/);
  assert.deepEqual(filesOf(folder), after);
  return { output, after };
}

const EDITOR = '{ "name": "fp-equal.macro/typescript", "strict": true }';

/** What init adds stands between « and ». */
const EDITS = [
  {
    "vite.config.ts": `import { defineConfig } from 'vite' // Why.«
import infix from 'fp-equal.macro/vite'»

// Not yet: fp-equal.macro/vite
export default defineConfig(({ mode }) => ({
  plugins: [«infix(), »react( mode )],
}))
`,
    "rollup.config.mjs": `import infix from "./mine.js";«\r\nimport infixMacro from "fp-equal.macro/rollup";»\r\nexport default {\r\n\tplugins: [«\r\n\t\tinfixMacro(),»\r\n\t\t// Mine.\r\n\t\tinfix()\r\n\t]\r\n};\r\n`,
    "webpack.config.cjs": `// @ts-check
«const infix = require("fp-equal.macro/webpack");
»/** @type {object} */
const config = {
  entry: "./a.js"«,» // The start.«
  plugins: [infix()]»
};
module.exports = config;
`,
    "rsbuild.config.ts": `«import infix from "fp-equal.macro/webpack";
»export default { tools: {« rspack: { plugins: [infix()] } »} } satisfies Config;`,
    "eslint.config.js": `import js from "@eslint/js";«
import infix from "fp-equal.macro/eslint";»
export default defineConfig([
  ...js.all,«
  infix.configs.recommended,»
]);`,
    ".prettierrc": `{ "plugins": ["prettier-plugin-tailwindcss"«, "fp-equal.macro/prettier"»] }`,
    ".mocharc.jsonc": `{\n  // Slow.\n  "timeout": 9000«,\n  "require": ["fp-equal.macro/register"]»\n}\n`,
    "jest.config.js": `module.exports = { bail: 1«, transform: { "\\\\.[cm]?[jt]sx?$": "fp-equal.macro/jest" }» };`,
    "tsconfig.json": `\uFEFF{\n  "compilerOptions": {\n    /* Strict. */\n    "strict": true,«\n    "plugins": [${EDITOR}],»\n  },\n}\n`,
  },
  {
    "package.json": `{ "prettier": { "semi": false«, "plugins": ["fp-equal.macro/prettier"]» }, "jest": {} }`,
    "babel.config.js": `module.exports = function (api) {\n  api.cache(true);\n  return { presets: ['a']«, plugins: ['fp-equal.macro/plugin']» };\n};`,
    "eslint.config.mjs": `«import infix from "fp-equal.macro/eslint";\n»export default ts.config(a, b«, infix.configs.recommended»);`,
    "base.json": `{ "compilerOptions": { "plugins": [{ "name": "next" }] } }`,
    "tsconfig.json": `{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }`,
    "tsconfig.app.json": `{ "extends": "./base.json"«, "compilerOptions": { "plugins": [{"name":"next"}, ${EDITOR}] }» }`,
  },
  {
    "next.config.ts": `import type { NextConfig } from "next";«\nimport withInfix from "fp-equal.macro/next";»\nconst config: NextConfig = {};\nexport default «withInfix(»withMdx(config)«)»;`,
    "tsdown.config.js": `«import infix from "fp-equal.macro/rollup";\n»export default { dts: true«, plugins: [infix()]» };`,
    "bunfig.toml": `«preload = ["fp-equal.macro/bun"]\n\n»[install]\nexact = true\n«\n[test]\npreload = ["fp-equal.macro/bun"]\n»`,
    "babel.config.js": `module.exports = {\n  presets: ['module:@react-native/babel-preset'«, { plugins: ['fp-equal.macro/plugin'] }»],\n};`,
  },
  {
    "nuxt.config.ts": `export default defineNuxtConfig({ modules: ['@nuxt/ui'«, 'fp-equal.macro/nuxt'»] })`,
    ".storybook/main.ts": `export default defineMain({ framework: "@storybook/react-vite"«, addons: ["fp-equal.macro/storybook"]» });`,
    // An earlier release put a transform beside the projects, where it has no effect.
    "jest.config.json": `{ "transform": { "x": "fp-equal.macro/jest" }, "projects": [{ "bail": 1«, "transform": { "\\\\.[cm]?[jt]sx?$": "fp-equal.macro/jest" }» }] }`,
  },
  {
    "package.json": `{ "jest": { "rootDir": "src" } }`,
    ".babelrc": `{ "presets": ["mine"]«, "plugins": ["fp-equal.macro/plugin"]» }`,
    "src/a.test.js": "",
  },
];
const version = (files, marks) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(marks, "")]));

describe("fp-equal init", () => {
  for (const [index, files] of EDITS.entries()) {
    it(`only inserts, in each config's own style, and names what it changed (${index + 1})`, () => {
      const { output, after } = afterInit(version(files, /«[^»]*»/g));
      assert.deepEqual(after, { "package.json": "{}", ...version(files, /[«»]/g) });
      assert.deepEqual(
        output.match(/^\S+(?=: added)/gm).sort(),
        Object.keys(files)
          .filter((name) => files[name].includes("«"))
          .sort(),
      );
    });
  }

  it("leaves alone what it cannot edit safely, and gives the lines", () => {
    const files = {
      "vite.config.js": "export default mergeConfig(base, { plugins: [] });",
      "vitest.config.js": "export default { ...base };",
      "rollup.config.js": "const c = { plugins: [] };\nc.plugins = mine;\nexport default c;",
      "webpack.config.js": "module.exports = (env) => { if (env) return {}; return {}; };",
      "rsbuild.config.js": "export default { tools: { rspack(config) {} } };",
      "jest.config.json": '{ "preset": "ts-jest" }',
      "eslint.config.js": "export default [",
      "bunfig.toml": 'preload = ["./mine.ts"]',
      ".prettierrc.json": '{ "plugins": ["fp-equal.macro/prettier", "other"] }',
      ".prettierrc.yaml": "semi: false\n",
    };
    const { output, after } = afterInit(files);
    assert.deepEqual(after, { "package.json": "{}", ...files });
    for (const name of Object.keys(files)) {
      assert.match(output, new RegExp(`^${name} .*left alone.*\\n {4}.*fp-equal\\.macro/`, "m"));
    }
  });

  it("creates the configs that are missing", () => {
    const devDependencies = {
      vite: "*",
      vitest: "*",
      jest: "*",
      mocha: "*",
      next: "*",
      "@types/bun": "*",
    };
    assert.deepEqual(Object.keys(afterInit({ "package.json": { devDependencies } }).after), [
      ".mocharc.json",
      "bunfig.toml",
      "jest.config.mjs",
      "next.config.mjs",
      "package.json",
      "vite.config.mjs",
    ]);
  });

  it("switches tsc only where it writes nothing", () => {
    const scripts = {
      check: "tsc --noEmit && echo tsc",
      app: "lint && tsc -p app.json; vite build",
      build: "tsc",
      other: "tsc-alias",
    };
    const { output, after } = afterInit({
      "package.json": { scripts },
      "tsconfig.json": {},
      "app.json": { compilerOptions: { noEmit: true } },
    });
    assert.deepEqual(JSON.parse(after["package.json"]).scripts, {
      ...scripts,
      check: "fp-equal check --noEmit && echo tsc",
      app: "lint && fp-equal check -p app.json; vite build",
    });
    assert.match(output, /"build" may write files with tsc[^]*fp-equal compile/);
  });

  it("puts fp-equal oxlint in the scripts that it can serve", () => {
    const scripts = {
      lint: "oxlint",
      all: "tsc --noEmit && CI=1 npx oxlint -c 'a.json' src; echo oxlint",
      fix: "oxlint --fix",
      rules: "oxlint --rules",
    };
    const { output, after } = afterInit({ "package.json": { scripts } });
    assert.deepEqual(JSON.parse(after["package.json"]).scripts, {
      ...scripts,
      lint: "fp-equal oxlint",
      all: "fp-equal check --noEmit && CI=1 fp-equal oxlint -c 'a.json' src; echo oxlint",
    });
    assert.match(output, /"fix" is left alone.*cannot serve --fix/);
  });

  describe("for VS Code", () => {
    const name = ".vscode/settings.json";
    const afterInitOn = (typescript, files) =>
      afterInit({ "package.json": { devDependencies: { typescript } }, ...files });
    const common = {
      "js/ts.tsdk.promptToUseWorkspaceVersion": true,
      "js/ts.tsserver.useSyntaxServer": "never",
    };
    const EDITORS_OWN = "node_modules/fp-equal.macro/tsdk/editor/lib";

    it("writes the settings for each TypeScript", () => {
      const settingsOn = (...args) => JSON.parse(afterInitOn(...args).after[name]);
      const beforeSeven = { ...common, "js/ts.experimental.useTsgo": false };
      assert.deepEqual(settingsOn("~6.0", { "tsconfig.json": {} }), {
        ...beforeSeven,
        "js/ts.tsdk.path": "node_modules/typescript/lib",
      });
      assert.deepEqual(settingsOn("~5.9"), { ...beforeSeven, "js/ts.tsdk.path": EDITORS_OWN });
      assert.deepEqual(settingsOn("~7.1.0", { "tsconfig.json": {} }), {
        ...common,
        "js/ts.tsdk.path": EDITORS_OWN,
        "typescript.native-preview.tsdk": "node_modules/fp-equal.macro/tsdk",
      });
    });

    it("keeps what the user has set", () => {
      const own = '{\n  // Mine.\n  "js/ts.tsdk.path": "mine"\n}';
      const { output, after } = afterInitOn("^7.1.0", { [name]: own });
      assert.ok(after[name].startsWith(`${own.slice(0, -2)},\n  "js/ts.tsdk.prompt`), after[name]);
      assert.match(output, /has its own "js\/ts\.tsdk\.path".*\n.*fp-equal\.macro\/tsdk/);

      const { code } = blocksOf("docs/vscode.md").find((block) => block.name === name);
      assert.equal(afterInitOn("~7.1.0", { [name]: code }).after[name], code);
    });

    it("ends with what is left to do", () => {
      const command = "    code --install-extension node_modules/fp-equal.macro/dist/fp-equal.vsix";
      const [install, allow] = afterInitOn("~6.0").output.split("\n").slice(-4);
      assert.equal(install, command);
      assert.match(allow, /click "Allow"/);

      const { output, after } = afterInit({});
      assert.equal(output.split("\n").at(-3), command);
      assert.deepEqual(Object.keys(after), ["package.json"]);
    });
  });

  it("leaves generated tsconfigs alone, and creates no Vite config for Nuxt", () => {
    const files = {
      "package.json": `{ "scripts": { "types": "nuxt typecheck" }, "dependencies": { "nuxt": "*", "vite": "*" } }`,
      "nuxt.config.ts": `export default { modules: ["fp-equal.macro/nuxt"] };`,
      "tsconfig.json": `{ "files": [], "references": [{ "path": ".nuxt/tsconfig.app.json" }] }`,
      ".nuxt/tsconfig.app.json": "{}",
    };
    const { output, after } = afterInit(files);
    assert.deepEqual(after, files);
    assert.match(output, /\.nuxt are generated.*typescript\.tsConfig/);
    assert.match(output, /"types" runs nuxt typecheck.*\n {4}nuxt prepare && fp-equal check/);
  });

  it("gives Expo a Babel config, which serves jest-expo too", () => {
    const folder = makeFolder({
      "package.json": { dependencies: { expo: "*", jest: "*" }, jest: { preset: "jest-expo" } },
    });
    assert.match(
      outputOf(cli(folder, "init")),
      /^babel\.config\.js: created, with fp-equal\.macro\/plugin\n\n.*Metro needs.*\n {4}cacheVersion: .*\n\nLeft to do in VS Code/,
    );
    assert.equal(filesOf(folder)["babel.config.js"], setUpFor("Expo")["babel.config.js"]);
  });

  it("gives Expo a config that finds a preset installed inside Expo", () => {
    const folder = makeFolder({
      ...setUpFor("Expo"),
      "package.json": {},
      "node_modules/expo/package.json": {},
      "node_modules/expo/node_modules/babel-preset-expo/index.js": "",
    });
    const { presets } = createRequire(join(folder, "/"))("./babel.config.js");
    assert.match(presets[0], /expo.node_modules.babel-preset-expo.index\.js$/);
  });

  for (const [tool, dependency, config] of [
    ["Metro", "react-native", setUpFor("React Native")],
    ["Playwright", "@playwright/test", setUpFor("Playwright")],
  ]) {
    it(`names the key for ${tool}'s cache until its config has it`, () => {
      const manifest = { "package.json": { devDependencies: { [dependency]: "*" } } };
      const keyless = { [`${tool.toLowerCase()}.config.js`]: "// fp-equal.macro/plugin" };
      const note = new RegExp(`${tool} needs[^]*configKey`);
      assert.match(afterInit({ ...manifest, ...keyless }).output, note);
      assert.doesNotMatch(afterInit({ ...manifest, ...config }).output, note);
    });
  }

  it("names Storybook's limit", () =>
    assert.match(afterInit(setUpFor("Storybook")).output, /A story file cannot hold operators/));

  for (const [script, note, files = {}] of [
    ["jest --config missing.js", /"x" runs jest with a config that init cannot reach/],
    ["cd web && vite build", /"x" runs vite with a config that init cannot reach/],
    ["vite -c $CONFIG", /"x" runs vite with a config that init cannot reach/],
    ["mocha --config node_modules/a.json", /cannot reach/, { "node_modules/a.json": "{}" }],
    ["jest --projects a b", /"x" has jest pass over its config/],
    ["rollup a.js -o b.js", /"x" has rollup pass over its config/],
    ["mocha --no-config", /"x" has mocha pass over its config/],
    ["tsx a.ts", /"x" runs tsx.*\n {4}fp-equal run/],
    ["tsup a.ts", /does not set up tsup/],
    ["jest", /projects at packages.\*/, { "jest.config.json": '{ "projects": ["packages/*"] }' }],
    ["jest", /computes its "projects"/, { "jest.config.js": "module.exports = { projects };" }],
    [
      "vitest",
      /Each Vitest project/,
      {
        "vitest.config.js": 'import "fp-equal.macro/vite"; export default { test: { projects } };',
      },
    ],
    [
      "storybook dev -c sb",
      /main\.js names no Vite builder/,
      { "sb/main.js": 'export default { framework: "@storybook/react-webpack5" };' },
    ],
  ]) {
    it(`writes nothing that would have no effect, and says so: ${note.source}`, () => {
      const before = { "package.json": JSON.stringify({ scripts: { x: script } }), ...files };
      const { output, after } = afterInit(before);
      assert.deepEqual(after, before);
      assert.match(output, note);
    });
  }

  it("creates no config that would hide one further up", () => {
    const folder = makeFolder({
      ".mocharc.json": {},
      "a/package.json": { scripts: { test: "mocha" } },
    });
    const output = outputOf(cli(join(folder, "a"), "init"));
    assert.match(output, /^No file needs[^]*mocha may read \.\..\.mocharc\.json/);
  });

  it("shows a diff and writes nothing with --dry-run", () => {
    const folder = makeFolder({
      "package.json": { devDependencies: { typescript: "~7.0.2", vite: "*" } },
    });
    const before = filesOf(folder);
    const output = outputOf(cli(folder, "init", "--dry-run"));
    assert.match(output, /^- +"typescript": "~7\.0\.2",\n\+ +"typescript": "~7\.1\.0",$/m);
    assert.match(output, /^\+\+\+ vite\.config\.mjs\n@@.*\n\+import infix/m);
    assert.deepEqual(filesOf(folder), before);
  });

  it("writes through a link", () => {
    const folder = makeFolder({ "package.json": {}, "shared.json": {} });
    symlinkSync("shared.json", join(folder, ".prettierrc.json"));
    outputOf(cli(folder, "init"));
    assert.ok(lstatSync(join(folder, ".prettierrc.json")).isSymbolicLink());
    assert.match(filesOf(folder)["shared.json"], /fp-equal\.macro\/prettier/);
  });

  it("refuses a missing or broken package.json, and an unknown flag", () => {
    for (const [files, flags, message] of [
      [{}, [], /no package\.json here/],
      [{ "package.json": "{" }, [], /^package\.json: .*Mend it/],
      [{ "package.json": {} }, ["--dry"], /Unknown option '--dry'/],
    ]) {
      const { status, stderr } = cli(makeFolder(files), "init", ...flags);
      assert.equal(status, 1);
      assert.match(stderr, message);
    }
  });
});
