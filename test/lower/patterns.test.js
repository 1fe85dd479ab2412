import assert from "node:assert/strict";
import { compile, macros, run } from "../support/babel.js";

// specialize.test.js compares random patterns with the runtime.

const IMPORT =
  'import { Any, ArrayOf, assertIs, Maybe, Not, Shape, Tuple } from "fp-equal.macro";\n';
const valueOf = (expression) => run(`${IMPORT}export default (${expression});`).default;

describe("patterns", () => {
  it("mean Shape and Tuple, in depth and inside our constraints", () => {
    assert.equal(
      valueOf("`${Shape({ a: [1, { b: String }], c: Maybe(ArrayOf({ d: Any([], {}) })) })}`"),
      valueOf(
        "`${Shape({ a: Tuple(1, Shape({ b: String })), c: Maybe(ArrayOf(Shape({ d: Any(Tuple(), Shape({})) }))) })}`",
      ),
    );
    assert.deepEqual(
      valueOf("[[1] is [1], [1, 2] is [1], ({ a: 1, b: 2 }) is { a: 1 }, null is not {}]"),
      [true, false, true, true],
    );
  });

  it("are syntax, so an object in a variable is still no constraint", () => {
    assert.throws(() => valueOf("((pattern) => ({}) is pattern)({ a: 1 })"), /TypeError.*Shape/);
    assert.throws(
      () => valueOf("((inner) => ({ a: {} }) is { a: inner })({})"),
      /TypeError.*Shape/,
    );
    assert.throws(
      () => valueOf("((ArrayOf) => [] is ArrayOf({ a: 1 }))((given) => given)"),
      TypeError,
    );
  });

  it("leave a literal with check or ~standard its meaning", () => {
    const standard =
      '{ "~standard": { version: 1, vendor: "v", validate: (value) => ({ value }) } }';
    assert.deepEqual(
      valueOf(
        `[1 is { check: (n) => n > 0 }, [0] is [{ check(n) { return n > 0; } }], 1 is ${standard}]`,
      ),
      [true, false, true],
    );
    assert.equal(valueOf("({ check: 'x' }) is Shape({ check: String })"), true);
  });

  it("take variables and calls as fields, evaluated once and in order", () => {
    const code = `const log = [], see = (value) => (log.push(value), value), a = 1;
      export default [({ a: 1, b: [2, 3] }) is { a, [see("b")]: [see(2), see(3)] }, null is { a: see(4) }, log];`;
    assert.deepEqual(run(code).default, [true, false, ["b", 2, 3, 4]]);
    const numbered =
      "const log = [], see = (n) => log.push(n); null is { a: see(1), 0: { [see(2)]: 0 }, 1: see(3) }; export default log;";
    assert.deepEqual(run(numbered).default, [1, 2, 3]);
  });

  it("name a field by the value of a numeric key", () => {
    assert.equal(valueOf("({ 16: 1, 1000: 2 }) is { 0x10n: 1, 1e3: 2 }"), true);
  });

  it("work under the macro alone", () => {
    const code =
      'import { ArrayOf, is } from "fp-equal.macro"; export default [is([{ a: 1 }], ArrayOf({ a: Number })), is({ a: [1] }, { a: [2] })];';
    assert.deepEqual(run(code, { plugins: [macros] }).default, [true, false]);
  });

  it("build nothing when they are tested", () => {
    const output = compile(
      `${IMPORT}export const f = (x, id) => x is { kind: "a", at: [Number, Maybe({ b: Date })], id, items: ArrayOf({ n: Not(null) }) };`,
    );
    const body = output.slice(output.indexOf("export const f"));
    assert.match(body, /^export const f = \(x, id\) => [\w(), ]+;$/);
    assert.doesNotMatch(output, /(?:Shape|Tuple|ArrayOf|Maybe)\(|=> *\{|\bnew\b/);
  });

  it("leave a literal its own test, however it comes by that", () => {
    const declarations = `const validator = { check(n) { return n === 1 && this.list?.[1].at !== 0; } };
      const key = "check", { check } = validator, list = [0, 1];`;
    for (const literal of [
      '{ ...validator, name: "one" }',
      "{ ...validator, list: [{ list }, { at: 1 }] }",
      "{ [key]: check }",
      "{ __proto__: validator }",
      '{ ...Any(1), name: "one" }',
    ]) {
      const tests = `1 is #, 2 is #, [1] is [#], 1 is Not(#), match (1 : is) { case (#) => true }`;
      const code = `${IMPORT}${declarations} export default [${tests.replaceAll("#", literal)}];`;
      assert.deepEqual(run(code).default, [true, false, true, false, true], literal);
    }
  });

  it("take a spread of fields for a pattern, in depth", () => {
    const code = `const base = { kind: "move", check: Boolean }, move = { ...base, check: false, to: [1, { x: 2 }] };
      export default [move is { ...base }, move is { ...base, to: [1, { x: Number }] },
        move is { ...base, to: [1, { x: String }] }, ({ kind: "pass" }) is { ...base }];`;
    assert.deepEqual(run(code).default, [true, true, false, false]);
  });
});
