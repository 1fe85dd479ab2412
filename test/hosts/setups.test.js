import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import {
  APP,
  editConfig,
  RESULT,
  RESULT_AFTER_EDIT,
  testFile,
  THROWING_PLACE,
} from "../support/app.js";
import { environment, hostProject } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { packedPackage } from "../support/packed.js";
import { makeFolder, node, outputOf, spawn, writeFiles } from "../support/project.js";

const appWith = (heading, files) =>
  hostProject({ ...APP, ...setUpFor(heading), ...files }, "setups");

/** Runs a command with the environment's tools, and its Node 24, first in the path. */
function run(project, command, ...args) {
  const PATH = join(environment("setups"), "node_modules/.bin") + delimiter + process.env.PATH;
  return spawn(command, args, project, {
    PATH,
    DO_NOT_TRACK: "1",
    PWTEST_CACHE_DIR: join(project, "cache"),
  });
}

describe("the manual's set-ups", () => {
  it("Rsbuild", () => {
    const project = appWith("Rsbuild", {
      "src/index.ts":
        'import { report } from "./report.js";\nconsole.log(report("y"), (1 as number) equ "1");',
    });
    outputOf(run(project, "rsbuild", "build"));
    const page = readFileSync(join(project, "dist/index.html"), "utf8");
    const imports = [...page.matchAll(/src="(.*?)"/g)].map(
      ([, url]) => `await import("./dist${url}");`,
    );
    writeFiles(project, { "page.js": `globalThis.self = globalThis;\n${imports.join("\n")}` });
    assert.equal(outputOf(node(project, "page.js")), `${RESULT} true\n`);
  });

  it("React Native's Metro and Babel preset, whose cache follows the config", () => {
    const config = APP["infix.config.js"].replace("export default", "module.exports =");
    const project = appWith("React Native", {
      "manual.js": setUpFor("React Native")["metro.config.js"],
      "package.json": {},
      "infix.config.js": config,
      "metro.config.js": `const { dirname } = require("node:path");
        module.exports = {
          ...require("./manual.js"),
          maxWorkers: 1,
          cacheStores: ({ FileStore }) => [new FileStore({ root: __dirname + "/cache" })],
          watchFolders: [__dirname, dirname(__dirname) + "/node_modules"],
          resolver: { useWatchman: false },
          transformer: { babelTransformerPath: require.resolve("@react-native/metro-babel-transformer") },
        };`,
      "index.tsx":
        'import { report } from "./src/report.js";\nconsole.log(report("y"), (1 as number) eqv 1);',
    });
    function assertGives(result) {
      outputOf(
        run(project, "metro", "build", "index.tsx", "--platform", "ios", "--out", "bundle.js"),
      );
      assert.equal(outputOf(node(project, "bundle.js")), `${result} true\n`);
    }
    assertGives(RESULT);
    writeFiles(project, { "infix.config.js": config.replace("compare", "reversed") });
    assertGives(RESULT_AFTER_EDIT);
  });

  it("mocha", () => {
    const { stdout } = run(appWith("mocha", { "app.test.ts": testFile() }), "mocha", "app.test.ts");
    for (const expected of [new RegExp(RESULT), /1 passing/, THROWING_PLACE])
      assert.match(stdout, expected);
  });

  it("node --test, whose coverage names the source's lines", () => {
    const project = appWith("Node's test runner", {
      "sort.ts": `export function sort(x: unknown): string {
          if (x elem ["a", "b"]) {
            return "letter";
          }
          if (x eqv [1]) {
            return "list";
          }
          return "other";
        }`,
      "sort.test.js": `import { it } from "node:test";
        import { sort } from "./sort.ts";
        it("sorts", () => console.log(sort("a"), sort(1 <=> 2)));`,
    });
    const output = outputOf(run(project, "node", "--run", "test"));
    assert.match(output, /^letter other$/m);
    assert.match(output, /sort\.ts .*\| 6-7\s*$/m);
  });

  for (const type of ["module", "commonjs"]) {
    it(`Playwright, in a package of the type ${type}`, () => {
      const project = appWith("Playwright", {
        "package.json": { type },
        "app.spec.ts": `import { expect, test } from "@playwright/test";
          import { report } from "./src/report.js";
          test("reports", () => {
            expect([1 as number] eqv [1]).toBe(true);
            console.log(report("y"));
          });`,
        ...(type === "commonjs" && {
          "infix.config.js": APP["infix.config.js"].replace("export default", "module.exports ="),
        }),
      });
      assert.match(outputOf(run(project, "playwright", "test")), new RegExp(RESULT));
      if (type === "commonjs") return;
      editConfig(project);
      assert.match(outputOf(run(project, "playwright", "test")), new RegExp(RESULT_AFTER_EDIT));
    });
  }

  it("a pnpm workspace, with one config at its root", () => {
    const dependencies = { "fp-equal.macro": `file:${packedPackage()}` };
    const root = makeFolder({
      ...setUpFor("pnpm workspaces"),
      "package.json": { type: "module" },
      "infix.config.js": APP["infix.config.js"],
      "src/ops.js": APP["src/ops.js"],
      "packages/lib/package.json": {
        name: "lib",
        type: "module",
        exports: "./report.js",
        dependencies,
      },
      "packages/lib/report.js": APP["src/report.js"],
      "packages/app/package.json": {
        type: "module",
        dependencies: { ...dependencies, lib: "workspace:*" },
      },
      "packages/app/main.ts": 'import { report } from "lib";\nconsole.log(report("y"), 2 <=> 1);',
    });
    outputOf(run(root, "pnpm", "install", "--prefer-offline"));
    const output = outputOf(
      run(join(root, "packages/app"), "pnpm", "exec", "fp-equal", "run", "main.ts"),
    );
    assert.ok(output.endsWith(`${RESULT} 1\n`), output);
  });
});
