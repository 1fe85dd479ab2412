import assert from "node:assert/strict";
import fc from "fast-check";
import {
  All,
  ArrayOf,
  assertIs,
  failuresOf,
  HashOf,
  is,
  lazy,
  Maybe,
  NumGT,
  Shape,
  Tuple,
} from "fp-equal.macro/runtime";
import { z } from "zod";

const pathsOf = (value, constraint) =>
  failuresOf(value, constraint).map(({ path }) => path.join("."));
const Tree = Shape({
  name: String,
  children: ArrayOf(lazy(() => Tree)),
  parent: Maybe(lazy(() => Tree)),
});

describe("failuresOf", () => {
  it("gives each failure in order, and none for a value that passes", () => {
    const Form = Shape({
      name: String,
      age: All(Number, NumGT(0)),
      home: Maybe(Shape({ at: Tuple(Number, Number) })),
    });
    const form = { name: 1, age: "x", home: { at: ["a", "b"] } };
    const expected = [
      { path: ["name"], message: "expected String, got 1" },
      { path: ["age"], message: 'expected Number, got "x"' },
      { path: ["home", "at", 0], message: 'expected Number, got "a"' },
      { path: ["home", "at", 1], message: 'expected Number, got "b"' },
    ];
    assert.deepEqual(
      [failuresOf(form, Form), Form["~standard"].validate(form).issues],
      [expected, expected],
    );
    assert.deepEqual(
      [failuresOf({ name: "a", age: 1 }, Form), failuresOf(1, 2)],
      [[], [{ path: [], message: "expected 2, got 1" }]],
    );
  });

  it("finds exactly the leaves that fail, the first as assertIs does", () => {
    const leaf = fc.constantFrom(1, 2, "bad");
    const Table = HashOf(ArrayOf(Tuple(Number, Number)));
    const tables = fc.dictionary(
      fc.constantFrom("a", "b", "c"),
      fc.array(fc.tuple(leaf, leaf), { maxLength: 4 }),
    );
    const property = fc.property(tables, (table) => {
      const bad = Object.entries(table).flatMap(([key, rows]) =>
        rows.flatMap((row, at) =>
          row.flatMap((cell, column) => (cell === "bad" ? `${key}.${at}.${column}` : [])),
        ),
      );
      assert.deepEqual(pathsOf(table, Table), bad);
      assert.equal(is(table, Table), bad.length === 0);
      if (bad.length > 0)
        assert.throws(() => assertIs(table, Table), {
          message: `${bad[0].replace(/\.(\d)/g, "[$1]")}: expected Number, got "bad"`,
        });
    });
    fc.assert(property, { seed: 14 });
  });

  it("stops at 100", () => {
    assert.equal(failuresOf(new Array(1e9), ArrayOf(String)).length, 100);
    assert.equal(failuresOf([Array(300).fill(1)], ArrayOf(z.array(z.string()))).length, 100);
  });

  it("lists all that another library's schema says", () => {
    assert.deepEqual(
      pathsOf({ a: {}, b: 1 }, Shape({ a: z.object({ x: z.string(), y: z.string() }), b: String })),
      ["a.x", "a.y", "b"],
    );
  });

  it("lists a shared object at each place, and does not go round a cycle", () => {
    const shared = { name: 1, children: [] };
    assert.deepEqual(pathsOf({ name: "", children: [shared, shared] }, Tree), [
      "children.0.name",
      "children.1.name",
    ]);
    const root = { name: 1, children: [] };
    root.children.push(
      { name: "", children: [], parent: root },
      { name: 2, children: [], parent: root },
    );
    assert.deepEqual(pathsOf(root, Tree), ["name", "children.1.name"]);
    const all = Array.from({ length: 40 }, (_, index) => ({ name: index ? "" : 0 }));
    for (const node of all) node.children = all;
    assert.deepEqual(pathsOf(all[0], Tree), ["name"]);
  });

  it("follows data deeper than the stack", () => {
    let tree = { name: 1, children: [] };
    for (let depth = 0; depth < 20_000; depth++)
      tree = { name: "", children: [tree], parent: depth ? null : 7 };
    assert.deepEqual(
      failuresOf(tree, Tree).map(({ path }) => path.at(-1)),
      ["name", "parent"],
    );
  });

  it("reports a later field that throws, where is would have stopped before it", () => {
    const nonEmpty = (text) => text.length > 0;
    const value = {
      a: 1,
      get c() {
        throw new Error("getter");
      },
    };
    const messages = failuresOf(value, Shape({ a: String, b: nonEmpty, c: String })).map(
      ({ message }) => message,
    );
    assert.match(messages[1], /^expected nonEmpty, got undefined \(the test threw .*TypeError/);
    assert.equal(messages[2], "expected String, got <unreadable>");
  });
});
