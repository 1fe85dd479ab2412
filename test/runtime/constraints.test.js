import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import {
  All,
  Any,
  ArrayOf,
  ArrayRef,
  Callable,
  Can,
  Defined,
  HashOf,
  HashRef,
  Int,
  Isa,
  Maybe,
  Not,
  Num,
  NumEq,
  NumGE,
  NumGT,
  NumLE,
  NumLT,
  NumRange,
  Shape,
  Str,
  StrEq,
  StrMatch,
  Tuple,
  Where,
  assertIs,
  is,
  lazy,
} from "fp-equal.macro/runtime";
import { awkwardValues } from "./awkward-values.js";

class Animal {
  speak() {}
}
class Dog extends Animal {}
const isEven = (n) => n === 2;
const foreign = runInNewContext;

// As written, the constraint, values that it accepts, and values that it rejects.
// prettier-ignore
const table = [
  ["Defined", Defined, [0, "", false, NaN], [null, undefined]],
  ["Str", Str, ["", 1, 1n, new URL("a:b")], [null, true, Object(true), new Date(), {}, [], isEven]],
  ['StrEq("a", "1")', StrEq("a", "1"), ["a", 1, new String("a")], ["b", "1.0", ["a"], null]],
  ['StrEq("true")', StrEq("true"), ["true"], [true]],
  ["StrMatch(/\\d/g)", StrMatch(/\d/g), ["a1", "a1", 1], ["a", [1], null]],
  ["StrMatch(/a/y)", StrMatch(/a/y), ["a", "a"], ["ba"]],
  ["Num", Num, [1, "5", " 1e3 ", 1n, Infinity, Object(1)], [NaN, "", "0x1", true, new Date(), null]],
  ["Int", Int, [1, "5.0", "1e3", 1n, "9".repeat(400)], [1.5, Infinity, "a", null]],
  ["NumEq(1, 2n)", NumEq(1, 2n), ["1.0", 2], [3, true, new Date(1)]],
  ["NumGT(0)", NumGT(0), [0.1, "1", 1n], [0, -1, true]],
  ["NumGE(0)", NumGE(0), [0, -0, "1"], [-1, null, ""]],
  ["NumLE(0)", NumLE(0), [0, "-Inf"], [1, null, []]],
  ["NumLT(0)", NumLT(0), [-1], [0, NaN]],
  ["NumRange(0, 10)", NumRange(0, 10), [0, "9.9"], [-1, 10]],
  ["Isa(Animal)", Isa(Animal), [new Animal(), new Dog()], [Animal, {}, null]],
  ["Isa(Error)", Isa(Error), [foreign("new TypeError()")], [foreign("({})"), {}]],
  ['Can("speak")', Can("speak"), [new Dog(), Dog, { speak() {} }], [{ speak: 1 }, isEven, null]],
  ['Can("at", "trim")', Can("at", "trim"), [new String("")], ["", []]],
  ["ArrayRef", ArrayRef, [[], foreign("[]")], [{ length: 0 }, new Uint8Array(), ""]],
  ["HashRef", HashRef, [{}, Object.create(null), Object.create(Object.create(null)), { constructor: 1 }, foreign("({})")],
    [[], new Dog(), new Map(), isEven, Object.create({ a: 1 }), null]],
  ["Callable", Callable, [isEven, Dog], [{}, null]],
  ['Maybe(StrEq("a", "b"))', Maybe(StrEq("a", "b")), [null, undefined, "b"], ["", 0]],
  ["Any(String, null)", Any(String, null), ["", null], [undefined, 1]],
  ["All(Number, NumGT(0))", All(Number, NumGT(0)), [1], ["1", 0]],
  ["All()", All(), [undefined, {}], []],
  ["Not(Dog)", Not(Dog), [new Animal(), null], [new Dog()]],
  ["Where(isEven)", Where(isEven), [2], [1]],
  ["Where((x) => x)", Where((x) => x), [1, "a"], [0]],
  ["ArrayOf(Number)", ArrayOf(Number), [[], [1, 2]], [[1, "2"], new Array(1), { length: 0 }]],
  ["HashOf(Number)", HashOf(Number), [{}, { a: 1 }], [{ a: 1, b: "2" }, [], new Dog()]],
  ["Tuple(String, Maybe(1))", Tuple(String, Maybe(1)), [["a", 1]], [["a"], ["a", 1, 1], [1, 1]]],
  ["Tuple()", Tuple(), [[]], [[1], ""]],
  ['Shape({ a: Number, "b c": Maybe(/x/) })', Shape({ a: Number, "b c": Maybe(/x/) }),
    [{ a: 1 }, { a: 1, extra: 2 }, Object.create({ a: 1 })], [{}, { a: 1, "b c": "y" }, null]],
  ["Shape({ length: (n) => n === 1 })", Shape({ length: (n) => n === 1 }), [[0]], ["a", []]],
  ["ArrayOf(lazy(() => Int))", ArrayOf(lazy(() => Int)), [[1]], [[0.5]]],
];

