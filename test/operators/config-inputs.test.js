import assert from "node:assert/strict";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { babel, compile, plugin } from "../support/babel.js";
import { configOf, EDITS, MAIN, WORKSPACE } from "../support/config-edits.js";
import { makeFolder, makeProject, node, outputOf, spawn, writeFiles } from "../support/project.js";

const optionsFor = (folder, name = "src/input.js") => ({
  cwd: folder,
  filename: join(folder, name),
  plugins: [plugin],
});
const signIn = (folder, name) => compile("a op b", optionsFor(folder, name)).split(" ")[1];
function link(folder, name, target) {
  rmSync(join(folder, name), { force: true });
  symlinkSync(join(folder, target), join(folder, name));
}

describe("what a config depends on, within one process", () => {
  it("is followed through a workspace", () => {
    const folder = makeFolder(WORKSPACE);
    for (const [name, edit, value] of EDITS) {
      edit(folder);
      assert.equal(eval(compile("a op b", optionsFor(folder, MAIN))), value, name);
    }
  });

  const json = (sign) => ({ "sign.json": [sign] });
  const script = (sign) => `export default ["${sign}"];`;
  const IMPORTING = 'import signs from "#sign";';
  for (const [kind, prelude, filesFor] of [
    ["imported JSON", 'import signs from "./sign.json" with { type: "json" };', json],
    [
      "JSON read with fs",
      `import { readFileSync } from "node:fs";
       const signs = JSON.parse(readFileSync(new URL("sign.json", import.meta.url), "utf8"));`,
      json,
    ],
    [
      "JSON read with createRequire",
      `import { createRequire } from "node:module";
       const require = createRequire(import.meta.url), signs = require("./sign.json");`,
      json,
    ],
    [
      "TypeScript",
      'import signs from "./sign.ts";',
      (sign) => ({ "sign.ts": `enum S { A = "${sign}" }\nexport default [S.A] as string[];` }),
    ],
    [
      "a file behind #imports",
      IMPORTING,
      (sign) => ({ "package.json": { imports: { "#sign": "./a.js" } }, "a.js": script(sign) }),
    ],
    [
      "the map of #imports",
      IMPORTING,
      (sign) => ({
        "package.json": { imports: { "#sign": { import: sign === "+" ? "./a.js" : "./b.js" } } },
        "a.js": script("+"),
        "b.js": script("*"),
      }),
    ],
    [
      "a dependency of an installed ES module",
      'import signs from "outer";',
      (sign) => ({
        "node_modules/outer/package.json": {
          name: "outer",
          type: "module",
          dependencies: { inner: "*" },
        },
        "node_modules/outer/index.js": 'export { default } from "inner";',
        "node_modules/inner/package.json": {
          name: "inner",
          type: "module",
          main: "index.js",
          version: sign === "+" ? "1.0.0" : "2.0.0",
        },
        "node_modules/inner/index.js": script(sign),
      }),
    ],
  ]) {
    it(`includes ${kind}`, () => {
      const folder = makeFolder({ "infix.config.js": configOf("signs[0]", prelude) });
      for (const sign of ["+", "*"]) {
        writeFiles(folder, filesFor(sign));
        assert.equal(signIn(folder), sign);
      }
    });
  }

  it("includes a variable that its top level reads", () => {
    const prelude = "const sign = process.env.CONFIG_SIGN;";
    const folder = makeFolder({ "infix.config.js": configOf("sign", prelude) });
    try {
      for (const sign of ["+", "*"]) {
        process.env.CONFIG_SIGN = sign;
        assert.equal(signIn(folder), sign);
      }
    } finally {
      delete process.env.CONFIG_SIGN;
    }
  });

  it("includes a file that would come before the one imported", () => {
    const config = configOf("sign", 'import sign from "./sign";');
    const folder = makeFolder({ "infix.config.js": config });
    for (const [name, sign] of Object.entries({
      "sign/index.js": "+",
      "sign.ts": "*",
      "sign.js": "-",
    })) {
      writeFiles(folder, { [name]: `export default "${sign}";` });
      assert.equal(signIn(folder), sign);
    }
  });

  it("includes where a package's link leads, as pnpm upgrades it", () => {
    const folder = makeFolder({ "infix.config.js": configOf("sign", 'import sign from "ops";') });
    for (const [version, sign] of ["+", "*"].entries()) {
      const store = `node_modules/.pnpm/${version}/node_modules/ops`;
      writeFiles(folder, {
        [`${store}/package.json`]: { name: "ops" },
        [`${store}/index.js`]: `module.exports = "${sign}";`,
      });
      link(folder, "node_modules/ops", store);
      assert.equal(signIn(folder), sign);
    }
  });

  it("starts from the real file of a linked config", () => {
    const config = configOf("sign", 'import sign from "./sign.js";');
    const folder = makeFolder({
      "sign.js": 'export default "-";',
      "one/config.js": config,
      "one/sign.js": 'export default "+";',
      "two/config.js": config,
      "two/sign.js": 'export default "*";',
      "three/config.js": `export default ({ registerInfix }) =>
        registerInfix("op", { cls: "add", call: { from: "./ops.js", name: "op" } });`,
    });
    link(folder, "infix.config.js", "one/config.js");
    assert.equal(signIn(folder), "+");
    link(folder, "infix.config.js", "two/config.js");
    assert.equal(signIn(folder), "*");
    link(folder, "infix.config.js", "three/config.js");
    assert.match(compile("a op b", optionsFor(folder)), /"\.\.\/three\/ops\.js"/);
  });

  it("is told to Babel for each file, with the places of a nearer config", () => {
    const folder = makeFolder({ "a/infix.config.js": configOf('"+"') });
    mkdirSync(join(folder, ".git"));
    const dependenciesOf = (code) =>
      [...babel.transformSync(code, optionsFor(folder, "a/b/c.js")).externalDependencies].sort();
    const named = (directory, extensions) =>
      extensions.map((extension) => join(folder, directory, `infix.config.${extension}`));
    const expected = [
      ...named("a/b", ["cjs", "cts", "js", "mjs", "mts", "ts"]),
      ...named("a", ["cjs", "js", "mjs"]),
    ];
    assert.deepEqual(dependenciesOf("a op b"), expected);
    assert.deepEqual(dependenciesOf("a + b"), []);
  });
});

