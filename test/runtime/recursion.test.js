import assert from "node:assert/strict";
import fc from "fast-check";
import {
  All,
  Any,
  ArrayOf,
  Maybe,
  Not,
  Shape,
  Tuple,
  assertIs,
  is,
  lazy,
} from "fp-equal.macro/runtime";
import { fail, nest } from "./awkward-values.js";

const List = Shape({ id: Number, next: Maybe(lazy(() => List)) });
const link = (next) => ({ id: 1, next });

describe("recursive constraints", function () {
  this.timeout(30_000);

  it("follow a million levels", () => {
    assert.equal(is(nest(1_000_000, null, link), List), true);
    assert.equal(is(nest(1_000_000, { id: "x" }, link), List), false);
  });

  it("explain a deep failure briefly", () => {
    assert.throws(() => assertIs(nest(50_000, { id: "x" }, link), List), {
      message: /^next(\.next){9}…(next\.){9}id: expected Number, got "x"$/,
    });
  });

  it("get negation right at any depth", () => {
    const EvenDepth = Not(Tuple(lazy(() => EvenDepth)));
    for (const depth of [0, 1, 32, 33, 34, 5000, 5001]) {
      assert.equal(
        is(
          nest(depth, 0, (inner) => [inner]),
          EvenDepth,
        ),
        depth % 2 === 0,
      );
    }
  });

  it("do not go exponential on shared substructure or on alternatives", () => {
    const Nested = ArrayOf(lazy(() => Nested));
    assert.ok(
      is(
        nest(60, [], (inner) => [inner, inner]),
        Nested,
      ),
    );
    const Either = lazy(() => Any(null, Tuple(Either, "a"), Tuple(Either, "b")));
    assert.ok(
      is(
        nest(60, null, (inner) => [inner, "b"]),
        Either,
      ),
    );
    assert.ok(
      !is(
        nest(60, 0, (inner) => [inner, "b"]),
        Either,
      ),
    );
  });

  it("do linear work on children that point to their parent", () => {
    let tests = 0;
    const Self = lazy(() => Node);
    const Node = Shape({ id: () => ++tests, children: ArrayOf(Self), parent: Maybe(Self) });
    const root = { children: [] };
    for (let n = 0; n < 20_000; n++) root.children.push({ children: [], parent: root });
    assert.ok(is(root, Node));
    assert.ok(tests < 100_000, `${tests} tests`);
  });

  it("agree with the greatest fixed point on random graphs", () => {
    const Self = lazy(() => Node);
    const Node = Shape({
      all: ArrayOf(Self),
      either: Any(Tuple(Self, All()), Tuple(All(), Self)),
      ok: true,
    });
    const index = fc.nat(7);
    const row = fc.tuple(fc.array(index, { maxLength: 2 }), fc.tuple(index, index), fc.nat(4));
    const property = fc.property(fc.array(row, { minLength: 8, maxLength: 8 }), (rows) => {
      const nodes = rows.map(([, , roll]) => ({ ok: roll > 0 }));
      rows.forEach(([all, either], n) => {
        nodes[n].all = all.map((target) => nodes[target]);
        nodes[n].either = either.map((target) => nodes[target]);
      });
      let valid = nodes;
      const isValid = (node) => valid.includes(node);
      for (let round = 0; round < nodes.length; round++) {
        valid = valid.filter(
          ({ ok, all, either }) => ok && all.every(isValid) && either.some(isValid),
        );
      }
      assert.deepEqual(nodes.map(Node.check), nodes.map(isValid));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("remember nothing between checks, even after an exception", () => {
    const ring = link();
    ring.next = ring;
    const Faulty = Shape({ next: lazy(() => Faulty), id: fail });
    assert.ok(is(ring, List));
    assert.throws(() => is(ring, Faulty), /touched/);
    ring.id = "x";
    assert.ok(!is(ring, List));
  });

  it("refuse recursion that never looks inside the value", () => {
    const Loop = Any(
      Number,
      lazy(() => Loop),
    );
    assert.throws(
      () => is("a", Loop),
      /lazy\(\(\) => Loop\) refers to itself outside any container/,
    );
  });
});

describe("lazy", () => {
  it("runs its function once, when first needed", () => {
    let calls = 0;
    const Text = lazy(() => (calls++, String));
    const Texts = ArrayOf(Text);
    assert.ok(is([], Texts));
    assert.equal(calls, 0);
    assert.ok(is(["a", "b"], Texts) && is("a", Text));
    assert.equal(calls, 1);
  });

  it("tries again after an exception", () => {
    let thunk = fail;
    const Text = lazy(() => thunk());
    assert.throws(() => is("a", Text), /touched/);
    thunk = () => String;
    assert.ok(is("a", Text));
  });

  it("may give another lazy value, to any depth", () => {
    assert.ok(
      is(
        "a",
        nest(100_000, String, (inner) => lazy(() => inner)),
      ),
    );
  });

  it("refuses to be its own result", () => {
    const Self = lazy(() => Self);
    assert.throws(() => is(1, Self), /depends on its own result/);
  });
});
