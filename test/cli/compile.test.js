import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, makeProject, node, outputOf } from "../support/project.js";

describe("fp-equal compile", () => {
  it("prints one file", () => {
    const output = outputOf(
      cli(makeProject({ "a.ts": "export const x: boolean = a ===u b;" }), "compile", "a.ts"),
    );
    assert.equal(
      output,
      'import { isNumEqu as _isNumEqu } from "fp-equal.macro/runtime";\nexport const x = _isNumEqu(a, b);\n',
    );
  });

  it("writes a folder that Node runs", () => {
    const project = makeProject({
      "src/main.ts":
        'import a from "./deep/a.tsx"; import b from "./b.cjs"; import c from "./c.jsx"; import d from "./d.mjs"; import "./plain.js"; console.log(a, b, c, d);',
      "src/deep/a.tsx":
        "/** @jsx h */ const h = (_: string, p: any) => p.x; export default <a x={1 ∈ [1]} />;",
      "src/b.cjs": "module.exports = 1 equ '1';",
      "src/c.jsx": "export default 1 is Number;",
      "src/d.mjs": "export default 1 ===u '1.0';",
      "src/plain.js": "let   untouched",
      "src/types.d.ts": "export type T = 1;",
    });
    outputOf(cli(project, "compile", "src", "--out-dir", "out"));
    assert.deepEqual(readdirSync(join(project, "out"), { recursive: true }).sort(), [
      "b.cjs",
      "c.js",
      "d.mjs",
      "deep",
      join("deep", "a.js"),
      "main.js",
      "plain.js",
    ]);
    assert.equal(readFileSync(join(project, "out/plain.js"), "utf8"), "let   untouched");
    assert.equal(outputOf(node(project, "out/main.js")), "true true true true\n");
  });

  it("keeps relative imports, a config's among them, pointing at their modules", () => {
    const project = makeProject({
      "infix.config.js": `export default ({ registerInfix }) => {
        registerInfix("<=>", { cls: "ordering", call: { from: "./src/ops.ts", name: "compare" } });
        registerInfix("by", { cls: "mul", call: { from: "./outside.js", name: "times" } });
      }`,
      "outside.js": "export const times = (a, b) => a * b;",
      "src/ops.ts": "export const compare = (a: number, b: number) => a - b;",
      "src/deep/main.ts":
        'import { compare } from "../ops"; console.log(3 <=> 1, 2 by 3, compare(1, 1));',
    });
    outputOf(cli(project, "compile", "src", "--out-dir", "out/x"));
    assert.equal(outputOf(node(project, "out/x/deep/main.js")), "2 6 0\n");
  });

  it("writes CommonJS into a package of that type, and says where it cannot", () => {
    const project = makeProject({
      "package.json": { type: "commonjs" },
      "src/main.ts":
        'import { Num } from "fp-equal.macro"; import { one } from "./one.js"; console.log(one is Num);',
      "src/one.js": "export const one = 1;",
      "src/kept.mts": "console.log(await (1 equ 1));",
      "src/waits.ts": "export default await (1 equ 1);",
    });
    const { stderr, status } = cli(project, "compile", "src", "--out-dir", "out");
    assert.match(stderr, /^src.waits\.ts has .* set "type": "module".*\n$/);
    assert.equal(status, 0);
    for (const file of ["out/main.js", "out/kept.mjs"])
      assert.equal(outputOf(node(project, file)), "true\n");
  });

  it("says so when CommonJS lands in a package of ES modules", () => {
    const project = makeProject({
      "src/package.json": {},
      "src/old.js": "module.exports = 1 equ 1;",
      "src/either.js": "console.log(1 equ 1);",
    });
    const { stderr, status } = cli(project, "compile", "src", "--out-dir", "out");
    assert.match(stderr, /^src.old\.js is CommonJS, but out.old\.js .* \.cjs or \.cts.*\n$/);
    assert.equal(status, 0);
    assert.equal(outputOf(node(project, "out/either.js")), "true\n");
  });

  it("leads tsconfig's paths and the package's imports to the outputs", () => {
    const project = makeProject({
      "package.json": { type: "module", imports: { "#a": "./src/a.js" } },
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      "src/a.ts": "export const a: boolean = 1 equ 1;",
      "src/main.ts": 'import { a } from "@/a"; import { a as b } from "#a"; console.log(a, b);',
    });
    outputOf(cli(project, "compile", "src", "--out-dir", "out"));
    assert.equal(outputOf(node(project, "out/main.js")), "true true\n");
  });

  it("leads one of the package's imports past a stale .js, to the output of its .ts", () => {
    const project = makeProject({
      "package.json": { type: "module", imports: { "#a": "./src/a.js" } },
      "src/a.ts": 'export const a: string = "ts";',
      "src/a.js": 'export const a = "stale";',
      "src/main.ts": 'import { a } from "#a"; console.log(a);',
    });
    outputOf(cli(project, "compile", "src/main.ts", "src/a.ts", "--out-dir", "out"));
    assert.equal(outputOf(node(project, "out/main.js")), "ts\n");
  });

  it("names the file, with no stack trace, where SWC gives no position", () => {
    const project = makeProject({
      "a.tsx": "<a />;",
      "tsconfig.json": { compilerOptions: { jsxImportSource: 5 } },
    });
    const { stderr, status } = cli(project, "compile", "a.tsx");
    assert.equal(status, 1);
    assert.match(stderr, /^a\.tsx: SWC cannot compile[^]*expected a string/);
    assert.doesNotMatch(stderr, /^\s+at /m);
  });

  it("reports every faulty file, and writes none", () => {
    const project = makeProject({
      "src/a.js": "a equ b",
      "src/b.js": "a equ",
      "src/c.js": "let u; a ===u -1",
    });
    const { stderr, status } = cli(project, "compile", "src", "--out-dir", "out");
    assert.equal(status, 1);
    assert.match(
      stderr,
      /b\.js:1:3: `equ` is missing its right operand[^]*c\.js:1:10: `===u` is ambiguous/,
    );
    assert.doesNotMatch(stderr, /^\s+at /m);
    assert.equal(existsSync(join(project, "out")), false);
  });

  it("overwrites neither a source nor another output", () => {
    const project = makeProject({ "src/a.js": "a equ b", "src/a.ts": "" });
    assert.match(
      cli(project, "compile", "src/a.js", "--out-dir", "src").stderr,
      /would overwrite the source/,
    );
    assert.match(cli(project, "compile", "src", "--out-dir", "out").stderr, /would both become/);
    assert.equal(readFileSync(join(project, "src/a.js"), "utf8"), "a equ b");
  });
});