describe("running a config", () => {
  const faultOf = (text, files) => () => signIn(makeFolder({ "infix.config.js": text, ...files }));

  it("keeps lines past imports, exports, comments, templates and types", () => {
    const lines = [
      'import { join } from "node:path";',
      "/* é",
      " */ const text = `a;${join('b')}",
      "{c}`;",
      "function helper(): string {",
      "  return (",
      "    text",
      "  );",
      "}",
      "export default function ({ registerInfix }: any) {",
      '  if (helper() !== "a;b\\n{c}") { throw new Error(helper()); }',
      "",
      '  registerInfix("op", { cls: "none" });',
      "}",
      'export * from "node:os";',
    ];
    assert.throws(
      faultOf('export { default } from "./ops.ts";', { "ops.ts": lines.join("\n") }),
      /through .*ops\.ts:13: cannot register "op"/,
    );
  });

  it("keeps the line of each registration", () => {
    const good = (name) => `registerInfix("${name}", { cls: "add", newOp() {} });`;
    const statements = [
      good("a"),
      `const b = 1;`,
      `if (b) ${good("b")}`,
      `for (const c of "c")`,
      good("c"),
      `{}`,
      "const d =",
    ];
    for (let count = 0; count <= statements.length; count++) {
      const body = [...statements.slice(0, count), 'registerInfix("op", {});'].join("\n");
      assert.throws(
        faultOf(`export default ({ registerInfix }) => {\n${body}\n};`),
        new RegExp(`config\\.js:${count + 2}: cannot register "op"`),
      );
    }
  });

  it("replaces import.meta in code alone", () => {
    const prelude = `const { url } = import.meta, text = \`;import.meta.url\`;
      import.meta.url.length;
      const isRight = url.endsWith("/infix.config.js") && text.length === 16 && \`\${import.meta.url}\` === url;`;
    assert.equal(faultOf(configOf('isRight ? "+" : "-"', prelude))(), "+");
  });

  it("refuses each form of top-level await, by its line", () => {
    for (const code of ["await (0, f)();", "await [1];", "for await (const a of []);"])
      assert.throws(faultOf(configOf('"+"', `\n${code}`)), /config\.js:2: .*cannot use await/);
    assert.equal(faultOf(configOf('"+"', "async function f() { await 1; }"))(), "+");
  });

  it("loads no native binary, and no Babel once the cache is warm", () => {
    const project = makeProject({
      "infix.config.js": configOf('"+"'),
      "probe.cjs": `const jest = require("fp-equal.macro/jest"), loaded = () => Object.keys(require.cache);
        const before = new Set(loaded());
        (jest.default ?? jest).getCacheKey("", __filename, { config: { rootDir: __dirname } });
        console.log(loaded().filter((file) => !before.has(file)).join());`,
    });
    const [cold, warm] = [1, 2].map(() => outputOf(node(project, "--no-addons", "probe.cjs")));
    assert.match(cold, /@babel.core.lib/);
    // The key holds the versions of Babel and SWC, which are in their manifests.
    assert.doesNotMatch(cold, /@swc[^,]*\.(?:js|node)\b/);
    assert.doesNotMatch(warm, /@(?:babel|swc)[^,]*\.[cm]?js\b/);
  });
});

describe("the keys that hosts are given", () => {
  it("follow the variables that a config reads, and no others", () => {
    const project = makeProject(
      {
        "infix.config.ts": configOf("sign", "const sign = process.env.SIGN!;"),
        "keys.mjs": `import plugin from "fp-equal.macro/plugin";
        import jest from "fp-equal.macro/jest";
        import babel from "@babel/core";
        const edition = plugin.toJSON();
        babel.transformSync("a op b", { filename: "a.js", plugins: [plugin] });
        console.log(edition, jest.getCacheKey("", "a.js", { config: { rootDir: process.cwd() } }));`,
      },
      ["@babel/core"],
    );
    const keysWith = (env) =>
      outputOf(spawn(process.execPath, ["keys.mjs"], project, env)).split(" ");
    const first = keysWith({ SIGN: "+" });
    assert.deepEqual(keysWith({ SIGN: "+", NODE_ENV: "other" }), first);
    keysWith({ SIGN: "*" }).forEach((key, index) => assert.notEqual(key, first[index]));
  });
});