describe("constraints", () => {
  for (const [written, constraint, accepted, rejected] of table) {
    it(written, () => {
      assert.equal(String(constraint), written);
      const { check } = constraint;
      for (const [values, expected] of [
        [accepted, true],
        [rejected, false],
      ]) {
        for (const [index, value] of values.entries()) {
          assert.equal(is(value, constraint), expected, `${expected} at ${index}`);
          assert.equal(check(value), expected);
          assert.equal(!constraint["~standard"].validate(value).issues, expected);
        }
      }
    });
  }

  it("never throw because of the value", () => {
    for (const [, constraint] of table) {
      for (const value of awkwardValues) {
        if (!is(value, constraint)) assert.throws(() => assertIs(value, constraint), /expected/);
      }
    }
  });

  it("refuse wrong arguments when they are made", () => {
    for (const [make, message] of [
      [() => Any(), /at least one/],
      [() => ArrayOf(), /ArrayOf takes one constraint, got 0/],
      [() => Maybe(String, Number), /Maybe takes one constraint, got 2/],
      [() => NumGT("a"), /NumGT takes numbers, got "a"/],
      [() => NumRange(0), /got undefined/],
      [() => StrEq(["a"]), /StrEq takes strings, got \["a"\]/],
      [() => StrMatch("a"), /takes a RegExp/],
      [() => Isa(isEven), /Isa takes a class, got isEven/],
      [() => Can(["a"]), /takes names/],
      [() => Where(1), /takes a function/],
      [() => Shape([String]), /takes a plain object/],
      [() => Shape({ a: [String] }), /got \[String\]\. Write ArrayOf/],
      [() => lazy(Str), /takes a function/],
    ]) {
      assert.throws(make, { name: "TypeError", message });
    }
  });

  it("leave a RegExp's lastIndex alone", () => {
    const pattern = Object.assign(/a/g, { lastIndex: 5 });
    assert.ok(is("a", pattern) && is("a", pattern));
    assert.equal(pattern.lastIndex, 5);
  });

  it("use a part's current check property", () => {
    const Part = Shape({});
    const cases = [
      [1, Part],
      [1, Maybe(Part)],
      [1, Any(Part)],
      [1, All(Part)],
      [1, Not(Not(Part))],
      [1, lazy(() => Part)],
      [[1], ArrayOf(Part)],
      [[1], Tuple(Part)],
      [{ a: 1 }, HashOf(Part)],
      [{ a: 1 }, Shape({ a: Part })],
    ];
    for (const [value, constraint] of cases) assert.ok(!is(value, constraint));
    Part.check = (value) => value === 1;
    for (const [value, constraint] of cases) assert.ok(is(value, constraint));
  });
});

describe("Shape", () => {
  it("reads each key once, in order, until one fails", () => {
    const reads = [];
    const spy = new Proxy({ a: 1, b: "", c: 1 }, { get: (o, key) => (reads.push(key), o[key]) });
    assert.ok(!is(spy, Shape({ a: All(Number, Int), b: Number, c: Number })));
    assert.deepEqual(reads, ["a", "b"]);
  });

  it("treats __proto__ and constructor as data", () => {
    const Proto = Shape({ ["__proto__"]: Object });
    assert.ok(is(JSON.parse('{ "__proto__": {} }'), Proto));
    assert.ok(!is({}, Proto));
    assert.ok(is({}, Shape({ constructor: Maybe(String) })));
    assert.throws(() => Shape({ __proto__: String }), TypeError);
  });

  it("tests symbol keys", () => {
    assert.ok(is([], Shape({ [Symbol.iterator]: Function })));
    assert.ok(!is({}, Shape({ [Symbol.iterator]: Function })));
  });
});
