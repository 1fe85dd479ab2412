import assert from "node:assert/strict";
import Ajv7 from "ajv";
import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import * as runtime from "fp-equal.macro/runtime";
import * as std from "fp-equal.macro/std";
import { z } from "zod";

const {
  All,
  Any,
  ArrayOf,
  Enum,
  Exact,
  HashOf,
  HashRef,
  Int,
  is,
  lazy,
  Length,
  Maybe,
  Message,
  Not,
  NumEq,
  NumGE,
  NumGT,
  NumLE,
  NumLT,
  NumRange,
  SetOf,
  Shape,
  StrEq,
  toJSONSchema,
  Tuple,
  tupleWithRest,
  wildcard,
  withJSONSchema,
} = runtime;

// Without `ownProperties`, Ajv finds a `constructor` in every object.
const OPTIONS = {
  ownProperties: true,
  strictTypes: false,
  strictTuples: false,
  code: { optimize: false },
};
const VALIDATORS = { "draft-2020-12": new Ajv(OPTIONS), "draft-07": new Ajv7(OPTIONS) };
const validatorOf = (constraint, options) =>
  VALIDATORS[options.target].compile(JSON.parse(JSON.stringify(toJSONSchema(constraint, options))));

const SCALARS = [
  null,
  true,
  false,
  0,
  1,
  -1,
  1.5,
  2,
  1e21,
  "",
  "a",
  "ab",
  "1",
  " 1e0 ",
  "1.5",
  "😀",
  "a😀b",
  "\n",
];
const key = fc.constantFrom("a", "b", "a", "b", "0", "length", "keys", "constructor");
const json = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(...SCALARS),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(key, tie("value"), { maxKeys: 2, noNullPrototype: true }),
  ),
})).value;
const VALUES = [
  ...SCALARS.flatMap((value) => [value, [value], { a: value }]),
  ...fc.sample(json, { seed: 1, numRuns: 200 }),
];

const Tree = Shape({ a: Maybe(lazy(() => Tree)), b: Maybe(ArrayOf(lazy(() => Tree))) });
const Nest = Any(Number, ArrayOf(lazy(() => Nest)));
const NUMERIC = [
  Int,
  NumGT(0),
  NumGE("1"),
  NumLE(1n),
  NumLT(Infinity),
  NumRange(0, 2),
  NumGT(Infinity),
  NumEq(1, "1.5"),
];
const TEXTUAL = [/a/, /b/y, /^.$/u, /^[a-z.]+$/g, /^.$/, /^[^a]{2}$/, /A/i, /^$/m];
const [upTo, through] = [std.infix$0x2ex2ex3c$range, std.infix$0x2ex2ex3d$range];
const LEAVES = [
  ...[upTo(0, 2), withJSONSchema(through(-Infinity, 1)), through(0n, 1n), withJSONSchema(Tree)],
  ...[String, Number, Boolean, Object, Array, null, undefined, NaN, 1, "a", true, 1n],
  ...[runtime.Defined, runtime.Str, runtime.Num, runtime.ArrayRef, HashRef, wildcard, All()],
  ...[Length(1), Length(1, 1), Length(0, 2), StrEq("a", 1, "1e+21"), Enum({ x: "a", y: 2 })],
  ...[Tree, Nest, Date, SetOf(String), (value) => value === 1 || value === undefined],
];
const constraints = fc.letrec((tie) => {
  const some = fc.array(tie("any"), { minLength: 1, maxLength: 2 });
  const fields = fc.dictionary(key, tie("any"), { maxKeys: 2 });
  // fast-check looks into what it generates, so each is made by a function.
  const pick = (list) => fc.nat(list.length - 1).map((index) => () => list[index]);
  const around = (make, parts) => parts.map((all) => () => make(...all.map((part) => part())));
  const one = fc.tuple(tie("any"));
  const made = (each) =>
    Object.fromEntries(Object.entries(each).map(([name, part]) => [name, part()]));
  return {
    any: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        { weight: 5, arbitrary: pick(LEAVES) },
        pick([...NUMERIC, ...TEXTUAL]),
        pick(
          NUMERIC.flatMap((rule) => [All(Number, rule), All(rule, Number), All(Number, Not(rule))]),
        ),
        pick(TEXTUAL.map((rule) => All(String, rule))),
      ),
      ...[Maybe, Not, ArrayOf, HashOf].map((make) => around(make, one)),
      ...[Any, All, Tuple].map((make) => around(make, some)),
      around(
        (part) =>
          Message(
            lazy(() => part),
            "no",
          ),
        one,
      ),
      around((first, each) => tupleWithRest([first], [], each && ArrayOf(each)), some),
      ...[Shape, Shape, Exact].map((make) => fields.map((each) => () => make(made(each)))),
    ),
  };
}).any;

