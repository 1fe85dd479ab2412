import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { type } from "arktype";
import {
  All,
  Any,
  ArrayOf,
  assertIs,
  Enum,
  Exact,
  failuresOf,
  is,
  lazy,
  Length,
  MapOf,
  Maybe,
  Message,
  Not,
  SetOf,
  Shape,
  StrEq,
  StrMatch,
  Tuple,
  tupleWithRest,
  Where,
  wildcard,
} from "fp-equal.macro/runtime";
import * as v from "valibot";
import { z } from "zod";
import { awkwardValues } from "./awkward-values.js";

const linesOf = (value, constraint) =>
  failuresOf(value, constraint).map(
    ({ path, message }) => `${path.map(String).join(".")}: ${message}`,
  );

describe("failures that a client may see", () => {
  const SECRET = "hunter2";
  const rules = () => [
    (text) => text === "source",
    Where((text) => text === "source"),
    { check: (text) => text === "source", pepper: "source" },
    lazy(() => All(String, (text) => text === "source")),
    /^\d+$/,
    StrMatch(/^\d+$/),
    Length(8),
    Not(/hunter/),
    z.string().min(8),
    v.pipe(v.string(), v.email()),
    type("string.email"),
  ];
  const settings = [
    (rule) => [SECRET, rule],
    (rule) => [SECRET, Maybe(All(String, rule))],
    (rule) => [SECRET, Any(Number, Message(rule, "a"), Message(rule, "b"))],
    (rule) => [{ p: SECRET }, Any(Shape({ p: rule }), Exact({ q: Tuple(rule) }))],
    (rule) => [{ p: SECRET }, ArrayOf(rule)],
    (rule) => [[SECRET], Any(tupleWithRest([rule], []), tupleWithRest([], [], ArrayOf(rule)))],
    (rule) => [new Map([[SECRET, 1]]), MapOf(rule, Number)],
    (rule) => [new Set([SECRET]), SetOf(rule)],
  ];

  it("show neither a function's source nor the text that failed, wherever the rule stands", () => {
    for (const setting of settings) {
      for (const [value, constraint] of rules().map(setting)) {
        const { issues } =
          constraint["~standard"]?.vendor === "fp-equal.macro"
            ? constraint["~standard"].validate(value)
            : { issues: failuresOf(value, constraint) };
        assert.ok(issues.length > 0);
        assert.doesNotMatch(JSON.stringify(issues), /hunter2|source|=>/);
      }
    }
  });

  it("say what is left to say", () => {
    const isStrong = () => false;
    const Form = Shape({
      a: All(String, Length(8)),
      b: isStrong,
      c: /^\d{6}$/,
      d: String,
      e: Length(1),
      f: (text) => JSON.parse(text),
    });
    assert.deepEqual(linesOf({ a: SECRET, b: SECRET, c: 1234, d: { SECRET }, f: SECRET }, Form), [
      "a: expected Length(8)",
      "b: expected isStrong",
      "c: expected /^\\d{6}$/",
      "d: expected String, got an object",
      "e: expected Length(1), got undefined",
      "f: expected <predicate> (the test threw SyntaxError)",
    ]);
  });

  it("leave assertIs as frank as it was", () => {
    assert.throws(
      () =>
        assertIs(
          SECRET,
          Maybe((text) => text === "x"),
        ),
      {
        message: 'expected Maybe((text) => text === "x"), got "hunter2"',
      },
    );
  });

  it("are one for a Message, also through Maybe and All", () => {
    const Point = Message(Shape({ x: Number, y: Number }), "Give a point");
    const Form = Shape({
      at: Point,
      to: Maybe(Point),
      name: Maybe(All(String, Message(/a/, "No a"))),
    });
    assert.deepEqual(linesOf({ at: {}, to: {}, name: "b" }, Form), [
      "at: Give a point",
      "to: Give a point",
      "name: No a",
    ]);
    assert.deepEqual(linesOf({ x: 1, y: 2 }, Point), []);
    assert.throws(() => assertIs([1], ArrayOf(Point)), { message: "[0]: Give a point" });
  });
});

