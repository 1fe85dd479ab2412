import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { nodeOf } from "../../scripts/other-nodes.js";
import {
  APP,
  appFor,
  editConfig,
  RESULT,
  RESULT_AFTER_EDIT,
  testFile,
  THROWING_PLACE,
} from "../support/app.js";
import { hostProject, tool } from "../support/environments.js";
import { testLaunchingOn } from "../support/launching.js";
import { blocksOf, setUpFor } from "../support/manual.js";
import { testLoadingOn } from "../support/node-loading.js";
import { outputOf, spawn } from "../support/project.js";

const TYPED_REPORT = APP["src/report.js"].replace("(answer)", "(answer: string): string");

describe("node --import fp-equal.macro/register", () => {
  const [, ...args] = blocksOf("docs/node.md")
    .find(({ heading }) => heading === "Node")
    .code.trim()
    .split(" ");
  const nodes = {
    "this Node": () => process.execPath,
    "Node 24": () => nodeOf(24),
    "Node 26": () => nodeOf(26),
  };

  for (const [version, locate] of Object.entries(nodes)) {
    if (version !== "this Node") describe(`on ${version}`, () => testLoadingOn(locate));
    for (const [format, manifest, entry] of [
      ["ES modules", { type: "module" }, 'import "./src/typed.js";'],
      ["CommonJS", {}, 'require("./src/typed") as unknown;'],
    ]) {
      it(`runs ${format} and TypeScript on ${version}`, () => {
        const project = appFor(undefined, {
          "package.json": manifest,
          "app.ts": entry,
          "src/typed.ts": APP["src/main.js"].replace("./report.js", "./typed/report.js"),
          "src/typed/report.ts": TYPED_REPORT,
        });
        const { stdout, stderr } = spawn(locate(), args, project);
        assert.deepEqual([stdout.split("\n")[0], stderr], [RESULT, ""]);
        assert.match(stdout, THROWING_PLACE);
        editConfig(project);
        assert.ok(outputOf(spawn(locate(), args, project)).startsWith(RESULT_AFTER_EDIT));
      });
    }
  }
});

for (const major of [24, 26])
  describe(`fp-equal run on Node ${major}`, () => testLaunchingOn(() => nodeOf(major)));

