import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { execute, run } from "../support/babel.js";

const runtime = createRequire(import.meta.url)("fp-equal.macro/runtime");

const { proxy: revoked, revoke } = Proxy.revocable([], {});
revoke();
const SAMPLES = "[new Date(), [], Promise.resolve(), new TypeError(), new Map(), {}, () => {}]";
const VALUES = [
  ...[null, undefined, 0, "", 7, revoked, Object.create(null), Object.create(Date.prototype)],
  ...execute(`module.exports = ${SAMPLES}`),
  ...runInNewContext(SAMPLES),
];

const CLASSES = `
  class Own {} class Heir extends Own {} class Fault extends TypeError {}
  class Sevens { static [Symbol.hasInstance](value) { return value === 7; } }
  class Checks { static check(value) { return value === 0; } } class CheckHeir extends Checks {}
  class Late {} Late.check = (value) => value === "" && "yes";
  class NoTest {} NoTest.check = "a field";
  class Schema {}
  Object.assign(Schema, { "~standard": { validate: (value) => (value === 7 ? { value } : { issues: [{}] }) } });
  class Swapped {} Swapped = Number;
  const Named = class {}, Alias = Date, Text = String, IsSeven = (value) => value === 7, Seven = 7;
  const instances = [Own, Heir, Fault, Checks, Late, NoTest, Named].map((type) => new type());`;
const NAMES =
  `Array Date Promise Error TypeError Map Own Heir Fault Sevens Checks CheckHeir Late NoTest Schema
  Swapped Named Alias Text IsSeven Seven`.split(/\s+/);

describe("`is` with a class", () => {
  it("gives the runtime's answer for every kind of class and of value", () => {
    const program = (spell) => `${CLASSES}
      module.exports = [...VALUES, ...instances].map((x) => [${NAMES.map(spell)}].map(Number).join(""));`;
    const compiled = run(
      program((name) => `x is ${name}`),
      { globals: { VALUES } },
    );
    const expected = execute(
      program((name) => `is(x, ${name})`),
      { ...runtime, VALUES },
    );
    assert.deepEqual(compiled, expected);
    NAMES.forEach((name, index) =>
      assert.ok(
        expected.some((row) => row[index] === "1"),
        name,
      ),
    );
  });

  it("follows an import that changes, and calls `is` only for what is no class", () => {
    let calls = 0;
    const models = { Kind: class {} };
    const counting = { ...runtime, is: (...operands) => (calls++, runtime.is(...operands)) };
    const { test } = run('import { Kind } from "models"; export const test = (x) => x is Kind;', {
      globals: { require: (name) => (name === "models" ? models : counting) },
    });
    assert.deepEqual(
      [test(new models.Kind()), test({}), test(revoked), calls],
      [true, false, false, 0],
    );
    models.Kind = "text";
    assert.deepEqual([test("text"), test({}), calls], [true, false, 2]);
  });

  it("refuses a promise from a check that the class was given later", () => {
    assert.throws(() => run("class A {} A.check = async () => false; 1 is A;"), /synchronous/);
  });
});
