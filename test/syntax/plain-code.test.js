import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { babel, compile, optionsFor } from "../support/babel.js";
import { corpus, optionsOf } from "../support/corpus.js";
import { assertSameTree } from "../support/same-tree.js";

const TYPESCRIPT = ["typescript"];

const PROGRAMS = [
  ["for (const elem of list) is(elem); for (elem in is); for (is of elem);"],
  ["async is => is; async elem => {}; x = async\nis => is"],
  ["class A { is() {} static elem\n equ = 1\n is\n not() {} get is() {} }"],
  ["({ is, elem() {}, get equ() {}, not: is, async is() {} })"],
  ["const n = 1\nis(n)\nx\nelem[0]\ny\nnot\nis(z)"],
  ["str.match(re); match(a ? b : c); match(a)\n{}\nmatch(a, b)(c).d; match: for (;;) break match"],
  ["'a equ b'; `a ${is} ∈ b`; /a is b ∈/; /* a elem b */ // a ===u b"],
  ["a===u; a===u-1; a === u; a ===undefined; a ===u; a ===u && b; a ===u ? b : c; a!==u(b)"],
  ["a ===u in b; a ===u instanceof b; a ===u / 2; a ===u < b; a ===u != b; a ===u ++; a ===u .b"],
  ["a ===u\nif (b) c\nf(a ===u )\na ===u\nconst d = 1"],
  ["if (a) is(b); do is; while (a) elem(b); is: equ; let is; var elem, not"],
  ["import { a as is } from 'x'; export { is as elem }; export default async equ => equ"],
  ["<is elem equ='a ∈ b'>∈ a is b {elem}∉</is>", ["jsx"]],
  [
    "function f(x): x is string {} function g(is): asserts is is T {} let h: (x) => x is T",
    TYPESCRIPT,
  ],
  [
    "type is = 1; interface elem {} namespace equ {} type not<T> = T; interface equ extends A {}",
    TYPESCRIPT,
  ],
  [
    "a ? (x): x is T => x : b; a ===u as T; class A { m(): this is B {} declare is; abstract\nelem }",
    TYPESCRIPT,
  ],
  [
    "type is = 1; opaque type elem = 2; declare function equ(is: mixed): elem; (is: elem)",
    ["flow"],
  ],
  ["class A { @a is() {} @b.c elem; @d() equ = 1 }", ["decorators-legacy"]],
];

describe("plain code", () => {
  for (const [code, syntax = []] of PROGRAMS) {
    it(`keeps the meaning of ${JSON.stringify(code.slice(0, 60))}`, () => {
      assert.equal(compile(code, { syntax }), compile(code, { syntax, plugins: [] }));
      assertSameTree(code, { syntax });
    });
  }

  describe("from the installed dependencies", () => {
    const files = corpus();
    const accepted = [];

    it("comes out byte for byte the same", () => {
      for (const filename of files) {
        const code = readFileSync(filename, "utf8");
        let expected;
        try {
          expected = babel.transformSync(
            code,
            optionsFor({ ...optionsOf(filename), plugins: [] }),
          ).code;
        } catch {
          continue;
        }
        assert.ok(compile(code, optionsOf(filename)) === expected, filename);
        accepted.push(filename);
      }
      const count = (pattern) => accepted.filter((filename) => pattern.test(filename)).length;
      assert.ok(accepted.length >= 300, `${accepted.length} files`);
      assert.ok(
        count(/\.min\.js$/) >= 3 && count(/\.d\.[cm]?ts$/) >= 50 && count(/(?<!\.d)\.ts$/) >= 50,
      );
    });

    it("has the same tree when an operator is added to it", () => {
      assert.ok(accepted.length > 0);
      for (const filename of accepted)
        assertSameTree(readFileSync(filename, "utf8"), optionsOf(filename));
    });
  });
});
