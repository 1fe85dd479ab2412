import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { equal, equalN, eqv, lazy, relaxedEqual } from "fp-equal.macro/runtime";

const bare = (fields) => Object.assign(Object.create(null), fields);
const bytes = (...values) => new Uint8Array(values);
const withFields = (object, fields) => Object.assign(object, fields);
const shared = { n: 1 };
const [key1, key2] = [{ k: 1 }, { k: 1 }];
class Registry extends Map {}
class Stack extends Array {}
class AppError extends Error {}

/** Deep enough that the comparison queues its steps instead of recursing. */
function buried(value) {
  for (let level = 0; level < 150; level++) value = [value];
  return value;
}

// prettier-ignore
const CASES = [
  ["NaN", NaN, NaN, true], ["signed zeros", 0, -0, true], ["a number and text", 1, "1", undefined],
  ["null and undefined", null, undefined, undefined], ["a number and a bigint", 1, 1n, undefined],
  ["null and an object", null, {}, undefined], ["two symbols", Symbol("a"), Symbol("a"), false],
  ["two functions", () => {}, () => {}, false], ["a function and an object", () => {}, {}, undefined],
  ["an array and a record", [], {}, undefined], ["lengths before elements", [1], ["1", 2], false],
  ["the first inner answer", [1, 2], [2, "2"], false], ["a first inner undefined", [1, 2], ["1", 3], undefined],
  ["key sets before values", { a: 1, b: 1 }, { a: "1", c: 1 }, false],
  ["a missing key and undefined", { a: undefined }, {}, false], ["undefined under other keys", { a: undefined }, { b: undefined }, false],
  ["key order", { a: 1, b: [2] }, { b: [2], a: 1 }, true],
  ["a hole and undefined", Array(2), [undefined, undefined], true], ["a hole and a value", Array(1), [1], undefined],
  ["null prototypes", bare({ a: [1] }), { a: [1] }, true], ["two null prototypes", bare({ a: 1 }), bare({ a: 2 }), false],
  ["keys named like methods", { constructor: [1], toString: 1, valueOf: 2, equals: 3 }, { constructor: [1], toString: 1, valueOf: 2, equals: 3 }, true],
  ["a constructor key that is Array", { constructor: Array, length: 0, x: 1 }, { constructor: Array, length: 0, x: 2 }, false],
  ["an equals function in plain data", { equals: Array.isArray, x: 1 }, { equals: Array.isArray, x: 1 }, true],
  ["__proto__ as data", JSON.parse('{"__proto__":{"a":1}}'), JSON.parse('{"__proto__":{"a":2}}'), false],
  ["an inherited key", Object.create({ x: 1 }), { x: 1 }, undefined],
  ["a key that is not enumerable", { x: 1 }, Object.defineProperty({ y: 1 }, "x", { value: 1 }), false],
  ["symbol keys", { [Symbol.for("s")]: 1 }, { [Symbol.for("s")]: 2 }, true],
  ["a reused object that is no cycle", [shared, shared], [{ n: 1 }, { n: 1 }], true],
  ["a reused object against another", [shared, shared], [{ n: 1 }, { n: 2 }], false],
  ["Sets in any order", new Set([1, [2], { a: 3 }]), new Set([{ a: 3 }, [2], 1]), true],
  ["Sets of other types", new Set([1]), new Set(["1"]), false], ["Sets of other inner types", new Set([[[[[[1]]]]]]), new Set([[[[[["1"]]]]]]), false],
  ["a Set member matched twice", new Set([[1], [1], [2]]), new Set([[1], [2], [2]]), false],
  ["equal members of one Set", new Set([[2], [1], [1]]), new Set([[1], [1], [2]]), true],
  ["a member shared by both Sets", new Set([shared, { n: 1 }]), new Set([shared, { n: 2 }]), false],
  ["Maps in any order", new Map([[1, [1]], [NaN, 2]]), new Map([[NaN, 2], [1, [1]]]), true],
  ["Map keys before values", new Map([[1, 1], [2, 2]]), new Map([[1, "1"], [3, 2]]), false],
  ["Map values of other types", new Map([[1, 1]]), new Map([[1, "1"]]), undefined],
  ["the same under an object key", new Map([[[1], 1]]), new Map([[[1], "1"]]), undefined],
  ["a missing Map key and undefined", new Map([[1, undefined]]), new Map([[2, undefined]]), false],
  ["Map keys paired without their values", new Map([[[1], "a"], [[2], "b"]]), new Map([[[1], "b"], [[2], "a"]]), false],
  ["equal Map keys, crossed", new Map([[key1, 1], [key2, 2]]), new Map([[key1, 2], [key2, 1]]), true],
  ["equal Map keys, unmatched", new Map([[key1, 1], [key2, 1]]), new Map([[key1, 1], [key2, 2]]), false],
  ["a Map and a Set", new Map(), new Set(), undefined],
  ["Dates", new Date(5), new Date(5), true], ["invalid Dates", new Date(NaN), new Date("x"), true], ["a valid and an invalid Date", new Date(0), new Date(NaN), false],
  ["RegExps", withFields(/a/g, { lastIndex: 1 }), /a/g, true], ["RegExp flags", /a/g, /a/, false],
  ["Errors", new Error("a"), (() => new Error("a"))(), true], ["messages", new Error("a"), new Error("b"), false],
  ["an assigned message", withFields(new Error(), { message: "a", stack: "x" }), new Error("a"), true],
  ["Error classes", new Error("a"), new TypeError("a"), undefined], ["own Error classes", new AppError("a"), new AppError("a"), true],
  ["Error causes", new Error("a", { cause: [1] }), new Error("a", { cause: [2] }), false],
  ["aggregated errors", new AggregateError([1], "a"), new AggregateError([2], "a"), false],
  ["Error fields", withFields(new Error("a"), { code: 1 }), withFields(new Error("a"), { code: 2 }), false],
  ["DOMException names", new DOMException("a", "AbortError"), new DOMException("a", "DataError"), false],
  ["boxed primitives", [Object(NaN), Object("a"), Object(1n)], [Object(NaN), Object("a"), Object(1n)], true],
  ["boxed booleans", Object(true), Object(false), false], ["a boxed and a bare primitive", Object(1), 1, undefined],
  ["typed arrays", new Float64Array([NaN, 0]), new Float64Array([NaN, -0]), true], ["kinds of typed array", bytes(1), new Int8Array([1]), undefined],
  ["views at an offset", bytes(9, 1, 2).subarray(1), bytes(1, 2, 9).subarray(0, 2), true],
  ["DataViews at an offset", new DataView(bytes(9, 1).buffer, 1), new DataView(bytes(1, 8).buffer, 0, 1), true],
  ["DataViews of one buffer", ...((buffer) => [new DataView(buffer, 0, 1), new DataView(buffer, 1, 1)])(bytes(1, 2).buffer), false],
  ["ArrayBuffers", bytes(1, 2).buffer, bytes(1, 3).buffer, false], ["Buffers", Buffer.from("a"), Buffer.from("a"), true],
  ["URLs", new URL("http://a.test"), new URL("http://a.test/"), true], ["other URLs", new URL("http://a.test/a"), new URL("http://a.test/b"), false],
  ["search parameters", new URLSearchParams("a=1"), new URLSearchParams({ a: 1 }), true], ["other parameters", new URLSearchParams("a=1"), new URLSearchParams("a=2"), false],
  ["Promises", Promise.resolve(), Promise.resolve(), false], ["weak collections", new WeakMap(), new WeakMap(), false], ["WeakRefs", new WeakRef(shared), new WeakRef(shared), false],
  ["a subclass and its base", new Registry(), new Map(), undefined], ["an Array subclass", Stack.of(1), [1], undefined], ["two of them", Stack.of([1]), Stack.of([1]), true],
  ["a subclass's entries", new Registry([[1, 1]]), new Registry([[1, 2]]), false],
  ["a subclass's fields", withFields(new Registry(), { x: 1 }), withFields(new Registry(), { x: 2 }), false],
  ["lazy values", [lazy(() => 1), lazy(() => lazy(() => ({ a: 2 })))], [1, { a: lazy(() => 2) }], true],
  ["lazy members and keys", [new Set([lazy(() => 1), 2]), new Map([[lazy(() => 1), 2]])], [new Set([lazy(() => 2), 1]), new Map([[1, 2]])], true],
];

