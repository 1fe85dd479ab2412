import assert from "node:assert/strict";
import { inspect } from "node:util";
import fc from "fast-check";
import { failuresOf } from "fp-equal.macro/runtime";
import { assertRefused, compile, run } from "../support/babel.js";
import { bindingsOf, patterns, sourceOf, values } from "../support/patterns.js";

const HEADER = 'import { Any, ArrayOf, Not, Shape } from "fp-equal.macro";\n';
const valueOf = (expression, before = "") =>
  run(`${HEADER}${before}\nexport default (${expression});`).default;

describe("match on patterns", () => {
  it("agrees with a plain interpreter, as a value, as a statement and after `is`", () => {
    const outcomes = { hit: 0, missed: 0 };
    const topics = fc.sample(values, { seed: 1, numRuns: 400 });
    for (const arms of fc.sample(fc.array(patterns, { minLength: 1, maxLength: 4 }), {
      seed: 1,
      numRuns: 150,
    })) {
      const written = arms.map((pattern, index) => {
        const names = [];
        const label = sourceOf(pattern, names);
        return { label, result: `[${index}, ${names}]`, bare: sourceOf(pattern) };
      });
      const code = `${HEADER}export default [
        (x) => match (x) { ${written.map(({ label, result }) => `case (${label}) => ${result},`).join(" ")} default => [] },
        (x) => { match (x) { ${written.map(({ label, result }) => `case (${label}) { return ${result}; }`).join(" ")} } return []; },
        (x) => [${written.map(({ bare }) => `x is (${bare})`)}].indexOf(true),
        (x) => match (x : is) { ${written.map(({ bare }, index) => `case (${bare}) => ${index},`).join(" ")} default => -1 },
      ];`;
      const [asValue, asStatement, byIs, byOperator] = run(code).default;
      for (const topic of topics) {
        const index = arms.findIndex((pattern) => bindingsOf(pattern, topic));
        const expected = index < 0 ? [] : [index, ...bindingsOf(arms[index], topic)];
        outcomes[index < 0 ? "missed" : "hit"]++;
        assert.deepEqual(
          [asValue(topic), asStatement(topic), byIs(topic), byOperator(topic)],
          [expected, expected, index, index],
          `${inspect(topic, { depth: 9 })} in ${code}`,
        );
      }
    }
    assert.ok(Math.min(outcomes.hit, outcomes.missed) > 10_000, JSON.stringify(outcomes));
  });

  it("has none of the traps of a literal after `is`", () => {
    assert.equal(
      valueOf("match ({ check: true }) { case ({ check: Boolean }) => 1, default => 2 }"),
      1,
    );
    assert.equal(valueOf("match (5) { case (_) => 1, default => 2 }", "const _ = 6;"), 1);
    const topic = "{ get a() { throw new RangeError(); } }";
    assert.throws(
      () => valueOf(`match (${topic}) { case ({ a: 1 }) => 1, default => 2 }`),
      RangeError,
    );
  });

  it("takes a condition as a label where the topic is `true`, and as a field", () => {
    assert.equal(valueOf("match (true) { case (1 > 2) => 1, case (1 is Number) => 2 }"), 2);
    assert.equal(valueOf("match ([false]) { case ([2 > 1]) => 1, case ([!1]) => 2 }"), 2);
  });

  it("names an `or` or another operator's result, in TypeScript too", () => {
    const code =
      "match (x) { case ([1 or 2 as const a, 1 + 1 as const b, 1 equ 1 as const c]) {} }";
    assert.equal(compile(code, { syntax: ["typescript"] }), compile(code));
  });

  it("gives a guard's function the name of its own label, where labels share an arm", () => {
    const labels = "case ([const x, _]) if (!kept.push(() => x)), case ([_, const x])";
    for (const code of [
      `match ([1, 2]) { ${labels} => kept.push(() => x) };`,
      `match ([1, 2]) { ${labels} { kept.push(() => x); } }`,
    ])
      assert.deepEqual(valueOf("kept.map((read) => read())", `const kept = []; ${code}`), [1, 2]);
    assertRefused(
      "match (y) { case ([const x]) if (await f(() => ▶x)), case (const x) {} }",
      /an arm of its own/,
    );
  });

  it("needs the key for a name or a wildcard, and takes an inherited one only if not every object has it", () => {
    const has = (key, topic) =>
      valueOf(
        `[match (${topic}) { case ({ ${key}: const found }) => true, default => false }, (${topic}) is { ${key}: _ }]`,
      );
    assert.deepEqual(has("a", "{ a: undefined }"), [true, true]);
    assert.deepEqual(has("a", "{}"), [false, false]);
    assert.deepEqual(has("size", "new Map()"), [true, true]);
    assert.deepEqual(has("toString", "{}"), [false, false]);
  });

  it("gives each evaluation names of its own, which hide others only in their arm", async () => {
    const sum =
      "const sum = (xs) => match (xs) { case ([]) => 0, case ([const x, ...const more]) => sum(more) + x };";
    assert.equal(valueOf("sum([1, 2, 3])", sum), 6);
    assert.deepEqual(
      valueOf(
        "[1, 2].map((n) => match (n) { case (1 as const x) => ({ x }), default => x })",
        "const x = 9;",
      ),
      [{ x: 1 }, 9],
    );
    const later =
      "(async () => { const reads = []; for (const n of [1, 2]) reads.push(match ([n]) { case ([const m]) => (await 0, () => m) }); return reads.map((read) => read()); })()";
    assert.deepEqual(await valueOf(later), [1, 2]);
  });

  it("throws where no label hits, with the value", () => {
    assert.throws(() => valueOf("match ([1, 2]) { case ([_]) => 1 }"), {
      name: "TypeError",
      message: /\[1, 2\]/,
    });
  });

  it("gives the value that nothing fits as the cause, and runs none of its getters", () => {
    assert.throws(
      () => valueOf('match ({ a: ["x"], get b() { throw 1; } }) { case (1) => 1 }'),
      ({ message, cause }) => message.includes('{ a: ["x"], b: … }') && cause.a[0] === "x",
    );
  });

  it("builds no array for a pair, and copies a rest only for the arm that is chosen", () => {
    const code = compile("(a, b) => match ([a, b]) { case ([1, { const k }]) => k, default => 0 }");
    assert.doesNotMatch(code, /\[|try|function _/);
    const list = "Object.assign([1, 2], { slice: () => ++copies })";
    const arms = "case ([const a, ...const r]) if (a > 1) => 0, case ([_, ...const r]) => r";
    assert.equal(valueOf(`match (${list}) { ${arms} }`, "let copies = 0;"), 1);
  });

  it("tests what it has read, though a guard changes it, where `is` reads again", () => {
    const arms =
      "case ([{ a: 1 }]) if ((x.a = 2, false)) => 0, case ([{ a: 2 }]) => 2, default => 1";
    assert.equal(valueOf(`match ([x]) { ${arms} }`, "const x = { a: 1 };"), 1);
    assert.equal(valueOf(`match ([x] : is) { ${arms} }`, "const x = { a: 1 };"), 2);
  });

  it("counts a getter that throws as a miss with `is`, in a pair too", () => {
    const arms = "case ([{ a: 1 }, _]) => 1, case ([{ a: 2 }, _]) => 2, default => 3";
    assert.equal(valueOf(`match ([{ get a() { throw 1; } }, 0] : is) { ${arms} }`), 3);
  });

  it("grows in step with its source, though its arms overlap", () => {
    const sizeOf = (count) => {
      const arms = Array.from({ length: count }, (_, index) => {
        const fields = [0, 1, 2].map((step) => `k${(index * 7 + step * 3) % 10}: ${index % 4}`);
        return `case ({ ${fields} }) => 1,`;
      });
      return compile(`(x) => match (x) { ${arms.join("")} }`).length;
    };
    assert.ok(sizeOf(200) < 11 * sizeOf(20));
  });

  it("leaves a function that an arm gives without a name", () => {
    const arms = "case ({ a: 1, b: 1 }) => () => {}, case ({ a: 1, b: 2 }) => 0, case (_) => 0";
    assert.equal(valueOf(`match ({ a: 1, b: 1 }) { ${arms} }`).name, "");
  });

  it("leaves plain code its meaning", () => {
    const before = "const match = (base) => base, or = 3;";
    assert.equal(
      valueOf(
        "new (class extends match(Object) { case(n) { return n equ or; } })().case(3)",
        before,
      ),
      true,
    );
  });

  for (const [code, remedy] of [
    ["match (x) { case ({ ▶let n }) => 0 }", /one name at a time/],
    ["match (x) { case ({ ▶const n: m }) => 0 }", /one name at a time/],
    ["match (x) { case ([▶const n = 1]) => 0 }", /one name at a time/],
    ["match (x) { case (▶const { n }) => 0 }", /one name at a time/],
    ["match (x) { case (▶const n if (n)) => 0 }", /A guard is written/],
    ["match (x) { case ([const n] ▶if (n)) => 0 }", /A guard is written/],
    ["match (x) { case (Number ▶and Int) => 0 }", /`All\(a, b\)`/],
    ["match (x) { case ({ n: not ▶1 }) => 0 }", /`Not\(a\)`/],
    ["match (x) { case ({ n: ▶>= 1 }) => 0 }", /no comparison/],
    ["match (x) { case (▶x > 1) => 0 }", /this is a condition/],
    ["match (x) { case (▶!x) => 0 }", /this is a condition/],
    ["match (x) { case (▶x is String) => 0 }", /this is a condition/],
    ["match (x) { case (▶1 | 2) => 0 }", /`a or b`/],
    ["match (x) { case ({ a: ▶1 || 2 }) => 0 }", /`a or b`/],
    ["match (x) { case ({ ▶id }) => 0 }", /const id/],
    ["match (x) { case ([const a, const ▶a]) => 0 }", /`a`/],
    ["match (x) { case ([const a]), case (▶{ const b }) => 0 }", /same names/],
    ["match (x) { case ([▶const a] or 1) => 0 }", /`or`/],
    ["match (x) { case (Not([▶const a])) => 0 }", /name/],
    ["match (x) { case ([..., 1, ▶...]) => 0 }", /one rest/],
    ["match (x) { case (const a) => ▶a = 1 }", /`a`/],
    ["▶match (x, y) { case (1) => 0 }", /\[a, b\]/],
    ["match (x : is) { case ({ ▶const a }) => 0 }", /match \(/],
    ["x is [▶const a]", /match \(/],
    ["x ▶or y", /`or`/],
  ]) {
    it(`refuses ${code.replace("▶", "")}`, () => assertRefused(`${HEADER}f(${code});`, remedy));
  }
});

describe("a pattern after `is`", () => {
  it("keeps the meaning of a variable named _, of a spread list, and of a user's `or`", () => {
    assert.deepEqual(valueOf("[5 is _, 6 is _]", "const _ = 6;"), [false, true]);
    assert.deepEqual(
      valueOf("[[1, 2] is [...two], [1] is [...two]]", "const two = [Number, Number];"),
      [true, false],
    );
    const own =
      'import { infix } from "fp-equal.macro"; infix("or", (a, b) => a + b, { cls: "add" });';
    assert.equal(valueOf("3 is (1 or 2)", own), true);
  });

  it("reports a failure beside a rest at the element's own index", () => {
    const constraint = valueOf("Shape({ row: [String, ...ArrayOf(Number), null] })");
    const [{ path }] = failuresOf({ row: ["a", 1, "2", null] }, constraint);
    assert.deepEqual(path, ["row", 2]);
  });
});
