import assert from "node:assert/strict";
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { environment, hostProject, tool, variablesFor } from "../support/environments.js";
import { npm, packedPackage } from "../support/packed.js";
import { makeFolder, node, outputOf, spawn, writeFiles } from "../support/project.js";

const MAIN_FILES = {
  "react-ts": "src/main.tsx",
  "vanilla-ts": "src/main.ts",
  "vue-ts": "src/main.ts",
};
const SIZE = `export const size = (x: unknown): string => (x is String ? x.trim() : "no text");\n`;
const HOOK_IN_A_BRANCH = `import { useId } from "react";
export const Label = ({ n }: { n: number }) => <b>{n elem [1, 2] ? "" : useId()}</b>;
`;

describe("fp-equal init, in a fresh project from npm create vite", () => {
  for (const [template, main] of Object.entries(MAIN_FILES)) {
    it(`leaves ${template} building and checking operators`, () => {
      const folder = makeFolder();
      const create = join(environment("setups"), "node_modules/create-vite/index.js");
      outputOf(node(folder, create, "app", "--template", template, "--no-interactive"));
      const project = join(folder, "app");
      const run = (...args) => spawn("npm", args, project, { npm_config_prefer_offline: "true" });
      npm(project, "install", "--prefer-offline", packedPackage());
      const output = outputOf(run("exec", "fp-equal", "init"));
      assert.match(output, /is now: fp-equal check/);
      assert.match(outputOf(run("exec", "fp-equal", "init")), /^No file needs a change/);

      writeFiles(project, { "src/size.ts": SIZE });
      appendFileSync(
        join(project, main),
        'import { size } from "./size.ts";\ndocument.title = size(1 equ 1);\n',
      );
      if (template === "vue-ts") {
        const app = readFileSync(join(project, "src/App.vue"), "utf8");
        const script = 'document.body.hidden = "in a component" elem [document.title];\n</script>';
        writeFiles(project, { "src/App.vue": app.replace("</script>", script) });
      }
      outputOf(run("run", "build"));
      const assets = join(project, "dist/assets");
      const bundle = readdirSync(assets).find((name) => name.endsWith(".js"));
      assert.match(readFileSync(join(assets, bundle), "utf8"), /no text/);

      if (template === "react-ts") {
        assert.match(output, /raised typescript to ~7\.1\.0: TypeScript 7\.0\.\d+ has no API/);
        assert.match(output, /"lint" is now: fp-equal oxlint/);
        const lint = () => run("run", "lint", "--", "--format", "unix", "--deny-warnings");
        outputOf(run("run", "lint"));
        outputOf(lint());
        writeFiles(project, { "src/Label.tsx": HOOK_IN_A_BRANCH });
        const { status, stdout } = lint();
        assert.equal(status, 1);
        assert.match(stdout, /^src\/Label\.tsx:2:73: .*\[Error\/.*rules-of-hooks/m);
      }

      writeFiles(project, { "src/size.ts": SIZE.replace("trim", "toFixed") });
      const { status, stdout } = run("run", "build");
      assert.notEqual(status, 0);
      assert.match(stdout, /src\/size\.ts\(1,62\): error TS2551/);
    });
  }
});

describe("fp-equal init, where a script or a config names the config", () => {
  const TEST = 'test("operators", () => expect(1 elem [1]).toBe(true));\n';
  const PAGE = '<script type="module" src="./main.js"></script>';
  const MAIN = 'document.title = location.hash elem ["#a"] ? "a" : "";\n';

  /** Sets a project up, and gives a function that runs one of its scripts. */
  function afterInit(scripts, files) {
    const project = hostProject({ "package.json": { scripts }, ...files });
    const init = () => outputOf(tool(project, "fp-equal", "init"));
    assert.doesNotMatch(init(), /left alone|needs:/);
    assert.match(init(), /^No file needs a change that init can make\.\n\nLeft to do in VS Code/);
    return (script) => {
      const result = spawn("npm", ["run", script], project, variablesFor(project));
      return outputOf(result) + result.stderr;
    };
  }

  it("serves each of Jest's projects, with or without a Babel config of its own", () => {
    const run = afterInit(
      { test: "jest" },
      {
        "jest.config.js": `module.exports = {
          projects: [{ testMatch: ["<rootDir>/a/*.test.js"] }, { rootDir: "b" }, "<rootDir>/c", "d/jest.json", { rootDir: "e" }],
        };`,
        "babel.config.json": {},
        "c/package.json": { jest: {} },
        "d/jest.json": {},
        "e/babel.config.json": {},
        ...Object.fromEntries([..."abcde"].map((name) => [`${name}/x.test.js`, TEST])),
      },
    );
    assert.match(run("test"), /Tests: +5 passed, 5 total/);
  });

  it("serves the configs and folders that scripts name", () => {
    const run = afterInit(
      {
        jest: "jest --config config/jest.js",
        vite: "vite build -c config/vite.ts",
        root: "npm run vite:any -- build site",
        "vite:any": "vite",
        vitest: "vitest run --config=config/vitest.mjs",
        mocha: "mocha --config config/mocha.json m.mjs",
        webpack: "webpack -c config/webpack.js",
      },
      {
        "config/jest.js": 'module.exports = { rootDir: ".." };',
        "config/vite.ts": "export default {};",
        "config/vitest.mjs": "export default { test: { globals: true } };",
        "config/mocha.json": {},
        "config/webpack.js": 'module.exports = { mode: "none", entry: "./main.js" };',
        "x.test.js": TEST,
        "m.mjs": 'it("operators", () => { if (1 not elem [1]) throw new Error(); });',
        "index.html": PAGE,
        "main.js": MAIN,
        "site/index.html": PAGE,
        "site/main.js": MAIN,
      },
    );
    assert.match(run("jest"), /1 passed/);
    assert.match(run("vite"), /built in/);
    assert.match(run("root"), /site.dist.index\.html/);
    assert.match(run("vitest"), /1 passed/);
    assert.match(run("mocha"), /1 passing/);
    assert.match(run("webpack"), /compiled successfully/);
  });
});
