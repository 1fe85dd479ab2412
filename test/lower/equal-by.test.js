import assert from "node:assert/strict";
import { createRequire } from "node:module";
import fc from "fast-check";
import { compile, execute, macros, ROOT, run } from "../support/babel.js";
import { outputOf, spawn } from "../support/project.js";

const runtime = createRequire(import.meta.url)("fp-equal.macro/runtime");
const { eqv, is } = runtime;
const IMPORT =
  'import { Any, ArrayOf, Defined, equalBy, Exact, HashOf, lazy, Length, MapOf, Maybe, Message, SetOf, Shape, Tuple } from "fp-equal.macro";\n';

/** The exports of a program, compiled and not. */
function bothWays(declarations, exported) {
  return [
    run(`${IMPORT}${declarations} export default ${exported};`).default,
    execute(`${declarations} module.exports = ${exported};`, runtime),
  ];
}

// A kind is the text of a constraint, with values that pass it and have no further field. There are few
// of each leaf, so that two random values are often equal.
const kind = (text, values) => ({ text, values });
const LEAVES = [
  kind("String", fc.constantFrom("", "a")),
  kind("Number", fc.constantFrom(0, -0, 1)),
  kind(
    "Length(1)",
    fc.nat(2).map((index) => ["a", ["a"], [{}]][index]),
  ),
  kind("undefined", fc.constant(undefined)),
  kind(
    "Date",
    fc.constantFrom(0, NaN).map((time) => new Date(time)),
  ),
  kind(
    "Defined",
    fc.nat(3).map((index) => [NaN, [NaN], new Set([{ a: 1 }]), { a: 1 }][index]),
  ),
  kind(
    "Any(String, Shape({}))",
    fc.nat(2).map((index) => ["a", {}, { more: 1 }][index]),
  ),
];
const withoutSomeUndefined = (values) =>
  fc.tuple(values, fc.boolean()).map(([record, drops]) => {
    const entries = Object.entries(record).filter(([, value]) => !drops || value !== undefined);
    return Object.fromEntries(entries);
  });
const kinds = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES),
    tie("any").map(({ text, values }) =>
      kind(`Maybe(${text})`, fc.oneof(values, fc.constantFrom(null, undefined))),
    ),
    tie("any").map(({ text, values }) => kind(`Message(${text}, "no")`, values)),
    tie("any").map(({ text, values }) =>
      kind(`Exact({ a: ${text} })`, withoutSomeUndefined(fc.record({ a: values }))),
    ),
    tie("any").map(({ text, values }) =>
      kind(
        `SetOf(${text})`,
        fc.array(values, { maxLength: 2 }).map((members) => new Set(members)),
      ),
    ),
    fc.tuple(tie("any"), tie("any")).map(([a, b]) =>
      kind(
        `MapOf(${a.text}, ${b.text})`,
        fc.array(fc.tuple(a.values, b.values), { maxLength: 2 }).map((entries) => new Map(entries)),
      ),
    ),
    tie("any").map(({ text, values }) => kind(`lazy(() => ${text})`, values)),
    tie("any").map(({ text, values }) =>
      kind(`ArrayOf(${text})`, fc.array(values, { maxLength: 2 })),
    ),
    tie("any").map(({ text, values }) =>
      kind(`HashOf(${text})`, fc.dictionary(fc.constantFrom("a", "b"), values, { maxKeys: 2 })),
    ),
    fc
      .tuple(tie("any"), tie("any"))
      .map(([a, b]) => kind(`Tuple(${a.text}, ${b.text})`, fc.tuple(a.values, b.values))),
    {
      weight: 3,
      arbitrary: fc
        .tuple(tie("any"), tie("any"), fc.constantFrom("b", "0", "toString"))
        .map(([a, b, key]) =>
          kind(
            `Shape({ a: ${a.text}, ${key}: ${b.text} })`,
            withoutSomeUndefined(fc.record({ a: a.values, [key]: b.values })),
          ),
        ),
    },
  ),
})).any;

