import assert from "node:assert/strict";
import { assertRefused, babel, compile, evaluate } from "../support/babel.js";

describe("likely mistakes", () => {
  for (const [code, message] of [
    ["const ok = a\n  ▶equ b;", /`equ` cannot start a line.*Move it up/],
    ["if (a\n  ▶elem list) {}", /`elem` cannot start a line/],
    ["const ok = a\n  ▶is not C;", /`is` cannot start a line/],
    ["const ok = a\n  ▶not elem list;", /`not elem` cannot start a line/],
    ["f(a\n  ▶not ∈ list);", /`not ∈` cannot start a line/],
    ["a equ b ▶equ c", /`equ` is not associative. Add parentheses: `\(a equ b\) equ c`/],
    ["a elem b ▶is C", /`elem` and `is` are on one level and not associative. Add parentheses/],
    ["a ▶equ;", /`equ` is missing its right operand/],
    ["f(a ▶is not)", /`is not` is missing its right operand/],
    ["a ▶∈", /`∈` is missing its right operand/],
    ["a ▶elem\nconst b = 1", /`elem` is missing its right operand/],
    ["if (▶elem list) {}", /`elem` is missing its left operand/],
    ["x = ▶∈ list", /`∈` is missing its left operand/],
    ["a▶===u b", /white space on both sides. Write `a ===u b`/],
    ["if (a▶!==u b) {}", /white space on both sides. Write `a !==u b`/],
    ['a ▶===u"1"', /white space on both sides/],
    ["a ▶not === b", /`not` must be followed, on its line, by an operator/],
    ["const ok = a ▶elme [1];", /`elme` is not an operator. Did you mean `elem`/],
    ["if (a ▶eq b) {}", /Did you mean `equ`/],
    ["f(a ▶elemm list)", /Did you mean `elem`/],
    ["a ▶not alem list", /`alem` is not an operator. Did you mean `elem`/],
    ['infix("dot", f); a ▶dot b', /`dot` is not an operator here.*importing `infix`/],
    ["a equ b; f(a ▶within b)", /`within` is not an operator here.*infix\.config\.js/],
    ['import "fp-equal.macro"; 4 ▶|> String', /`\|>` is not an operator here/],
    ["a equ b; x = a ▶<=> b", /`<=>` is not an operator here/],
    ["x is v ▶=> v > 0", /arrow function to the right of `is` needs parentheses/],
    ["let u; a ▶===u -1", /variable `u` is in scope.*`a === u …`.*`isNumEqu\(a, …\)`/],
    ["function f() { return a ▶!==u (b); var u; }", /variable `u` is in scope.*`a !== u …`/],
    ["(u) => { a ▶===u\nf() }", /variable `u` is in scope/],
  ]) {
    it(`explains ${JSON.stringify(code)}`, () => assertRefused(code, message));
    it(`explains it in TSX too`, () =>
      assertRefused(code, message, { syntax: ["typescript", "jsx"] }));
  }

  it("explains a variable named type at the start of a TypeScript statement, unless Babel takes it", () => {
    const options = { syntax: ["typescript"] };
    assert.match(compile("(type) elem list && f()", options), /_elem\(type, list\)/);
    const readsDeclarationFirst = !/^7\.2[4-7]\./.test(babel.version);
    if (readsDeclarationFirst)
      assertRefused("▶type elem list && f()", /write `\(type\) elem …`/, options);
  });

  it("blames no missing operand where there is one", () => {
    for (const code of ["f<T> equ 1", "1 ===u equ 1"]) {
      assert.throws(() => compile(code, { syntax: ["typescript"] }), /Missing semicolon/);
    }
  });

  it("says what to write for a string to the right of elem", () => {
    assert.throws(() => evaluate('"a" elem "abc"'), { name: "TypeError", message: /includes/ });
  });

  it("takes `a ===u b` for the operator even beside a variable u", () => {
    assert.equal(evaluate("(u => 1 ===u u)('1.0')"), true);
  });

  it("takes no escaped spelling for an operator", () => {
    assert.throws(() => compile("a \\u0069s b"), /Missing semicolon/);
  });

  it("takes no slip in plain code for an operator", () => {
    for (const code of [
      "f(a b c)",
      "a equ b; retrun x + 1",
      "a equ b; cosnt x = 1",
      "a equ b; x = y as T",
    ]) {
      assert.throws(() => compile(code), /Missing semicolon|Unexpected token/, code);
    }
  });

  it("leaves other syntax errors in Babel's words", () => {
    for (const code of ["let a = (1;", "a equ b; let a = (1;"]) {
      assert.throws(() => compile(code), /Unexpected token, expected ","/);
    }
  });
});