describe("equal", () => {
  it("agrees with Perl on every row", () => {
    const rows = JSON.parse(
      readFileSync(new URL("../../fixtures/perl/perl-fp-equal.json", import.meta.url)),
    );
    assert.ok(rows.length > 200);
    for (const row of rows)
      assert.equal(equal(row.a, row.b), row.equal ?? undefined, JSON.stringify(row));
  });

  for (const [name, a, b, expected] of CASES) {
    it(`gives ${expected} for ${name}`, () => {
      const answers = [equal(a, b), equal(b, a), relaxedEqual(a, b), equal(buried(a), buried(b))];
      assert.deepEqual(answers, Array(4).fill(expected));
      assert.equal(eqv(a, b), expected === true);
      // Out of order, so that they are hashed.
      assert.equal(equal(new Set([[a], [0, 0]]), new Set([[0, 0], [b]])), expected === true);
    });
  }

  it("compares values from another realm like local ones", () => {
    const source = (
      n,
    ) => `[{ a: [${n}] }, new Map([[{}, new Set([[${n}]])]]), new Date(${n}), /${n}/,
      new TypeError("${n}"), new Uint8Array([${n}]), new Uint8Array([${n}]).buffer, Object(${n})]`;
    const local = new Function(`return ${source(1)}`)();
    assert.equal(equal(runInNewContext(source(1)), local), true);
    runInNewContext(source(2)).forEach((value, index) =>
      assert.equal(equal(value, local[index]), false),
    );
  });

  it("is not misled by a polluted Object.prototype", () => {
    Object.prototype.polluted = 1;
    try {
      assert.deepEqual([equal({}, { polluted: 1 }), equal({ a: 1 }, { a: 1 })], [false, true]);
    } finally {
      delete Object.prototype.polluted;
    }
  });

  it("has a form for any number of values", () => {
    assert.deepEqual(
      [equalN(), equalN(1), equalN([1], [1], [1]), equalN(1, 2, "1"), equalN(1, 1, "1", 2)],
      [true, true, true, false, undefined],
    );
  });
});
