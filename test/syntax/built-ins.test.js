import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  babel,
  compile,
  evaluate,
  execute,
  optionsFor,
  parse,
  ROOT,
  run,
} from "../support/babel.js";
import { groupingOf } from "../support/grouping.js";

describe("the built-in operators", () => {
  it("agree with Perl on every row, as operators and as function forms", () => {
    const { answers } = run(`
      import equ, { isNumEqu, elem, elemNum } from "fp-equal.macro";
      export const answers = (a, b) => ({
        equ: [a equ b, !(a not equ b), a elem [b], !(a not elem [b]), equ(a, b), elem(a, [b])],
        numEqu: [a ===u b, !(a !==u b), a ∈ [b], !(a ∉ [b]), isNumEqu(a, b), elemNum(a, [b])],
      });`);
    const rows = JSON.parse(readFileSync(join(ROOT, "fixtures/perl/perl-scalars.json")));
    assert.ok(rows.length > 400);
    for (const { a, b, equ, numEqu } of rows) {
      const expected = { equ: Array(6).fill(equ), numEqu: Array(6).fill(numEqu) };
      assert.deepEqual(answers(a, b), expected, JSON.stringify([a, b]));
      assert.deepEqual(answers(b, a), expected, JSON.stringify([b, a]));
    }
  });

  for (const [code, expected] of [
    ["10 % 5 equ 0 && ok", "(((10 % 5) equ 0) && ok)"],
    ["flag === x elem list", "(flag === (x elem list))"],
    ["a < b is C", "(a < (b is C))"],
    ["a equ b in c", "((a equ b) in c)"],
    ["a << 1 ∈ b >> 1", "((a << 1) ∈ (b >> 1))"],
    ["!a is C", "((!a) is C)"],
    ["a ?? b equ c", "(a ?? (b equ c))"],
    ["a === b ===u c", "(a === (b ===u c))"],
    ["a + b ===u c + d !== e", "(((a + b) ===u (c + d)) !== e)"],
    ["a is not C ? b not elem c : d ∉ e", "((a not is C) ? (b not elem c) : (d ∉ e))"],
    ["a not ∈ b", "(a not ∈ b)"],
    ["a not ===u b", "(a not ===u b)"],
    ["a equ not", "(a equ not)"],
    ["a∈b", "(a ∈ b)"],
    ["a\n  ∈ b", "(a ∈ b)"],
    ["a\n  ===u b", "(a ===u b)"],
    ["a elem\n  b", "(a elem b)"],
    ["a /* x */ not /* y */ elem /* z */ b", "(a not elem b)"],
    ["is is is", "(is is is)"],
    ["a++ equ b--", "(a++ equ b--)"],
    ["a is /=b/g", "(a is /=b/g)"],
    ["a ===u -1", "(a ===u (-1))"],
    ["a ===u (b)", "(a ===u b)"],
    ["a ===u .5", "(a ===u .5)"],
    ["a !==u ~b", "(a !==u (~b))"],
  ]) {
    it(`read ${JSON.stringify(code)} as ${expected}`, () =>
      assert.equal(groupingOf(code), expected));
  }

  for (const [dialect, syntax, code, expected] of [
    [
      "JSX",
      ["jsx"],
      "<a b={c ∈ d}>∈ is {e equ f}</a> is <b />",
      /_is\(<a b=\{_\w+\(c, d\)\}>∈ is \{_equ\(e, f\)\}<\/a>, <b \/>\)/,
    ],
    [
      "TypeScript",
      ["typescript"],
      "a! as T is C; <T>b ===u c as U",
      /_is\(\(?a! as T\)?, C\);\n\(?_isNumEqu\(\(?<T> ?b\)?, c\) as U/,
    ],
    [
      "TypeScript casts",
      ["typescript"],
      "a as T ===u b; c satisfies T ∈ d",
      /_isNumEqu\(\(?a as T\)?, b\);\n_elemNum\(\(?c satisfies T\)?, d\)/,
    ],
    [
      "type predicates",
      ["typescript"],
      "const f = (x): x is T => x is T;",
      /\(x\): x is T => _is\(x, T\)/,
    ],
    [
      "TSX",
      ["jsx", "typescript"],
      "const f = <T,>(x: T) => x ∈ y ? <a /> : x;",
      /=> _elemNum\(x, y\) \? <a \/>/,
    ],
    ["Flow", ["flow"], "const f = (x: T): %checks => (x: U) is C;", /_is\(\(x: U\), C\)/],
    [
      "decorators",
      ["decorators-legacy"],
      "class A { @d(a equ b) is() {} @d elem = a is C }",
      /@d\(_equ\(a, b\)\)\s+is\(\)[^]*elem = _is\(a, C\)/,
    ],
    ["private names", [], "class A { #p; m(o) { return #p in o is C } }", /#p in _is\(o, C\)/],
  ]) {
    it(`work beside ${dialect}`, () => assert.match(compile(code, { syntax }), expected));
  }

  it("follow sourceType: unambiguous", () => {
    const typeOf = (code) => parse(code, { sourceType: "unambiguous" }).program.sourceType;
    assert.equal(typeOf("a equ b; export {}"), "module");
    assert.equal(typeOf("a equ b"), "script");
    assert.equal(typeOf("with (a) b equ c"), "script");
  });

  it("are tokens, with positions", () => {
    const { tokens } = parse("a not ∈ b; d ===u c", { parserOpts: { tokens: true } });
    const ours = tokens.filter(({ type }) => type.label === "infix");
    assert.deepEqual(
      ours.map(({ value, start, end }) => [value, start, end]),
      [
        ["not", 2, 5],
        ["∈", 6, 7],
        ["===u", 13, 17],
      ],
    );
  });

  it("survive a parse and a transform that are separate steps", () => {
    const code = "module.exports = 1 elem ['1']";
    assert.equal(execute(babel.transformFromAstSync(parse(code), code, optionsFor()).code), true);
  });

  it("work with errorRecovery and createParenthesizedExpressions", () => {
    const parserOpts = { errorRecovery: true, createParenthesizedExpressions: true };
    assert.equal(evaluate("(1 equ '1') equ true", { parserOpts }), true);
  });
});
