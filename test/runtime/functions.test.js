import assert from "node:assert/strict";
import { runInThisContext } from "node:vm";
import * as runtime from "fp-equal.macro/runtime";

const {
  add,
  applying,
  applyingTo,
  binaryOperator,
  cutMethod,
  div,
  expt,
  list,
  mod,
  mult,
  realCmp,
  regexMatch,
  regexSubstitute,
  stringCmp,
  stringify,
  subt,
  theMethod,
  unaryOperator,
} = runtime;
const relations = (prefix, a, b) =>
  ["Eq", "Ne", "Lt", "Le", "Gt", "Ge"].filter((name) => runtime[prefix + name](a, b)).join(" ");

describe("operators as functions", () => {
  it("fold from the left", () => {
    assert.deepEqual([add(), add(1), add(1, 2, 3), add(1n, 2n)], [0, 1, 6, 3n]);
    assert.deepEqual([mult(), mult(2), mult(2, 3, 4), mult(2n, 3n)], [1, 2, 24, 6n]);
    assert.deepEqual([subt(2), subt(2n), subt(10, 1, 2)], [-2, -2n, 7]);
    assert.deepEqual([div(4), div(-1n), div(12, 2, 3), div(7n, 2n)], [0.25, -1n, 2, 3n]);
    assert.deepEqual([expt(2, -1), expt(2n, 64n)], [0.5, 1n << 64n]);
  });

  it("give mod the divisor's sign", () => {
    assert.deepEqual([mod(7, 3), mod(-7, 3), mod(7, -3), mod(-7, -3)], [1, 2, -2, -1]);
    assert.deepEqual([mod(-6, 3), mod(6n, -3n), mod(-7n, 3n)], [0, 0n, 2n]);
    assert.deepEqual([mod(5.5, 2), mod(1, 0), mod(1, 2 ** 60)], [1.5, NaN, 1]);
  });

  it("compare numeric values exactly", () => {
    assert.equal(relations("number", "9", 10n), "Ne Lt Le");
    assert.equal(relations("number", "1.0", 1), "Eq Le Ge");
    assert.equal(relations("number", "9007199254740993", 2 ** 53), "Ne Gt Ge");
    assert.equal(relations("number", NaN, NaN), "Ne");
    assert.deepEqual([realCmp(1, 5), realCmp(Infinity, Infinity), realCmp(5, 1)], [-1, 0, 1]);
    assert.deepEqual(["10", NaN, 9, "x", 1n].sort(realCmp), [1n, 9, "10", NaN, "x"]);
  });

  it("compare text", () => {
    assert.equal(relations("string", 10, 9), "Ne Lt Le");
    assert.equal(relations("string", 1, "1"), "Eq Le Ge");
    assert.equal(relations("string", "a", "B"), "Ne Gt Ge");
    assert.deepEqual(["b", 9, "B", 10].sort(stringCmp), [10, 9, "B", "b"]);
  });

  it("convert text, by code point", () => {
    assert.deepEqual([1n, true].map(stringify), ["1", "true"]);
    assert.deepEqual([runtime.stringLc("ÀB"), runtime.stringUc("àb")], ["àb", "ÀB"]);
    assert.deepEqual(["AB", "𐐀𐐀", ""].map(runtime.stringLcfirst), ["aB", "𐐨𐐀", ""]);
    assert.deepEqual(["ab", "𐐨𐐨", "\na"].map(runtime.stringUcfirst), ["Ab", "𐐀𐐨", "\na"]);
  });

  it("keep no state in a pattern", () => {
    for (const pattern of [/a/, /a/g, /a/y]) {
      assert.deepEqual(["a", "a", "b"].map(regexMatch(pattern)), [true, true, false]);
      assert.deepEqual(["ab", "ab"].map(regexSubstitute(pattern, "<$&>")), ["<a>b", "<a>b"]);
      assert.equal(pattern.lastIndex, 0);
    }
    assert.equal(regexSubstitute(/(\d)/g, (_, digit) => digit * 2)("1 2"), "2 4");
  });

  it("pass stored arguments before later ones", () => {
    assert.deepEqual(theMethod("concat", 2)([1], 3), [1, 2, 3]);
    assert.deepEqual(cutMethod([1], "concat", 2)(3), [1, 2, 3]);
    assert.equal(theMethod("padStart", 3)("7", "0"), "007");
    assert.equal(applying(subt)(list(5, 2)), 3);
    assert.deepEqual([add, subt].map(applyingTo(5, 2)), [7, 3]);
  });

  it("say what is wrong with an argument", () => {
    for (const [misuse, message] of [
      [subt, "Expected a number or a bigint, got undefined"],
      [div, "Expected a number or a bigint, got undefined"],
      [() => add(1, "2"), 'Expected a number or a bigint, got "2"'],
      [() => [1, 2].reduce(add), "Expected a number or a bigint, got [1, 2]"],
      [() => add(1, 2n), /BigInt/],
      [() => stringify(null), "Expected a value with text, got null"],
      [() => regexMatch("a"), 'Expected a RegExp, got "a"'],
      [() => theMethod("go")(null), "Expected a value with a method go, got null"],
      [() => applying(1), "Expected a function, got 1"],
    ]) {
      assert.throws(misuse, { name: "TypeError", message });
    }
  });
});

describe("operators by name", () => {
  const operands = [-7, 0, 2, "2", null];

  for (const name of "+ - * / % ** & | ^ << >> >>> < > <= >= == != === !== && || ?? ,".split(" ")) {
    it(`agree with JavaScript on a ${name} b`, () => {
      const native = runInThisContext(`(a, b) => (a ${name} b)`);
      for (const a of operands) {
        for (const b of operands) assert.equal(binaryOperator(name)(a, b), native(a, b));
      }
    });
  }

  for (const name of ["+", "-", "~", "!", "typeof", "void"]) {
    it(`agree with JavaScript on ${name} a`, () => {
      assert.deepEqual(
        operands.map(unaryOperator(name)),
        operands.map(runInThisContext(`(a) => ${name} a`)),
      );
    });
  }

  it("include in and instanceof", () => {
    assert.deepEqual([binaryOperator("in")(0, [1]), binaryOperator("in")(1, [1])], [true, false]);
    assert.deepEqual(
      [Array, Map].map((type) => binaryOperator("instanceof")([], type)),
      [true, false],
    );
  });

  for (const [name, left, hit, miss] of [
    ["equ", 1, "1", "1.0"],
    ["===u", 1, "1.0", 2],
    ["!==u", 1, 2, "1.0"],
    ["elem", 1, ["1"], ["1.0"]],
    ["∈", 1, ["1.0"], [2]],
    ["∉", 1, [2], ["1.0"]],
    ["is", 1, Number, String],
    ["is not", 1, String, Number],
    ["eqv", [1], [1], ["1"]],
    ["≡", [1], [1], ["1"]],
  ]) {
    it(`include ${name} and its negation`, () => {
      const answers = (spelling) =>
        [hit, miss].map((right) => binaryOperator(spelling)(left, right));
      assert.deepEqual(answers(name), [true, false]);
      assert.deepEqual(answers(`not ${name}`), [false, true]);
    });
  }

  it("refuse any other text", () => {
    for (const name of [
      "constructor",
      "__proto__",
      "not toString",
      "not +",
      "not not equ",
      "=",
      "++",
      "delete",
      "+ 1 +",
      "",
      undefined,
    ]) {
      assert.throws(() => binaryOperator(name), /^TypeError: Expected a binary operator, got /);
      assert.throws(() => unaryOperator(name), /^TypeError: Expected a unary operator, got /);
    }
  });
});