describe("toJSONSchema", () => {
  it("accepts what the constraint does, by Ajv; and if left open, no less", () => {
    const counts = { exact: 0, open: 0, passed: 0 };
    fc.sample(constraints, { seed: 30, numRuns: 500 }).forEach((make, index) => {
      const constraint = make();
      const target = index % 4 ? "draft-2020-12" : "draft-07";
      let open = false;
      try {
        toJSONSchema(constraint);
      } catch (error) {
        assert.match(error.message, /has no JSON Schema/);
        open = true;
      }
      counts[open ? "open" : "exact"]++;
      const validate = validatorOf(constraint, { target, open });
      for (const value of VALUES) {
        const passes = is(value, constraint);
        counts.passed += passes;
        if ((passes || !open) && validate(value) !== passes)
          assert.fail(`${constraint} on ${JSON.stringify([value, passes, validate.schema])}`);
      }
    });
    assert.ok(
      counts.exact > 250 && counts.open > 50 && counts.passed > 5000,
      JSON.stringify(counts),
    );
  });

  it("writes what a person would", () => {
    const User = Exact({
      name: Message(All(String, Length(1, 9), /^\w+$/), "no"),
      age: Maybe(All(Number, Int, NumGE(0))),
      role: Any("admin", "guest"),
      friends: ArrayOf(lazy(() => User)),
    });
    assert.deepEqual(toJSONSchema(User), {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      type: "object",
      properties: {
        name: { type: "string", minLength: 1, maxLength: 9, pattern: "^\\w+$" },
        age: { anyOf: [{ type: "null" }, { type: "integer", minimum: 0 }] },
        role: { type: "string", enum: ["admin", "guest"] },
        friends: { type: "array", items: { $ref: "#" } },
      },
      required: ["name", "role", "friends"],
      additionalProperties: false,
    });
  });

  it("names the path of a part that has no schema, or leaves it open", () => {
    for (const [part, reason] of [
      [(text) => text, "It runs code"],
      [z.string(), "It runs code"],
      [Date, "JSON has no such values"],
      [NumGT(0), "Write All(Number, …)"],
      [/a/, "Write All(String, …)"],
      [All(String, /^.$/), "the flag u"],
      [All(String, /a/i), "the flag i"],
      [tupleWithRest([], [1]), "from the end"],
      [Shape({ length: Number }), "All(HashRef, …)"],
    ]) {
      const Order = Shape({ items: ArrayOf(Tuple(1, Shape({ "a b": part }))) });
      assert.throws(
        () => toJSONSchema(Order),
        ({ message }) => message.startsWith('items[*][1]["a b"]: ') && message.includes(reason),
      );
    }
    const { properties, required } = toJSONSchema(
      Shape({ a: All(String, assert.fail), b: assert.fail, c: Not(assert.fail), d: Date }),
      { open: true },
    );
    assert.deepEqual(properties, { a: { type: "string" }, b: true, c: true, d: true });
    assert.deepEqual(required, ["a", "d"]);
  });

  it("refuses recursion that has no end", () => {
    const Loop = Any(
      Number,
      lazy(() => Loop),
    );
    const endless = () => ArrayOf(lazy(endless));
    assert.throws(() => toJSONSchema(Loop), /refers to itself outside any container/);
    assert.throws(() => toJSONSchema(endless()), /a new constraint at every level/);
  });

  it("is offered as a Standard JSON Schema, by a constraint that works as before", () => {
    const Pair = Tuple(String, (n) => n > 0);
    const Offered = withJSONSchema(Pair);
    const { jsonSchema, validate } = Offered["~standard"];
    const options = { target: "draft-07", libraryOptions: { open: true } };
    assert.deepEqual(jsonSchema.input(options).items, [{ type: "string" }, true]);
    assert.deepEqual(jsonSchema.output(options), jsonSchema.input(options));
    assert.throws(() => jsonSchema.input({ target: "draft-07" }), /^TypeError: \[1\]: /);
    assert.throws(() => jsonSchema.input({ target: "openapi-3.0" }), /got "openapi-3\.0"/);
    assert.deepEqual(
      [is([["a", 1]], ArrayOf(Offered)), validate([1, 1]).issues[0].path],
      [true, [0]],
    );
    assert.equal(Pair["~standard"].jsonSchema, undefined);
  });
});
