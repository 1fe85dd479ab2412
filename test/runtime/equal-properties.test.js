import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { equal } from "fp-equal.macro/runtime";
import { WRAPPERS } from "./wrappers.js";

const check = (...args) => fc.assert(fc.property(...args), { seed: 20261220, numRuns: 600 });

/** Few distinct leaves, so that independent values are often equal or nearly so. */
function values(leaves, keys) {
  return fc.letrec((tie) => {
    const few = (item) => fc.array(item, { maxLength: 3 });
    return {
      value: fc.oneof(
        { maxDepth: 4 },
        leaves,
        few(tie("value")),
        few(fc.tuple(keys, tie("value"))).map(Object.fromEntries),
        few(tie("value")).map((members) => new Set(members)),
        few(fc.tuple(tie("value"), tie("value"))).map((entries) => new Map(entries)),
      ),
    };
  }).value;
}

const small = values(fc.constantFrom(0, 1, "0", null), fc.constantFrom("a", "b"));
// Outside the differences from Node that the manual lists.
const rich = values(
  fc.oneof(
    fc.constantFrom(0, 1, NaN, "", "1", 1n, true, null, undefined),
    fc
      .nat(1)
      .chain((n) =>
        fc.constantFrom(
          () => new Date(n),
          () => new RegExp(`${n}`),
          () => Object(n),
          () => new Uint8Array([n]),
        ),
      )
      .map((make) => make()),
  ),
  fc.constantFrom("a", "b", "constructor", "__proto__", "0"),
);

/** A copy with every order reversed. With `change`, its nth leaf is another. */
function rebuilt(value, change = { at: -1 }) {
  const copy = (inner) => rebuilt(inner, change);
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Set) return new Set([...value].map(copy).reverse());
  if (value instanceof Map) return new Map([...value].map(copy).reverse());
  if (value && Object.getPrototypeOf(value) === Object.prototype) {
    return Object.fromEntries(
      Object.entries(value)
        .map(([key, inner]) => [key, copy(inner)])
        .reverse(),
    );
  }
  return change.at-- === 0 ? "changed" : structuredClone(value);
}

describe("equal, on random values", () => {
  it("is reflexive, and holds for a structured clone and for any order", () => {
    const options = {
      withMap: true,
      withSet: true,
      withDate: true,
      withTypedArray: true,
      withSparseArray: true,
      withNullPrototype: true,
      withBigInt: true,
      withBoxedValues: true,
    };
    check(
      fc.anything(options),
      (value) => equal(value, value) === true && equal(value, structuredClone(value)) === true,
    );
    check(rich, (value) => equal(value, rebuilt(value)) === true);
  });

  it("is symmetric and transitive", () => {
    let triples = 0;
    check(fc.array(small, { minLength: 8, maxLength: 8 }), (originals) => {
      const pool = [...originals, ...originals.map((value) => rebuilt(value))];
      const table = pool.map((a) => pool.map((b) => equal(a, b) === true));
      for (const [i, row] of table.entries()) {
        for (const j of pool.keys()) {
          assert.equal(row[j], table[j][i]);
          if (row[j] && i !== j) assert.deepEqual(table[j], row);
        }
        if (typeof pool[i] === "object" && row.filter(Boolean).length > 2) triples++;
      }
    });
    assert.ok(triples > 100);
  });

  it("sees a change in one place", () => {
    check(rich, fc.nat(5), (value, at) => {
      const change = { at };
      const changed = rebuilt(value, change);
      fc.pre(change.at < 0);
      return equal(value, changed) !== true && equal(changed, value) !== true;
    });
  });

  for (const [name, wrap] of Object.entries(WRAPPERS)) {
    it(`answers alike, in both directions, for values behind ${name}`, () => {
      // With the same objects on both sides, which a wrapper's `has` finds and its iterator wraps.
      const pairs = fc.array(small, { minLength: 1, maxLength: 4 }).chain((pool) => {
        const member = fc.constantFrom(...pool, ...pool.map((value) => rebuilt(value)));
        const members = fc.array(member, { minLength: 2, maxLength: 2 });
        return fc.tuple(members, members);
      });
      const containers = fc.constantFrom(
        (members) => members,
        (members) => ({ ...members }),
        (members) => new Set(members),
        (members) => new Map(members.map((member) => [member, 0])),
      );
      check(pairs, containers, (sides, contain) => {
        const [a, b] = sides.map(contain);
        assert.ok(equal(wrap(a), a) && equal(a, wrap(a)) && equal(wrap(a), rebuilt(a)));
        const answers = [equal(wrap(a), b), equal(b, wrap(a)), equal(wrap(b), wrap(a))];
        assert.deepEqual(answers.map(Boolean), Array(3).fill(equal(a, b) === true));
      });
    });
  }

  it("agrees with util.isDeepStrictEqual", () => {
    const agrees = (a, b) => (equal(a, b) === true) === isDeepStrictEqual(a, b);
    check(rich, rich, fc.nat(9), (a, b, at) => agrees(a, b) && agrees(a, rebuilt(a, { at })));
    check(fc.array(small, { maxLength: 12 }), (pool) =>
      pool.every((a) => pool.every((b) => agrees(a, rebuilt(b)))),
    );
  });
});
