import assert from "node:assert/strict";
import { join } from "node:path";
import {
  assertEqual,
  createEqual,
  equal,
  equalTo,
  lazy,
  relaxedEqual,
} from "fp-equal.macro/runtime";
import { makeProject, node } from "../support/project.js";

class Point {
  constructor(x) {
    this.x = x;
  }
}
class Box extends Point {
  [equalTo](other, equal) {
    return equal(this.x, other.x);
  }
  equals() {
    throw new Error("the symbol comes first");
  }
}

describe("the equality protocol", () => {
  it("passes on the method's three answers", () => {
    const answers = [1, 2, "1"].map((x) => equal(new Box(1), new Box(x)));
    assert.deepEqual(answers, [true, false, undefined]);
    assert.equal(equalTo, Symbol.for("fp-equal.macro/equalTo"));
  });

  it("makes no call for the same reference, another class or a subclass", () => {
    class Loud {
      [equalTo]() {
        throw new Error("called");
      }
    }
    const loud = new Loud();
    const answers = [loud, new Box(1), new (class extends Loud {})(), {}].map((other) =>
      equal(loud, other),
    );
    assert.deepEqual(answers, [true, undefined, undefined, undefined]);
  });

  it("hands over the comparison in force", () => {
    const [a, b] = [new Box(new Point(1)), new Box(new Point(1))];
    assert.equal(relaxedEqual(a, b), true);
    assert.throws(() => equal(a, b), TypeError);
  });

  it("falls back on equals and fantasy-land/equals, on an old-style prototype too", () => {
    for (const name of ["equals", "fantasy-land/equals"]) {
      const prototype = {
        [name](other) {
          return this.x % 2 === other.x % 2;
        },
      };
      const make = (x) => Object.assign(Object.create(prototype), { x });
      assert.deepEqual([equal(make(1), make(3)), equal(make(1), make(2))], [true, false]);
    }
  });

  it("names the class and both remedies where there is no method, and recovers", () => {
    assert.throws(() => equal([new Point(1)], [new Point(1)]), {
      name: "TypeError",
      message: /Point.*equalTo.*relaxedEqual/,
    });
    assert.equal(equal({ a: new Point(1), b: 1 }, { a: new Point(1), c: 1 }), false);
    assert.deepEqual(
      [1, 2, "1"].map((x) => relaxedEqual(new Point(1), new Point(x))),
      [true, false, undefined],
    );
  });
});

describe("createEqual", () => {
  it("counts symbol keys on request", () => {
    const key = Symbol();
    const withSymbols = createEqual({ symbols: true, relaxed: true });
    assert.deepEqual(
      [1, 2].map((n) => withSymbols({ [key]: 1 }, { [key]: n })),
      [true, false],
    );
    assert.equal(withSymbols(Object.assign(new Point(1), { [key]: 1 }), new Point(1)), false);
  });

  it("asks compare first, everywhere", () => {
    const caseless = createEqual({
      compare: (a, b) =>
        typeof a === "string" && typeof b === "string"
          ? a.toLowerCase() === b.toLowerCase()
          : undefined,
    });
    const make = (a, b) => [
      a,
      { a },
      new Set([a, b]),
      new Map([[b, a]]),
      new Box(a),
      lazy(() => a),
    ];
    assert.equal(caseless(make("a", "b"), make("A", "B")), true);
    assert.equal(caseless(new Set(["a", "b"]), new Set(["B", "A"])), true);
    assert.equal(caseless(make("a", "b"), make("A", "C")), false);
    assert.equal(createEqual({ compare: (a) => (a === 1 ? false : undefined) })([1], [1]), false);
  });
});

describe("assertEqual", () => {
  it("is relaxed", () => assert.equal(assertEqual([new Point(1)], [new Point(1)]), undefined));

  for (const [actual, expected, message] of [
    [1, 2, /^Values differ: got 1, expected 2$/],
    [
      { tags: ["a", "b"] },
      { tags: ["a", "c"] },
      /at tags\[1\]: got "b", expected "c"\n {2}actual: \{ tags: \["a", "b"\] \}\nexpected: /,
    ],
    [
      { m: new Map([["k", { "a b": 1 }]]) },
      { m: new Map([["k", { "a b": "1" }]]) },
      /at m\.get\("k"\)\["a b"\]: got 1, expected "1"/,
    ],
    [
      [new Set([[1]])],
      [new Set([[2]])],
      /at \[0\]: got new Set\(\[\[1\]\]\), expected new Set\(\[\[2\]\]\)/,
    ],
    [{ a: { b: 1 } }, { a: { c: 1 } }, /at a: got \{ b: 1 \}, expected \{ c: 1 \}/],
    [[lazy(() => 1)], [2], /at \[0\]: got 1, expected 2/],
  ]) {
    it(`says ${message}`, () =>
      assert.throws(() => assertEqual(actual, expected), { message, actual, expected }));
  }

  const zeros = (length) => Array(length).fill(0);
  const text = "a".repeat(500);
  const record = (length) => ({ ...zeros(length) });
  for (const [actual, expected, detail] of [
    [new Uint8Array(200), new Uint8Array(200).fill(1, 199), "at index 199 got 0, expected 1"],
    [new ArrayBuffer(200), new ArrayBuffer(201), "for the length got 200, expected 201"],
    [zeros(200), zeros(201), "for the length got 200, expected 201"],
    [`${text}x`, `${text}y`, 'near character 500 got "a{20}x", expected "a{20}y"'],
    [new RegExp(`${text}x`), new RegExp(`${text}y`), "near character 501"],
    [2n ** 2000n, 2n ** 2000n + 1n, 'near character 502 got "0+", expected "0+1"'],
    [record(50), record(51), 'only the expected value has the key "50"'],
    [new Set(zeros(50).keys()), new Set(zeros(51).keys()), "for the size got 50, expected 51"],
    [...[50, 51].map((last) => new Set(zeros(50).keys()).add(last)), "nothing expected matches 50"],
    [new (class A {})(), new (class A {})(), "they are of different types"],
    [Symbol("a"), Symbol("a"), "they are compared by identity"],
    [new Box(`${text}x`), new Box(`${text}y`), "their equality method says"],
  ]) {
    it(`says of values that print alike: ${detail}`, () =>
      assert.throws(() => assertEqual([actual], [expected]), {
        message: new RegExp(`^Values differ at \\[0\\].*\nThey print alike, but ${detail}`),
      }));
  }

  it("finds the end of a long path, and puts the message first", () => {
    const chain = (end) => Array.from({ length: 5000 }).reduce((next) => ({ next }), { end });
    assert.throws(() => assertEqual(chain(1), chain(2), "chains"), {
      message: /^chains\nValues differ at next\.next.*….*next\.end: got 1, expected 2/,
    });
  });

  it("gives a readable diff under mocha", () => {
    const project = makeProject({
      "a.test.js": `import { assertEqual } from "fp-equal.macro/runtime";
        it("differs", () => assertEqual({ name: "Ada", tags: ["a", "b"] }, { name: "Ada", tags: ["a", "c"] }));`,
    });
    const { stdout } = node(
      project,
      join(import.meta.dirname, "../../node_modules/mocha/bin/mocha.js"),
      "a.test.js",
    );
    assert.match(
      stdout,
      /Values differ at tags\[1\]: got "b", expected "c"[^]*\+ expected - actual[^]*- +"b"\n +\+ +"c"/,
    );
  });
});
