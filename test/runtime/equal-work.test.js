import assert from "node:assert/strict";
import { cons, createEqual, equal, equalTo, lazy } from "fp-equal.macro/runtime";
import { nest } from "./awkward-values.js";

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const bury = (value) => nest(150, value, (inner) => [inner]);

let allowance = Infinity;
const spend = () => assert.ok(allowance-- > 0, "too much work");

/** Fails as soon as the values have been read too often, so that a slow algorithm cannot hang. */
function within(reads, compare) {
  allowance = reads;
  try {
    const answer = compare();
    spend();
    return answer;
  } finally {
    allowance = Infinity;
  }
}

function counted(object, key, value) {
  return Object.defineProperty(object, key, { enumerable: true, get: () => (spend(), value) });
}

class Box {
  constructor(value) {
    this.value = value;
  }
  [equalTo](other, equal) {
    spend();
    return equal([this.value], [other.value]);
  }
}

/** Nodes that differ only in their way to the marked ones. */
function graph(size, offsets, marked, wrap = (node) => node) {
  const neighbours = range(size, () => new Set());
  const nodes = neighbours.map((set, index) =>
    wrap(counted({ isMarked: marked.includes(index) }, "neighbours", set), index),
  );
  neighbours.forEach((set, index) =>
    offsets.forEach((offset) => set.add(nodes.at((index + offset) % size))),
  );
  return nodes[0];
}

describe("equal on graphs with Sets of neighbours", () => {
  for (const [name, size, offsets] of [
    ["a small ring", 50, [1, -1]],
    ["a large ring", 4000, [1, -1]],
    ["a grid", 1600, [1, -1, 40, -40]],
  ]) {
    it(`does near-linear work on ${name}`, () => {
      const first = graph(size, offsets, [0]);
      for (const [second, expected] of [
        [graph(size, offsets, [0]), true],
        [graph(size, offsets.toReversed(), [0]), true],
        [graph(size, offsets.toReversed(), [0, size / 2]), false],
      ]) {
        assert.equal(
          within(60 * size, () => equal(first, second)),
          expected,
        );
      }
    });
  }

  it("does polynomial work on a ring that cannot be hashed", () => {
    const ring = (offsets) => graph(50, offsets, [0], (node) => new Box(node));
    assert.equal(
      within(50 ** 3, () => equal(ring([1, -1]), ring([-1, 1]))),
      true,
    );
  });

  it("does near-linear work on a grid of numbered instances", () => {
    const grid = (offsets) => graph(1600, offsets, [], (node, index) => new Box([index, node]));
    assert.equal(
      within(60 * 1600, () => equal(grid([1, 40, -1]), grid([-1, 40, 1]))),
      true,
    );
  });

  it("forces little of an endless stream that both sides share", () => {
    const from = (n) =>
      cons(
        n,
        lazy(() => (spend(), from(n + 1))),
      );
    const stream = from(0);
    const members = () => range(500, (index) => [nest(6, index, (inner) => [inner]), stream]);
    assert.equal(
      within(50_000, () => equal(new Set(members()), new Set(members().reverse()))),
      true,
    );
  });
});

