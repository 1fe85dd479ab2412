import assert from "node:assert/strict";
import fc from "fast-check";
import { createEqual, equal, equalTo } from "fp-equal.macro/runtime";
import { nest } from "./awkward-values.js";

/** Its method makes new arrays on every call, and hides its contents from hashing. */
class Box {
  items = [];
  [equalTo](other, equal) {
    return equal([...this.items], [...other.items]);
  }
}

const KINDS = {
  array: { make: () => [], add: (array, [item]) => array.push(item), isOrdered: true },
  box: { make: () => new Box(), add: (box, [item]) => box.items.push(item), isOrdered: true },
  record: {
    make: () => ({}),
    add: (record, [item]) => (record[`k${Object.keys(record).length}`] = item),
    isOrdered: true,
  },
  set: { make: () => new Set(), add: (set, [item]) => set.add(item) },
  map: { make: () => new Map(), add: (map, [key, value]) => map.set(key, value) },
};

function entriesOf(object) {
  if (object instanceof Map) return [...object];
  return (object instanceof Set ? [...object] : Object.values(object.items ?? object)).map((x) => [
    x,
  ]);
}

/** Starts with every pair of objects equal, and strikes out pairs until none is contradicted. */
function slowlyEqual(objects) {
  const equals = new Map(objects.map((object) => [object, new Set(objects)]));
  const same = (a, b) => a === b || !!equals.get(a)?.has(b);
  const canPair = ([entry, ...rest], others, isOrdered) =>
    entry
      ? (isOrdered ? others.slice(0, 1) : others).some(
          (other, index) =>
            entry.every((part, at) => same(part, other[at])) &&
            canPair(rest, others.toSpliced(index, 1), isOrdered),
        )
      : others.length === 0;
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const [a, others] of equals) {
      for (const b of others) {
        const isOrdered = !(a instanceof Set || a instanceof Map);
        if (a.constructor === b.constructor && canPair(entriesOf(a), entriesOf(b), isOrdered))
          continue;
        others.delete(b);
        isSettled = false;
      }
    }
  }
  return same;
}

/** Three copies of a plan, linked across copies and in other orders. One link may be wrong. */
function build(plan, below) {
  const copies = plan.map(({ kind }) => [0, 1, 2].map(KINDS[kind].make));
  let untilMistake = below(40);
  const resolve = (link) => {
    const target = untilMistake-- === 0 ? below(9) - 2 : link;
    return target < 0 ? target : copies[target % plan.length][below(3)];
  };
  plan.forEach(({ kind, links }, index) => {
    const { add, isOrdered } = KINDS[kind];
    for (const object of copies[index]) {
      const rest = [...links];
      while (rest.length > 0)
        add(object, rest.splice(isOrdered ? 0 : below(rest.length), 1)[0].map(resolve));
    }
  });
  return copies;
}

describe("equal on random cyclic and shared graphs", () => {
  const link = fc.integer({ min: -2, max: 11 });
  const node = fc.record({
    kind: fc.constantFrom(...Object.keys(KINDS), "set", "set"),
    links: fc.array(fc.tuple(link, link), { maxLength: 4 }),
  });
  const plans = fc.array(node, { minLength: 1, maxLength: 10 });

  for (const [name, compare, levels] of [
    ["at the top", equal, 0],
    ["across the limit of recursion", equal, 97],
    ["buried deep", equal, 150],
    ["buried deep, with nothing hashed", createEqual({ compare: () => undefined }), 150],
  ]) {
    it(`agrees with a slow reference, ${name}`, () => {
      const bury = (value) => nest(levels, value, (inner) => [inner]);
      const counts = { true: 0, false: 0 };
      const agrees = (plan, seed) => {
        const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
        const copies = build(plan, below);
        const same = slowlyEqual(copies.flat());
        for (const [a, b] of copies) {
          assert.equal(compare(bury(a), bury(b)) === true, same(a, b));
          counts[same(a, b)]++;
        }
      };
      const seeds = fc.noBias(fc.integer({ min: 1, max: 2 ** 30 }));
      fc.assert(fc.property(plans, seeds, agrees), { seed: 20261220 + levels, numRuns: 300 });
      assert.ok(counts.true > 100 && counts.false > 100, JSON.stringify(counts));
    });
  }
});

describe("equal on a failed tentative comparison inside a cycle", () => {
  it("remembers no difference that rests on a pair that it visited itself", () => {
    // While `a` and `b` count as equal, `a` takes `b` from the copy of `b` that needs it.
    const [a, b, copyOfA, copyOfB] = [1, 2, 1, 2].map((label) => ({ inner: undefined, label }));
    const padding = () => Array(50).fill(0);
    const [left, right] = [new Box(), new Box()];
    left.items.push(padding(), new Set([a, copyOfB]));
    right.items.push(padding(), new Set([b, copyOfA]));
    class Choice {
      constructor(...options) {
        this.options = options;
      }
      [equalTo](other, equal) {
        return this.options.some((option, index) => equal(option, other.options[index]));
      }
    }
    // A Choice with one option passes its value through a tentative comparison.
    a.inner = copyOfA.inner = new Choice(left);
    b.inner = copyOfB.inner = new Choice(right);
    const unhashed = createEqual({ compare: () => undefined });
    const bury = (value) => nest(150, value, (inner) => [inner]);
    assert.equal(unhashed(bury(new Choice(a, left)), bury(new Choice(b, right))), true);
  });
});
