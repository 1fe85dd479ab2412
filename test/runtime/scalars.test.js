import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import * as runtime from "fp-equal.macro/runtime";
import { awkwardValues } from "./awkward-values.js";

const { NumLT, elem, elemNum, elemStr, equ, is, isNumEqu, isStrEqu, onWarning } = runtime;

describe("Perl's answers for scalars", () => {
  const file = new URL("../../fixtures/perl/perl-scalars.json", import.meta.url);
  const rows = JSON.parse(readFileSync(file, "utf8"));

  for (const [column, compare, includes] of [
    ["equ", equ, elem],
    ["numEqu", isNumEqu, elemNum],
  ]) {
    it(`agree in every row of ${column}, in both orders`, () => {
      const wrong = rows.filter(({ a, b, [column]: expected }) =>
        [compare(a, b), compare(b, a), includes(a, [b]), includes(b, [a])].includes(!expected),
      );
      assert.ok(rows.length > 400);
      assert.deepEqual(wrong, []);
    });
  }
});

describe("equ", () => {
  it("has Perl's names too", () => {
    assert.equal(isStrEqu, equ);
    assert.equal(elemStr, elem);
  });

  it("treats null and undefined as one value with no text", () => {
    assert.ok(equ(null, undefined));
    for (const other of ["", 0, "null", "undefined", false, {}]) {
      assert.ok(!equ(undefined, other) && !equ(other, null));
    }
  });

  it("compares the text of primitives and of objects with their own conversion", () => {
    const iso = "1970-01-01T00:00:00.000Z";
    const pairs = [
      [1n, "1"],
      [-0, "0"],
      [NaN, NaN],
      [true, "true"],
      [new Date(0), iso],
      [runInNewContext("new Date(0)"), iso],
      [new URL("https://example.com"), "https://example.com/"],
      [new String("a"), "a"],
      [Buffer.from("a"), "a"],
      [{ toString: () => "a" }, { [Symbol.toPrimitive]: () => "a" }],
    ];
    for (const [a, b] of pairs) assert.ok(equ(a, b) && equ(b, a), String(a));
  });

  it("finds a value with no text equal only to itself", () => {
    const source = "[{}, [1], () => 1, new Map(), new Uint8Array(1), new Date(NaN), new class {}]";
    const values = [...runInNewContext(source), {}, [1], new Uint8Array(1), Symbol("s")];
    for (const value of values) assert.ok(!equ(value, String(value)), String(value));
    const all = [...values, ...awkwardValues];
    for (const a of all) for (const b of all) assert.equal(equ(a, b), a === b);
  });
});

describe("isNumEqu", () => {
  it("reads decimal text, bigints and valueOf", () => {
    const spellings = ["5.", "+.5E1", "\n 005\t", 5n, new Number(5), new Date(5)];
    for (const five of [...spellings, { valueOf: () => "5" }]) assert.ok(isNumEqu(five, 5));
    assert.ok(isNumEqu("-Inf", -Infinity));
  });

  it("finds a value with no number equal to nothing, not even itself", () => {
    const texts = ["", " ", ".", "1e", "0b1", "- 1", "inf", "NaN", "５"];
    for (const value of [...texts, NaN, true, [1], new Date(NaN), ...awkwardValues]) {
      assert.equal(isNumEqu(value, value), false);
    }
  });

  it("orders integers exactly, whatever their spelling", () => {
    const base = fc.constantFrom(0n, 2n ** 53n, -(2n ** 53n), 10n ** 22n, -(10n ** 400n));
    const offset = fc.bigInt(-3n, 3n);
    const spellings = (n) => {
      const double = Number(n);
      const isExact = Number.isFinite(double) && BigInt(double) === n;
      return [n, `${n}`, n < 0 ? `-00${-n}` : `+0${n}`, ...(isExact ? [double] : [])];
    };
    const property = fc.property(base, offset, offset, (start, i, j) => {
      for (const a of spellings(start + i)) {
        for (const b of spellings(start + j)) {
          assert.equal(isNumEqu(a, b), i === j);
          assert.equal(is(a, NumLT(b)), i < j);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("handles a megabyte of digits", () => {
    const digits = "7".repeat(1_000_000);
    assert.ok(isNumEqu(digits, `+0${digits}`));
    assert.ok(!isNumEqu(`${digits}1`, `${digits}2`));
    assert.ok(!isNumEqu(digits, Infinity) && is(digits, NumLT(Infinity)));
    assert.ok(!isNumEqu(`${digits}x`, 1) && !isNumEqu(`${" ".repeat(1_000_000)}x`, 1));
    assert.ok(!elemNum(digits, new Set([7n])));
  });
});

describe("onWarning", () => {
  it("hears of each operand with no number, until the previous handler is restored", () => {
    const outer = [];
    const inner = [];
    const restoreOuter = onWarning((message) => outer.push(message));
    const restoreInner = onWarning((message) => inner.push(message));
    isNumEqu("12abc", true);
    isNumEqu(null, 1);
    is("x", runtime.Num);
    restoreInner();
    elemNum(1, [null, "x", 1, "y"]);
    restoreOuter();
    isNumEqu("z", 1);
    assert.deepEqual(inner, ['"12abc" is not a number', "true is not a number"]);
    assert.deepEqual(outer, ['"x" is not a number']);
  });

  it("refuses a handler that is no function", () => {
    assert.throws(() => onWarning("log"), /onWarning takes a function, got "log"/);
  });
});