describe("equalBy", () => {
  it("pairs the members of Sets and Maps one to one, by the named fields alone", () => {
    const declarations = `const Id = Shape({ id: Number }), Net = MapOf(String, lazy(() => Net));`;
    const all = "[SetOf(Id), MapOf(Id, Id), Net].map((each) => equalBy(each))";
    const ids = (...list) => list.map((id) => ({ id, more: Symbol() }));
    const set = (...list) => new Set(ids(...list));
    const map = (...pairs) => new Map(pairs.map((pair) => ids(...pair)));
    const loop = (net = new Map()) => net.set("next", net);
    for (const [sameSet, sameMap, sameNet] of bothWays(declarations, all)) {
      assert.equal(sameSet(set(1, 2, 1), set(2, 1, 1)), true);
      assert.equal(sameSet(set(1, 2, 1), set(2, 1, 2)), false);
      assert.equal(sameMap(map([1, 2], [1, 3]), map([1, 3], [1, 2])), true);
      assert.equal(sameMap(map([1, 2], [4, 3]), map([1, 3], [4, 2])), false);
      assert.equal(sameNet(loop(), loop()), true);
      assert.equal(sameNet(loop(), new Map([["next", new Map()]])), false);
    }
  });

  it("agrees with eqv on values with no further fields, compiled or not", () => {
    const sample = fc.sample(kinds, { seed: 17, numRuns: 150 });
    const declarations = sample.map(({ text }, index) => `const C${index} = ${text};`).join("\n");
    const exported = sample.map(
      ({ text }, index) => `[C${index}, equalBy(C${index}), equalBy(${text})]`,
    );
    const answers = [];
    for (const results of bothWays(declarations, `[${exported}]`)) {
      sample.forEach(({ text, values }, index) => {
        const [constraint, ...comparers] = results[index];
        const [some, copies] = [0, 1].map(() => fc.sample(values, { seed: index, numRuns: 8 }));
        for (const a of some) {
          assert.ok(is(a, constraint), text);
          for (const b of copies) {
            const expected = eqv(a, b);
            answers.push(expected);
            for (const compare of comparers)
              assert.equal(compare(a, b), expected, `${text} on ${runtime.show([a, b])}`);
          }
        }
      });
    }
    assert.ok([true, false].every((answer) => answers.filter((is) => is === answer).length > 3000));
  });

  const NODE =
    "const Node = Shape({ mark: Number, next: Maybe(lazy(() => Node)), all: ArrayOf(lazy(() => Node)) });";
  const node = (mark, next = null) => ({ mark, next, all: [] });

  it("agrees with eqv on graphs with cycles", () => {
    const index = fc.nat(3);
    const outline = fc.array(fc.tuple(fc.nat(5), index, fc.array(index, { maxLength: 1 })), {
      minLength: 1,
      maxLength: 4,
    });
    const build = (rows) => {
      const nodes = rows.map(([mark]) => node(mark > 4 ? 1 : 0));
      const at = (position) => nodes[position % nodes.length];
      rows.forEach(([, next, all], position) =>
        Object.assign(at(position), { next: at(next), all: all.map(at) }),
      );
      return nodes[0];
    };
    const graphs = fc.sample(outline, { seed: 17, numRuns: 24 });
    for (const compare of bothWays(NODE, "equalBy(Node)")) {
      const answers = graphs.flatMap((first) =>
        graphs.map((second) => {
          const [a, b] = [first, second].map(build);
          assert.equal(compare(a, b), eqv(a, b), JSON.stringify([first, second]));
          return compare(a, b);
        }),
      );
      assert.ok(answers.filter(Boolean).length > graphs.length && answers.includes(false));
    }
  });

  it("ends on deep chains, on long rings of unlike length, and on shared parts", () => {
    const chain = (length, last) => Array.from({ length }).reduce((next) => node(0, next), last);
    const ring = (length) => {
      const last = node(0);
      return (last.next = chain(length - 1, last));
    };
    const doubling = () =>
      Array.from({ length: 90 }).reduce((next) => ({ ...node(0, next), all: [next] }), node(0));
    for (const compare of bothWays(NODE, "equalBy(Node)")) {
      assert.equal(compare(chain(50_000, node(1)), chain(50_000, node(1))), true);
      assert.equal(compare(chain(50_000, node(1)), chain(50_000, node(2))), false);
      assert.equal(compare(ring(20_011), ring(20_021)), true);
      assert.equal(compare(doubling(), doubling()), true);
    }
  });

  it("compares the listed fields and no others, and does not validate", () => {
    const exported = "equalBy(Shape({ id: Number, at: Maybe(Shape({ x: Number })), on: Date }))";
    for (const compare of bothWays("", exported)) {
      const make = (x, more) => ({ id: 1, at: { x, more }, on: new Date(5), more });
      assert.deepEqual(
        [compare(make(1, "a"), make(1, "b")), compare(make(1), make(2)), compare(make(1), null)],
        [true, false, false],
      );
      assert.equal(compare({ id: "no number" }, { id: "no number" }), true);
      assert.equal(
        [make(1)].some((value, index) => compare(value, make(1), index)),
        true,
      );
    }
  });

  it("takes a pattern, also under the macro alone", () => {
    const code = `${IMPORT}export default equalBy({ at: [Number] })({ at: [1], a: 1 }, { at: [1] });`;
    assert.deepEqual([run(code).default, run(code, { plugins: [macros] }).default], [true, true]);
  });

  it("is a straight line for a constraint from a compiled module, with no eval", () => {
    const code = `${IMPORT}const Place = Shape({ city: String });
      export const User = Shape({ tags: ArrayOf(String), home: Place, pets: HashOf({ age: Number }) });`;
    const compare = runtime.equalBy(run(code).User);
    assert.match(String(compare), /"tags"[^]*"home"[^]*"pets"/);
    assert.match(compile(code), /\["city"\][^]*\["age"\]/);
    assert.doesNotMatch(compile(code), /eval|Function/);
    const user = (city, age) => ({ tags: [], home: { city }, pets: { rex: { age, more: {} } } });
    assert.deepEqual(
      [user("a", 1), user("b", 1), user("a", 2)].map((other) => compare(user("a", 1), other)),
      [true, false, false],
    );
  });

  it("refuses what is no constraint", () => {
    assert.throws(() => runtime.equalBy({ id: Number }), /Expected a constraint.*Shape/);
    assert.throws(() => runtime.equalBy(), /equalBy takes one constraint/);
  });

  // In a process of its own, since React looks for a window once.
  it("keeps React from rendering a memo whose listed props are equal", () => {
    const program = compile(`${IMPORT}import { JSDOM } from "jsdom";
      const { window } = new JSDOM();
      for (const name of ["window", "document", "navigator"]) globalThis[name] ??= window[name];
      const { createElement, memo } = await import("react");
      const { flushSync } = await import("react-dom");
      const root = (await import("react-dom/client")).createRoot(document.createElement("div"));
      const Tags = memo(({ tags }) => console.log(tags.join()), equalBy({ tags: ArrayOf(String) }));
      for (const tags of [["a"], ["a"], ["b"]])
        flushSync(() => root.render(createElement(Tags, { tags })));`);
    const result = spawn(process.execPath, ["--input-type=module", "--eval", program], ROOT);
    assert.equal(outputOf(result), "a\nb\n");
  });
});