describe("the Jest transformer", () => {
  const JEST = ["--cacheDirectory", "cache", "--runInBand"];

  it("runs tests with mocks, TypeScript and coverage, and its cache follows the config", () => {
    const project = appFor("Jest", {
      "app.test.js": testFile(),
      "mock.test.ts": `import { compare } from "./src/ops.js";
        jest.mock("./src/ops.js", () => ({ compare: (a: unknown, b: unknown) => a equ b }));
        it("mocks", async () => expect([compare(1, "1"), (await import("./src/ops.js")).compare(1, 2)]).toEqual([true, false]));`,
    });
    const { stdout, stderr } = tool(project, "jest", "--coverage", ...JEST);
    assert.match(stderr, /1 failed, 2 passed/);
    assert.match(stderr, THROWING_PLACE);
    assert.match(stdout + stderr, new RegExp(RESULT));
    assert.match(stdout, /report\.js\s*\|\s*100 \|\s*100 \|\s*100 \|\s*100/);
    editConfig(project);
    assert.match(
      tool(project, "jest", "--coverage", ...JEST).output.join(""),
      new RegExp(RESULT_AFTER_EDIT),
    );
  });

  it("lets tests spy on exports, hoists what a mock needs, and covers only the source", () => {
    const project = appFor("Jest", {
      "tsconfig.json": { compilerOptions: { experimentalDecorators: true } },
      "lib/one.ts": "export function one() { return 1; }",
      "lib/many.ts": `import { one } from "./one"; export * from "./one";
        const mark = (..._: unknown[]) => {};
        export class Unused { constructor(@mark a: number) {} }
        export const unread = new Unused(1);
        export const isOne = () => one() equ 1;`,
      "lib/real.js": "export const value = 'real';",
      "spy.test.ts": `import * as one from "./lib/one"; import * as many from "./lib/many";
        it("spies", () => {
          const spy = jest.spyOn(one, "one").mockReturnValue(2);
          expect(many.isOne()).toBe(false);
          spy.mockRestore();
          expect(many.isOne()).toBe(true);
          jest.spyOn(many, "isOne").mockReturnValue(false);
          expect(many.isOne()).toBe(false);
        });`,
      "hoist.test.js": `import { jest as j } from "@jest/globals"; import { value, f } from "./lib/real.js";
        const NAME = "mock"; const NAMES = [NAME];
        j.mock("./lib/real.js", () => ({ value: NAMES, f: j.fn(() => 1) }));
        it("hoists", () => expect([value, f()]).toEqual([["mock"], 1]));`,
      "script.test.js": `const { value } = require("./lib/real.js");
        jest.mock("./lib/real.js", () => ({ value: 1 }));
        it("imports", async () => expect((await import("./lib/real.js")).value).toBe(value));`,
    });
    const { stdout, stderr } = tool(project, "jest", "--coverage", ...JEST);
    assert.match(stderr, /Tests: +3 passed/);
    assert.match(stdout, /All files\s*\|\s*100 \|\s*100 \|\s*100 \|\s*100/);
  });

  it("writes inline snapshots in a file with operators", () => {
    const test = 'it("is", () => {\n  expect(1 equ "1").toMatchInlineSnapshot();\n});\n';
    const project = appFor("Jest", {
      ...setUpFor("Inline snapshots"),
      "a.test.js": test,
      "b.test.ts": `type T = 1;\n${test}`,
    });
    outputOf(tool(project, "jest", "--ci=false", ...JEST));
    for (const name of ["a.test.js", "b.test.ts"])
      assert.match(
        readFileSync(join(project, name), "utf8"),
        /1 equ "1"\)\.toMatchInlineSnapshot\(`true`\)/,
      );
  });

  it("serves import() in a script that is not strict", () => {
    const project = hostProject({
      "jest.config.json": { transform: { "\\.[jt]s$": "fp-equal.macro/jest" } },
      "plain.js": "exports.value = 1;",
      "module.ts": "export default 2 as number;",
      "a.test.js": `var package = 010;
        it("imports", async () => {
          with ({ more: 1 }) expect(package + more equ "9").toBe(true);
          expect(await import("./plain.js")).toEqual({ value: 1, default: { value: 1 } });
          expect((await import("./module.ts")).default).toBe(2);
          await expect(import("./missing.js")).rejects.toThrow("missing.js");
        });`,
    });
    assert.match(tool(project, "jest", ...JEST).stderr, /Tests: +1 passed/);
  });

  it("finds a named config from rootDir, wherever it was started", () => {
    const project = hostProject({
      "web/jest.config.json": {
        transform: { "\\.js$": ["fp-equal.macro/jest", { config: "./operators.js" }] },
      },
      "web/operators.js": `export default ({ registerInfix }) =>
        registerInfix("under", { cls: "add", call: { from: "node:path/posix", name: "join" } });`,
      "web/a.test.js": 'it("joins", () => expect("a" under "b").toBe("a/b"));',
    });
    const { stderr } = tool(project, "jest", "--config", "web/jest.config.json", ...JEST);
    assert.match(stderr, /Tests: +1 passed/);
  });

  it("runs in Jest's mode for ES modules", () => {
    const project = appFor("Jest", { "app.test.js": testFile() });
    const jest = join(project, "../node_modules/.bin/jest");
    const { stdout, stderr } = spawn(jest, JEST, project, {
      NODE_OPTIONS: "--experimental-vm-modules",
    });
    assert.match(stderr, /1 failed, 1 passed/);
    assert.match(stdout + stderr, new RegExp(RESULT));
  });
});
