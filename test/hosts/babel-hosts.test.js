import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  appFor,
  assertRuns,
  editConfig,
  RESULT,
  RESULT_AFTER_EDIT,
  testFile,
  THROWING_PLACE,
} from "../support/app.js";
import { setUpFor } from "../support/manual.js";
import { node, outputOf, spawn } from "../support/project.js";
import { tool } from "../support/environments.js";

const BABEL = JSON.parse(setUpFor("Babel")["babel.config.json"]);
const FOR_REQUIRE = {
  "package.json": {},
  "babel.config.json": {
    ...BABEL,
    presets: [["@babel/preset-env", { targets: { node: "current" } }]],
  },
  "app.test.js": testFile(),
};

describe("hosts with only the plugin in their Babel config", () => {
  it("@babel/cli", () => {
    const project = appFor("Babel");
    outputOf(tool(project, "babel", "src", "--out-dir", "dist", "--source-maps"));
    assertRuns(project, "dist/main.js");
  });

  it("@babel/register under mocha, whose cache follows the config", () => {
    const project = appFor("Babel", FOR_REQUIRE);
    const mocha = join(project, "../node_modules/.bin/mocha");
    const test = () =>
      spawn(mocha, ["--require", "@babel/register", "app.test.js"], project, {
        BABEL_CACHE_PATH: join(project, "cache.json"),
      }).stdout;
    const first = test();
    for (const expected of [new RegExp(RESULT), /1 passing/, THROWING_PLACE])
      assert.match(first, expected);
    assert.ok(readFileSync(join(project, "cache.json"), "utf8").includes("report.js"));
    editConfig(project);
    assert.match(test(), new RegExp(RESULT_AFTER_EDIT));
  });

  it("babel-jest with coverage, whose cache follows the config", () => {
    const project = appFor("Babel", {
      ...FOR_REQUIRE,
      "mock.test.js": `import { compare } from "./src/ops.js";
        jest.mock("./src/ops.js", () => ({ compare: (a, b) => a equ b }));
        it("mocks", () => expect(compare(1, "1")).toBe(true));`,
    });
    const test = () =>
      tool(project, "jest", "--coverage", "--cacheDirectory", "cache", "--runInBand");
    const { stdout, stderr } = test();
    assert.match(stdout + stderr, new RegExp(RESULT));
    assert.match(stdout, /report\.js\s*\|\s*100 \|\s*100 \|\s*100 \|\s*100/);
    assert.match(stderr, /1 failed, 2 passed/);
    assert.match(stderr, THROWING_PLACE);
    editConfig(project);
    assert.match(test().output.join(""), new RegExp(RESULT_AFTER_EDIT));
  });

  it("webpack with babel-loader, whose cache follows the config", () => {
    const rules =
      '{ test: /\\.js$/, exclude: /node_modules/, loader: "babel-loader", options: { cacheDirectory: "cache" } }';
    const project = appFor("Babel", {
      "webpack.config.js": `export default { entry: "./src/main.js", mode: "development", devtool: "source-map", module: { rules: [${rules}] } };`,
    });
    outputOf(tool(project, "webpack"));
    assertRuns(project, "dist/main.js");
    editConfig(project);
    outputOf(tool(project, "webpack"));
    assertRuns(project, "dist/main.js", RESULT_AFTER_EDIT);
  });

  it("@rollup/plugin-babel", () => {
    const { "rollup.config.js": withoutBabel } = setUpFor("Rollup");
    const config = withoutBabel
      .replace(
        'import infix from "fp-equal.macro/rollup"',
        'import { babel } from "@rollup/plugin-babel"',
      )
      .replace("infix()", 'babel({ babelHelpers: "bundled" })');
    const project = appFor("Babel", { "rollup.config.js": config });
    outputOf(tool(project, "rollup", "--config"));
    assertRuns(project, "dist/main.js");
  });
});

describe("beside presets and other parsers", () => {
  it("preset-env down to ES5, preset-typescript and preset-react", () => {
    const presets = [
      ["@babel/preset-env", { targets: "ie 11" }],
      "@babel/preset-typescript",
      ["@babel/preset-react", { runtime: "automatic" }],
    ];
    const project = appFor("Babel", {
      "package.json": {},
      "babel.config.json": { ...BABEL, presets },
      "src/view.tsx": `import { renderToStaticMarkup } from "react-dom/server";
        import { is as isChecked, infix, Num } from "fp-equal.macro";
        import { report } from "./report.js";
        infix("≤", (a: number, b: number) => a <= b, { assoc: "chain" });
        class Gauge { level = 2; ok = 1 ≤ this.level ≤ 3; }
        async function show(n: unknown) {
          for (const tries of [1, 2]) match (await tries : ∈) { case ([1]) { continue; } default { break; } }
          return <p hidden={n isChecked not Num}>{new Gauge().ok && report("y")}</p>;
        }
        show("5").then((view) => console.log(renderToStaticMarkup(view)));`,
    });
    outputOf(tool(project, "babel", "src", "--out-dir", "dist", "--extensions", ".js,.tsx"));
    outputOf(tool(project, "acorn", "--ecma5", "--silent", "dist/view.js", "dist/report.js"));
    assert.equal(outputOf(node(project, "dist/view.js")), `<p>${RESULT}</p>\n`);
  });

  it("the Hermes parser, which takes the files marked @flow", () => {
    for (const order of [(plugins) => plugins, (plugins) => plugins.toReversed()]) {
      const plugins = order([
        ...BABEL.plugins,
        ["babel-plugin-syntax-hermes-parser", { parseLangTypes: "flow" }],
      ]);
      const project = appFor("Babel", {
        "babel.config.json": { plugins },
        // Babel's own parser has no conditional types for Flow.
        "typed.js": "// @flow\ntype T = A extends B ? C : D;",
      });
      assert.match(outputOf(tool(project, "babel", "typed.js")), /type T/);
      outputOf(tool(project, "babel", "src", "--out-dir", "dist", "--source-maps"));
      assertRuns(project, "dist/main.js");
    }
  });
});