describe("the failures of an Any", () => {
  const Card = Shape({ version: 1, unit: Any("eur", "usd"), kind: "card", number: String });
  const Bank = Exact({ version: 1, unit: "eur", kind: Enum({ a: "bank" }), iban: String });
  const Cash = Shape({ version: 1, kind: StrEq("cash"), change: Number });
  const base = { version: 1, unit: "eur" };

  it("are those of the alternative that the value names", () => {
    const unions = [
      Any(Card, Bank, Cash),
      Maybe(Any(Cash, Any(Bank, Card))),
      Any(
        String,
        lazy(() => Bank),
        All(Shape({ version: Number }), Card),
        Cash,
      ),
    ];
    for (const Payment of unions) {
      const failures = (fields) => linesOf({ ...base, ...fields }, Payment);
      assert.deepEqual(failures({ kind: "card" }), ["number: expected String, got undefined"]);
      assert.deepEqual(failures({ kind: "bank", iban: 1, number: "" }), [
        "iban: expected String, got 1",
        "number: unexpected key",
      ]);
      assert.deepEqual(
        failuresOf({ version: 2, unit: "yen", kind: "card" }, Payment)
          .map(({ path }) => `${path}`)
          .slice(0, 3),
        ["version", "unit", "number"],
      );
    }
  });

  it("go by the kind, though another literal fits only another alternative", () => {
    assert.deepEqual(linesOf({ ...base, unit: "usd", kind: "bank", iban: "" }, Any(Card, Bank)), [
      'unit: expected "eur", got "usd"',
    ]);
  });

  it("are at the field, if it names none", () => {
    const Figure = Any(Shape({ kind: "dot" }), Shape({ kind: "line", length: Number }));
    assert.deepEqual(linesOf([{ kind: "box" }, { kind: "line" }], ArrayOf(Figure)), [
      '0.kind: expected "dot" or "line", got "box"',
      "1.length: expected Number, got undefined",
    ]);
  });
});

describe("Exact, Length, SetOf and MapOf", () => {
  it("Exact lists each other key at its path, beside the fields' failures, and reads none", () => {
    const User = Exact({ name: String, home: Exact(Shape({})), more: Shape({}), id: wildcard });
    const value = JSON.parse(
      '{ "isAdmin": 1, "name": 2, "home": { "__proto__": 3 }, "more": { "a": 4 } }',
    );
    Object.defineProperty(value, Symbol("s"), { enumerable: true, get: assert.fail });
    assert.deepEqual(
      failuresOf(value, User).map(({ path }) => path.map(String).join(".")),
      ["name", "home.__proto__", "id", "isAdmin", "Symbol(s)"],
    );
    assert.equal(is(Object.create({ a: 1, b: 2 }), Exact(Exact({ a: Number }))), true);
  });

  it("hold on cycles, and deeper than the stack", () => {
    const Node = Exact({ next: MapOf(String, SetOf(lazy(() => Node))) });
    const before = (node) => ({ next: new Map([["a", new Set([node])]]) });
    const last = { next: new Map() };
    let first = last;
    for (let depth = 0; depth < 5000; depth++) first = before(first);
    last.next.set("a", new Set([first]));
    assert.equal(is(first, Node), true);
    last.extra = 1;
    assert.equal(is(first, Node), false);
    assert.deepEqual(failuresOf(first, Node)[0].path.slice(-4), ["next", "a", 0, "extra"]);
  });

  it("name a member by its position, and a value by its key", () => {
    assert.deepEqual(linesOf(new Set(["a", null, 1]), SetOf(String)), [
      "1: expected String, got null",
      "2: expected String, got 1",
    ]);
    const map = new Map([
      ["a", "x"],
      [{}, "y"],
    ]);
    assert.deepEqual(linesOf(map, MapOf(All(), Number)), [
      'a: expected Number, got "x"',
      '1: expected Number, got "y"',
    ]);
    assert.deepEqual(linesOf(map, MapOf(String, String)), ["1: expected String, got an object"]);
  });

  it("take only their own kind, from any realm, and never throw for a value", () => {
    const [Strings, Table] = [SetOf(String), MapOf(String, String)];
    const values = [...runInNewContext("[new Set(), new Map()]"), [], Object.create(Set.prototype)];
    assert.deepEqual(values.map(Strings.check), [true, false, false, false]);
    assert.deepEqual(values.map(Table.check), [false, true, false, false]);
    assert.deepEqual([[], { length: 0 }, 0].map(Length(0).check), [true, false, false]);
    for (const constraint of [Strings, Table, Length(1), Exact({})])
      for (const value of awkwardValues)
        assert.equal(failuresOf(value, constraint).length === 0, is(value, constraint));
  });

  it("print as written, and refuse wrong arguments", () => {
    assert.equal(
      `${Message(MapOf(Length(1, 2), SetOf(Exact({ a: Length(1) }))), "no")}`,
      'Message(MapOf(Length(1, 2), SetOf(Exact(Shape({ a: Length(1) })))), "no")',
    );
    for (const make of [
      () => Length(),
      () => Length(-1),
      () => Length(1.5),
      () => Length(2, 1),
      () => Exact(String),
      () => Exact(Maybe(Shape({}))),
      () => Exact(v.object({})),
      () => SetOf(),
      () => MapOf(String),
      () => Message(String),
    ])
      assert.throws(make, { name: "TypeError", message: /^\w+ takes / }, `${make}`);
  });
});
