import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { elem, elemNum, equ, isNumEqu, lazy } from "fp-equal.macro/runtime";
import { awkwardValues, fail } from "./awkward-values.js";

const canonical = [null, undefined, 0, "0", 1, "1", 1n, 0.5, "0.5", true, "true", false, "a", ""]
  .concat([NaN, "NaN", Infinity, "Infinity", 1e21, "1e+21", 10n ** 21n, `${10n ** 21n}`])
  .concat([2 ** 60, 2n ** 60n, `${2n ** 60n}`, `${2 ** 60}`, 2n ** 60n + 1n]);
const others = ["1.0", " 1", "01", "-0", "Inf", new String("1"), new Date(1), ...awkwardValues];

for (const [includes, compare] of [
  [elem, equ],
  [elemNum, isNumEqu],
]) {
  describe(includes.name, () => {
    it(`agrees with ${compare.name} on arrays and iterators`, () => {
      for (const a of [...canonical, ...others]) {
        for (const b of [...canonical, ...others]) {
          assert.equal(includes(a, ["other", b]), compare(a, b));
          assert.equal(includes(a, [b].values()), compare(a, b));
        }
      }
    });

    it("finds every canonical form in a Set or a Map's keys, without iterating", () => {
      for (const b of canonical) {
        for (const list of [new Set([b]), new Map([[b, "a"]])]) {
          Object.assign(list, { [Symbol.iterator]: fail, keys: fail });
          for (const a of [...canonical, ...others]) assert.equal(includes(a, list), compare(a, b));
        }
      }
    });

    it("does not find other spellings in a Set", () => {
      assert.equal(includes(1, new Set(["1.0", new Number(1)])), false);
    });

    it("finds a huge bigint in a Set", () => {
      assert.ok(includes(`1${"0".repeat(20_000)}`, new Set([1n, 10n ** 20_000n])));
    });

    it("takes typed arrays, holes and other realms", () => {
      assert.ok(includes("2", new Uint8Array([1, 2])));
      assert.ok(includes(null, new Array(1)));
      assert.ok(includes("1", runInNewContext("new Map([[1, 2]])")));
      assert.ok(!includes(null, []));
    });

    it("stops at the first hit and closes the iterator", () => {
      const events = [];
      function* count() {
        try {
          for (let n = 1; ; n++) yield (events.push(n), n);
        } finally {
          events.push("closed");
        }
      }
      assert.ok(includes("2", count()));
      assert.deepEqual(events, [1, 2, "closed"]);
    });

    it("says what to write for a right side that is no list", () => {
      for (const [list, message] of [
        ["abc", /got "abc"\. Write text\.includes\(x\)/],
        [new String("abc"), /text\.includes/],
        [{ a: 1 }, /got { a: 1 }\. Write Object\.keys/],
        [lazy(() => [1]), /Write force\(value\)/],
        [null, /got null.*list \?\? \[\]/],
        [undefined, /got undefined/],
        [5, /Write \[value\]/],
      ]) {
        for (const value of ["a", 1, null]) {
          assert.throws(() => includes(value, list), { name: "TypeError", message });
        }
      }
    });
  });
}
