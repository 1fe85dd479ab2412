import assert from "node:assert/strict";
import { testLoadingOn } from "../support/node-loading.js";
import { makeProject, node, outputOf, writeFiles } from "../support/project.js";

const run = (project) => node(project, "--import", "fp-equal.macro/register", "main.ts");
const configOf = (name) => `export default ({ registerInfix }) =>
  registerInfix("op", { cls: "add", call: { from: "node:path/posix", name: "${name}" } });`;

describe("register", () => {
  testLoadingOn(() => process.execPath);

  it("follows edits of a config, a tsconfig and the module that a name comes from", () => {
    const project = makeProject({
      "infix.config.js": configOf("join"),
      "app/a.ts":
        'export { T } from "./t.js"; export class A { x?: 1 } export const path = "a" op "b";',
      "app/t.ts": "export type T = 1;",
      "main.ts": 'import * as a from "./app/a.js"; console.log(a.path, "x" in new a.A(), a.T);',
    });
    for (const [files, expected] of [
      [{}, "a/b true undefined"],
      [{ "infix.config.js": configOf("relative") }, "../b true undefined"],
      [{ "app/infix.config.js": configOf("basename") }, "a true undefined"],
      [{ "tsconfig.json": { compilerOptions: { target: "es2020" } } }, "a false undefined"],
      [{ "app/t.ts": "export const T = 1;" }, "a false 1"],
    ]) {
      writeFiles(project, files);
      assert.equal(outputOf(run(project)), `${expected}\n`);
    }
  });

  it("loads neither Babel nor SWC once the cache is warm", () => {
    const project = makeProject({
      "package.json": { type: "commonjs" },
      "infix.config.js": configOf("join"),
      "main.ts": `export const path: string = "a" op "b";
        console.log(Object.keys(require.cache).some((name) => /@(?:babel|swc).*\\.js$/.test(name)));`,
    });
    outputOf(run(project));
    assert.equal(outputOf(run(project)), "false\n");
  });

  it("runs JavaScript beside a tsconfig that cannot be read", () => {
    const project = makeProject({
      "tsconfig.json": { extends: "./gone" },
      "main.js": "console.log([1] eqv [1]);",
    });
    const ran = node(project, "--import", "fp-equal.macro/register", "main.js");
    assert.equal(outputOf(ran), "true\n");
  });

  for (const [fault, files, message] of [
    ["a syntax error", { "main.ts": "\nlet a: = 1;" }, /^main\.ts:2:8: /],
    [
      "a broken tsconfig",
      { "main.ts": "", "tsconfig.json": { extends: "./gone" } },
      /^tsconfig\.json cannot be read: .*gone/,
    ],
    [
      "a parameter decorator of the wrong kind",
      { "main.ts": "class A { m(@d a) {} }" },
      /^main\.ts:1:13: .*experimentalDecorators/,
    ],
    [
      "a JSX pragma that is no expression",
      { "main.ts": "\n// @jsx h,\nlet a;" },
      /^main\.ts:2:1: .*`h,`.*after @jsx/,
    ],
    [
      "a JSX factory that is no expression",
      {
        "main.ts": "let a;",
        "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "1+" } },
      },
      /^main\.ts:1:1: .*`1\+`.*in tsconfig/,
    ],
    ["what only SWC refuses", { "main.ts": "\n  export = 1;" }, /^main\.ts:2:3: Export assignment/],
  ]) {
    it(`reports ${fault} with no stack trace`, () => {
      const { stderr, status } = run(makeProject(files));
      assert.equal(status, 1);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /^\s+at /m);
    });
  }
});
