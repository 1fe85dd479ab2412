import assert from "node:assert/strict";
import {
  add,
  cons,
  elem,
  equal,
  first,
  force,
  lazy,
  list,
  nil,
  pair,
  rest,
  show,
  stringToStream,
  zipWith,
} from "fp-equal.macro/runtime";
import { fail, nest } from "./awkward-values.js";

const from = (n) =>
  cons(
    n,
    lazy(() => from(n + 1)),
  );

describe("lists", () => {
  it("are built from cells or from elements", () => {
    assert.deepEqual([...cons(1, pair(2, nil))], [1, 2]);
    assert.deepEqual(list(1, undefined, [2]).toArray(), [1, undefined, [2]]);
    assert.equal(list(), nil);
    assert.equal(rest(pair(1, 2)), 2);
  });

  it("map with the element alone, and take at most what there is", () => {
    assert.deepEqual([...list(1, 2).map((...args) => args)], [[1], [2]]);
    assert.deepEqual(
      [0, 1, 3, Infinity].map((count) => [...list(1, 2).take(count)]),
      [[], [1], [1, 2], [1, 2]],
    );
    assert.equal(nil.map(fail), nil);
  });

  it("zip any number of lists to the end of the shortest", () => {
    assert.deepEqual([...zipWith(add, from(1), list(10, 20), from(100))], [111, 123]);
    assert.deepEqual([...zipWith(add, list(1), cons(1, lazy(fail)))], [2]);
  });

  it("force lazy arguments, elements and tails", () => {
    const later = lazy(() =>
      cons(
        lazy(() => 1),
        lazy(() => lazy(() => list(2))),
      ),
    );
    assert.equal(first(later), 1);
    assert.deepEqual(rest(later).toArray(), [2]);
    assert.deepEqual([...force(later)], [1, 2]);
    assert.deepEqual([...zipWith(add, later, later)], [2, 4]);
    assert.deepEqual([...stringToStream(lazy(() => "ab"))], ["a", "b"]);
  });

  it("force nothing that is not needed, and compute each element once", () => {
    assert.deepEqual([...cons(1, lazy(fail)).take(1)], [1]);
    assert.equal(first(rest(list(lazy(fail), 2).take(2))), 2);
    const seen = [];
    const mapped = from(0).map((n) => seen.push(n));
    assert.deepEqual(seen, [0]);
    mapped.take(3).toArray();
    mapped.take(3).toArray();
    assert.deepEqual(seen, [0, 1, 2]);
  });

  it("may refer to themselves", () => {
    const fibs = cons(
      1,
      cons(
        1,
        lazy(() => zipWith(add, fibs, rest(fibs))),
      ),
    );
    assert.equal(equal(fibs.take(6), list(1, 1, 2, 3, 5, 8)), true);
    const ones = cons(
      1,
      lazy(() => ones),
    );
    assert.equal(rest(ones), ones);
    assert.deepEqual([...ones.map(String).take(3)], ["1", "1", "1"]);
  });

  it("stand to the right of elem", () => {
    assert.equal(elem("2", list(1, 2)), true);
    assert.equal(elem(3, list(1, 2)), false);
    assert.equal(elem(50, from(0)), true);
  });

  it("split a string by code point", () => {
    assert.deepEqual([...stringToStream("a😀\0\ud800")], ["a", "😀", "\0", "\ud800"]);
    assert.equal(stringToStream(""), nil);
    assert.equal(equal(stringToStream("Hello"), stringToStream("Hello1")), undefined);
  });

  for (const [kind, build] of Object.entries({
    strict: () => nest(1_000_001, nil, (tail) => cons(1, tail)),
    lazy: () => from(1),
  })) {
    it(`need no stack for a million ${kind} cells`, () => {
      const elements = build()
        .map((n) => -n)
        .take(1_000_000)
        .toArray();
      assert.equal(elements.length, 1_000_000);
      assert.equal(elements[0], -1);
    });
  }

  it("say what is wrong with an argument", () => {
    for (const [misuse, message] of [
      [() => first(nil), "first needs a list with an element, got nil"],
      [() => rest(lazy(() => nil)), "rest needs a list with an element, got nil"],
      [() => first([1]), /^Expected a list, got \[1\]\. Write list\(/],
      [() => rest(null), /^Expected a list, got null/],
      [() => [...cons(1, 2)], /^Expected a list, got 2/],
      [() => zipWith(add), /^Expected a list, got undefined/],
      [() => nil.map(1), "Expected a function, got 1"],
      [() => stringToStream(1), "stringToStream takes a string, got 1"],
      ...[-1, 1.5, NaN, "1", null, undefined].map((count) => [
        () => nil.take(count),
        /^take needs a whole number/,
      ]),
    ]) {
      assert.throws(misuse, { name: "TypeError", message });
    }
  });
});

describe("show, given a list", () => {
  it("prints source and forces nothing", () => {
    assert.equal(show(list(1, list("a"), nil)), 'list(1, list("a"), nil)');
    assert.equal(show(pair(1, 2)), "cons(1, 2)");
    assert.equal(show(cons(lazy(fail), cons(2, lazy(fail)))), "cons(lazy(…), cons(2, lazy(…)))");
  });

  it("prints what has been forced", () => {
    const stream = stringToStream("ab");
    assert.equal(show(stream), 'cons("a", lazy(…))');
    stream.toArray();
    assert.equal(show(stream), 'list("a", "b")');
  });

  it("stays short for long and cyclic ones", () => {
    const ones = cons(
      1,
      lazy(() => ones),
    );
    rest(ones);
    assert.match(show(ones), /^list\((1, ){30}…\)$/);
    assert.match(show(nest(100_000, nil, (tail) => cons(tail, tail))), /^(?=.*…).{1,1000}$/);
  });
});
