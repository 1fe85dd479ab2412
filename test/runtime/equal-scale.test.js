import assert from "node:assert/strict";
import { cons, equal, equalTo, lazy, list, nil } from "fp-equal.macro/runtime";

const MILLION = 1_000_000;

function nest(levels, wrap, innermost) {
  let value = innermost;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

class Link {
  [equalTo](other, equal) {
    return equal(this.next, other.next);
  }
}
class OwnLink {
  equals(other) {
    return equal(this.next, other.next);
  }
}

describe("equal on cycles", () => {
  for (const [through, link] of Object.entries({
    records: (node, next) => (node.next = next),
    arrays: (node, next) => (node.next = [0, next]),
    Sets: (node, next) => (node.next = new Set([next, [0]])),
    "Map keys": (node, next) => (node.next = new Map([[next, 1]])),
    "Map values": (node, next) => (node.next = new Map([[1, next]])),
    "lazy values": (node, next) => (node.next = lazy(() => next)),
    "[equalTo]": (node, next) => (node.next = Object.assign(new Link(), { next })),
    "equals, calling equal itself": (node, next) =>
      (node.next = Object.assign(new OwnLink(), { next })),
  })) {
    const ring = (...labels) => {
      const nodes = labels.map((label) => ({ next: undefined, label }));
      nodes.forEach((node, index) => link(node, nodes[(index + 1) % nodes.length]));
      return nodes[0];
    };
    it(`ends through ${through}, in both orders`, () => {
      for (const [a, b, expected] of [
        [ring(1), ring(1), true],
        [ring(1), ring(1, 1, 1), true],
        [ring(1, 2), ring(1, 2, 1, 2), true],
        [ring(1), ring(1, 1, 2), false],
        [ring(1), ring(...Array(200).fill(1), 2), false],
      ]) {
        assert.deepEqual([equal(a, b), equal(b, a)], [expected, expected]);
      }
    });
  }

  it("forgets the pairs that a failed tentative comparison visited", () => {
    class Either {
      [equalTo](other, equal) {
        return equal(this.first, other.first) || equal(this.second, other.second);
      }
    }
    const make = (n) => {
      const inner = [n];
      return nest(150, (value) => [value], [
        Object.assign(new Either(), { first: inner, second: 0 }),
        inner,
      ]);
    };
    assert.equal(equal(make(1), make(2)), false);
  });
});

describe("equal at scale", () => {
  it("compares a chain of a million objects", () => {
    const chain = (end) => nest(MILLION, (next) => ({ next }), end);
    assert.equal(equal(chain(1), chain(1)), true);
  });

  it("compares a list of a million cells", () => {
    const cells = (end) => nest(MILLION, (tail) => cons(0, tail), end);
    assert.equal(equal(cells(nil), cells(list(1))), undefined);
  });

  it("compares deeply nested Sets and Maps", () => {
    for (const wrap of [(inner) => new Set([[0], inner]), (inner) => new Map([[inner, 1]])]) {
      const answers = [1, 2].map((end) =>
        equal(nest(10_000, wrap, [1]), nest(10_000, wrap, [end])),
      );
      assert.deepEqual(answers, [true, false]);
    }
  });

  /** Records that count how often they are read, by comparing and by hashing alike. */
  function counting() {
    const counter = { reads: 0 };
    counter.record = (id) => ({
      get id() {
        counter.reads++;
        return id;
      },
    });
    return counter;
  }

  it("compares an array that holds one array twice, 50 levels deep, at once", () => {
    const counter = counting();
    const doubled = (id) => nest(50, (inner) => [inner, inner], counter.record(id));
    assert.deepEqual([equal(doubled(1), doubled(1)), equal(doubled(1), doubled(2))], [true, false]);
    assert.ok(counter.reads < 20_000, `${counter.reads} reads`);
  });

  for (const [name, size, wrap] of [
    ["records", 100_000, (record) => record],
    [
      "records that differ only deep inside",
      10_000,
      (record) => nest(10, (inner) => ({ inner }), record),
    ],
  ]) {
    it(`does near-linear work on Sets of ${size} ${name}, in different orders`, () => {
      const counter = counting();
      const members = (idAt) =>
        Array.from({ length: size }, (_, index) => wrap(counter.record(idAt(index))));
      const shuffled = members((index) => (index * 7919 + 1) % size);
      const ordered = new Set(members((index) => index));
      assert.equal(equal(ordered, new Set(shuffled)), true);
      assert.equal(equal(ordered, new Set(shuffled.with(5, wrap(counter.record(-1))))), false);
      assert.ok(counter.reads < 10 * size, `${counter.reads} reads`);
    });
  }
});
