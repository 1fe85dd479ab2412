import assert from "node:assert/strict";
import { assertRefused, compile, run } from "../support/babel.js";

const DIALECTS = [[], ["typescript"], ["flow", "jsx"]];

describe("match", () => {
  it("takes any expression as its topic, in every dialect", () => {
    for (const syntax of DIALECTS) {
      for (const topic of [
        "a ? b : c",
        "a ? (b) : c",
        "(a)",
        "f(a)",
        "{ a: 1 }",
        "x => x",
        "match(a)",
        "a equ b",
        "let",
        "const x = (a)",
        "let x = a",
        "let /* why */ x = a",
        "const$",
        "consté",
      ]) {
        const code = `match (${topic} : ===) { case (1) { one(); } }`;
        assert.match(
          compile(code, { syntax, sourceType: "script" }),
          /if \((_topic|x) === 1\)/,
          code,
        );
      }
    }
  });

  it("takes a typed name, and an operator on the next line", () => {
    assert.match(
      compile("match (const x: T = a as T :\n not elem) { case (b) {} }", {
        syntax: ["typescript"],
      }),
      /const x: T =/,
    );
  });

  it("keeps its comments", () => {
    const code =
      "// 1\nmatch (a /* 2 */ : equ) {\n// 3\ncase (b), /* 4 */ case (c) { /* 5 */ } // 6\n/* 7 */ default {}\n} // 8";
    assert.deepEqual(
      compile(code)
        .match(/(?<=[*/] )\d/g)
        .sort(),
      [..."12345678"],
    );
  });

  it("passes a lazy operator its labels as functions", () => {
    const code = `import { infix } from "fp-equal.macro"; infix("when", (a, b) => a && b(), { lazy: true });
      export let result; match (0 : when) { case (missing) {} default { result = "spared"; } }`;
    assert.equal(run(code).result, "spared");
  });

  it("parses nested calls of a function named match as before, at a depth that backtracking would never finish", () => {
    const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, "x");
    for (const wrap of [
      (inner) => `match(${inner})`,
      (inner) => `match(() => { ${inner} })`,
      (inner) => `match(a ? ${inner} : b)`,
    ]) {
      for (const syntax of DIALECTS) {
        const code = nested(50, wrap);
        assert.equal(compile(`${code};\n`, { syntax }), compile(code, { syntax, plugins: [] }));
        assert.ok(
          compile(`${code}; a equ b`, { syntax }).includes(compile(code, { syntax, plugins: [] })),
        );
      }
    }
  });

  for (const [code, message] of [
    ["match (a : ▶<) {}", /cannot use `<`. Use an operator of class equality or match/],
    ["match (a : ▶nope) {}", /cannot use `nope`/],
    ["match (a : equ) { case ▶1: b }", /expects `\(` here, around the label/],
    ["match (a : equ) { case (1)▶: b }", /block, with no colon/],
    ["match (a : equ) { default {} ▶case (1) {} }", /`default` comes last/],
    ["match (a : equ) { case (1), ▶default {} }", /expects `case`/],
    ["match (a : equ) { ▶b(); }", /or `case \(label\)/],
    ["match (const x = a▶; b) {}", /expects `:`/],
    ["match (▶const [x] = a : equ) {}", /one plain name/],
    ["const r = match (a : equ) { default ▶{} }", /statement and has no value/],
    ["match (a : equ) { case (1) { ▶break; } }", /Unsyntactic break/],
    ["▶match (a) { b(); }", /needs its cases/],
    [
      'import { infix } from "fp-equal.macro"; infix("≺", f, { cls: "relation" }); match (a : ▶≺) {}',
      /cannot use `≺`/,
    ],
  ]) {
    it(`refuses ${code}`, () => assertRefused(code, message));
  }
});
