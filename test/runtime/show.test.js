import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { Any, Maybe, assertIs, lazy } from "fp-equal.macro/runtime";
import { awkwardValues, fail, nest, revokedProxy } from "./awkward-values.js";

function shown(value) {
  try {
    assertIs(
      value,
      Any(() => false),
    );
  } catch (error) {
    return /, got (.*)$/s.exec(error.message)[1];
  }
}

describe("values in messages", () => {
  for (const source of [
    '[1, -0, NaN, 2n, "a\\n", null, undefined, true]',
    '{ a: {}, "b c": [[]] }',
    'new Map([["a", new Set([1, 2])]])',
    'new Date("1970-01-01T00:00:00.000Z")',
    "new Date(NaN)",
    "/a\\/b/gi",
    'new TypeError("bad")',
    'new String("a")',
    "new Float64Array([1, 0.5])",
    "parseInt",
  ]) {
    it(`print ${source} as its source`, () => {
      assert.equal(shown(runInNewContext(`(${source})`)), source);
    });
  }

  it("print instances, views and host objects", () => {
    class Point {
      x = 1;
    }
    const { buffer } = new Uint8Array([1, 2, 3]);
    assert.equal(shown(new Point()), "Point { x: 1 }");
    assert.equal(shown({ [Symbol("k")]: Symbol("v") }), "{ [Symbol(k)]: Symbol(v) }");
    assert.equal(shown(new DataView(buffer, 1)), "new DataView([2, 3])");
    assert.equal(shown(buffer), "new ArrayBuffer([1, 2, 3])");
    assert.equal(shown(new URL("https://example.com")), 'new URL("https://example.com/")');
    assert.equal(shown(Object.assign(new Error("a"), { code: 1 })), 'new Error("a") { code: 1 }');
    assert.equal(shown([Maybe(String)]), "[Maybe(String)]");
  });

  it("tell a cycle from a reused object", () => {
    const shared = {};
    const value = { a: shared, b: shared };
    value.self = value;
    assert.equal(shown(value), "{ a: {}, b: {}, self: <cycle> }");
  });

  it("run no getter and force nothing", () => {
    let calls = 0;
    const get = () => calls++;
    const value = Object.defineProperties(
      { later: lazy(get), date: Object.assign(new Date(NaN), { getTime: get }) },
      { a: { get, enumerable: true }, [Symbol.toStringTag]: { get }, constructor: { get } },
    );
    assert.equal(shown(value), "{ later: lazy(…), date: new Date(NaN), a: <getter> }");
    assert.equal(calls, 0);
  });

  it("never throw", () => {
    assert.equal(shown([revokedProxy(), fail]), "[<unreadable>, fail]");
    for (const value of awkwardValues) assert.match(shown(value), /\S/);
  });

  it("stay short for huge, deep and shared values", () => {
    const text = "a".repeat(1_000_000);
    for (const value of [
      text,
      { [text]: text },
      1n << 10_000_000n,
      new Array(2 ** 32 - 1),
      new Uint8Array(10_000_000),
      nest(100_000, 0, (inner) => ({ inner })),
      nest(50, 0, (inner) => new Array(50).fill(inner)),
    ]) {
      assert.match(shown(value), /^(?=.*…).{1,1000}$/);
    }
  });

  it("prints the fields of a class that only has a built-in's name", () => {
    class Map {
      zoom = 3;
    }
    class Set {}
    class RegExp {}
    assert.equal(
      shown([new Map(), new Set(), new RegExp()]),
      "[Map { zoom: 3 }, Set {}, RegExp {}]",
    );
  });
});