describe("equal on deep nesting", () => {
  for (const [through, wrap] of Object.entries({
    "Sets of look-alikes": (inner) => {
      const decoy = () => new Set([{ x: new Set([{}, {}]) }, { x: new Set([{}, {}]) }]);
      return new Set([{ x: inner }, { x: decoy() }]);
    },
    "[equalTo]": (inner) => new Box(inner),
    "equals, calling equal itself": (inner) => new Link(inner),
  })) {
    it(`needs no stack through ${through}`, () => {
      const chain = (end) => nest(through.startsWith("Sets") ? 3000 : 5000, end, wrap);
      assert.deepEqual([equal(chain(1), chain(1)), equal(chain(1), chain(2))], [true, false]);
    });
  }

  class Link {
    constructor(next) {
      this.next = next;
    }
    equals(other) {
      return equal(this.next, other.next);
    }
  }

  it("gives a method that branches or throws the true answers in the end", () => {
    class Guarded extends Box {
      [equalTo](other, equal) {
        const [guard, fallback] = this.value;
        if (equal(guard, other.value[0])) throw new RangeError("equal guards");
        return equal(fallback, other.value[1]);
      }
    }
    const make = (guard, fallback) => bury(new Guarded([[guard], [fallback]]));
    const answers = [1, 2, "1"].map((fallback) => equal(make(1, 1), make(2, fallback)));
    assert.deepEqual(answers, [true, false, undefined]);
    assert.throws(() => equal(make(1, 1), make(1, 1)), RangeError);
  });

  it("gives a thunk that calls equal the true answer at once", () => {
    assert.equal(equal(bury(lazy(() => equal([1], [2]))), bury(false)), true);
  });
});

describe("equal on Sets and Maps", () => {
  class Registry extends Map {}
  class Bare {}
  const key = Symbol();

  for (const [name, make, compare = equal] of [
    ["Errors that differ in a field", (id) => counted(new Error("a"), "code", id)],
    ["Errors that differ in their cause", (id) => counted(new Error("a"), "cause", id)],
    ["Maps of a subclass with a field", (id) => counted(new Registry(), "id", id)],
    ["records with symbol keys", (id) => counted({}, key, id), createEqual({ symbols: true })],
  ]) {
    it(`does linear work on ${name}`, () => {
      const [a, b] = [range(1000, make), range(1000, make).reverse()];
      assert.equal(
        within(10_000, () => compare(new Set(a), new Set(b))),
        true,
      );
    });
  }

  it("does linear work on keys with a method, in one order or shared", () => {
    const entries = () => range(1000, (id) => [new Box(id), [id]]);
    const first = entries();
    for (const second of [entries(), first.map(([box, [id]]) => [box, [id]]).reverse()]) {
      for (const place of [(value) => value, bury])
        assert.equal(
          within(2000, () => equal(place(new Map(first)), place(new Map(second)))),
          true,
        );
    }
  });

  it("matches instances with no method by reference, and throws only where that fails", () => {
    const [a, b, c] = range(3, () => new Bare());
    const map = (...keys) => new Map(keys.map((each) => [each, [each === a]]));
    for (const place of [(value) => value, bury]) {
      const compare = (left, right) => equal(place(left), place(right));
      assert.equal(compare(map(a, b), map(a, b)), true);
      assert.equal(compare(map(a, b), map(b, a)), true);
      assert.throws(() => compare(map(a, b), map(a, c)), /Cannot compare instances of Bare/);
      for (const wrap of [(item) => [item], (item) => new Box(item), bury]) {
        const set = (...items) => new Set(items.map(wrap));
        assert.equal(compare(set(a, b), set(b, a)), true);
        assert.equal(compare(set(a, 1), set(2, a)), false);
        assert.throws(() => compare(set(a, b), set(c, a)), /Cannot compare instances of Bare/);
      }
    }
  });
});

describe("equal on binary data", () => {
  class Bytes extends Uint8Array {
    get length() {
      spend();
      return super.length;
    }
  }

  it("does not compare a shared array again for each record", () => {
    for (const padding of [0, 200]) {
      const records = () => {
        const bytes = new Bytes(1_000_000);
        return range(200, () => ({ padding: range(padding, () => ({})), bytes }));
      };
      assert.equal(
        within(40, () => equal(records(), records())),
        true,
      );
    }
  });

  it("hashes a shared array once, with no table of its elements", () => {
    const records = () => {
      const bytes = new Bytes(3_000_000);
      return range(50, (id) => ({ id, bytes, inner: { bytes } }));
    };
    assert.equal(
      within(10, () => equal(new Set(records()), new Set(records().reverse()))),
      true,
    );
  });
});
