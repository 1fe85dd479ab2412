import assert from "node:assert/strict";
import fc from "fast-check";
import { run } from "../support/babel.js";

const { proxy: revoked, revoke } = Proxy.revocable({}, {});
revoke();
const VALUES = [
  ...[null, undefined, "a", 1, revoked, [], () => {}, Object.assign(() => {}, { type: "a" })],
  ...["a", "b", "c", 1, null, undefined, NaN].flatMap((type) =>
    [1, "text", undefined].map((n) => ({ type, n })),
  ),
  Object.defineProperty({}, "type", { get: () => assert.fail() }),
];

const LABELS = [
  ...[
    '"a"',
    '"b"',
    "1",
    "null",
    "undefined",
    "Kind.C",
    "Kind.Texts",
    "Kind.isText",
    "String",
  ].flatMap((type) => [
    `{ type: ${type} }`,
    `{ type: ${type}, n: Number }`,
    `{ n: isText, type: ${type} }`,
    `{ n: Number, type: ${type} }`,
    `{ type: ${type}, n: note(1) }`,
  ]),
  ...["{ n: 1 }", "[]", "null", "isText"],
];
const label = fc.tuple(fc.constantFrom(...LABELS), fc.constantFrom("", "", "note(false)", "x?.n"));
const PRELUDE = `const Kind = { C: "c", Texts: String }, log = [], note = (value) => (log.push(value), value);
  const isText = (value) => typeof note(value) === "string";
  Kind.isText = isText;
  const observe = (choose) => VALUES.map((x) => { log.length = 0; return [choose(x), ...log]; });`;

describe("a match over patterns", () => {
  it("picks the arm that testing each in turn does, with the same effects", () => {
    const arms = fc.array(label, { minLength: 2, maxLength: 6 });
    const rows = fc.sample(arms, { seed: 17, numRuns: 120 }).map((labels) => {
      const spell = (write) =>
        labels.map(([pattern, guard], index) => write(pattern, guard, index)).join(" ");
      const head = (pattern, guard) => `case (${pattern}) ${guard && `if (${guard})`}`;
      return `[
        (x) => { ${spell((pattern, guard, index) => `if (x is ${pattern} && ${guard || true}) return ${index};`)} return -1; },
        (x) => match (x : is) { ${spell((pattern, guard, index) => `${head(pattern, guard)} => ${index},`)} default => -1 },
        (x) => { match (x : is) { ${spell((pattern, guard, index) => `${head(pattern, guard)} { return ${index}; }`)} } return -1; },
      ].map(observe)`;
    });
    const results = run(`${PRELUDE} export default [${rows}];`, { globals: { VALUES } }).default;
    results.forEach(([expected, ...others], index) =>
      assert.deepEqual(others, [expected, expected], rows[index]),
    );
  });

  const ARMS = ["a", "b", "c"].map((type) => `case ({ type: "${type}", n: Number })`);
  const FORMS = {
    value: `match (x : is) { ${ARMS.map((arm, index) => `${arm} => ${index}`)} }`,
    statement: `{ match (x : is) { ${ARMS.map((arm, index) => `${arm} { return ${index}; }`).join(" ")} } }`,
  };
  for (const [name, body] of Object.entries(FORMS)) {
    it(`reads a shared field once, as a ${name}`, () => {
      const reads = [];
      const watched = new Proxy(
        { type: "c", n: 1 },
        { get: (target, key) => (reads.push(key), target[key]) },
      );
      assert.equal(run(`export default (x) => ${body};`).default(watched), 2);
      assert.deepEqual(reads, ["type", "n"]);
    });
  }

  it("sees what a guard has done to that field", () => {
    const code = `const x = { type: "a" };
      export default match (x : is) {
        case ({ type: "a" }) if (((x.type = "b"), false)) => 1,
        case ({ type: "b" }) if (false) => 2,
        case if (((x.type = "c"), false)) => 3,
        case ({ type: "c" }) => 4,
      };`;
    assert.equal(run(code).default, 4);
  });

  it("takes no primitive for an object, whatever the field", () => {
    const tests = [
      ["length", 1, 2],
      ["0", '"a"', '"b"'],
      ["type", "undefined", '"a"'],
      ["type", "null", '"a"'],
    ].map(
      ([key, first, second]) =>
        `(x) => match (x : is) { case ({ ${key}: ${first} }), case ({ ${key}: ${second} }) => true, default => false }`,
    );
    const code = `export default [${tests}].flatMap((test) => ["a", 1, true, 1n, null].filter(test));`;
    assert.deepEqual(run(code).default, []);
  });

  it("sees what a predicate has done to that field", () => {
    const code = `const x = { type: "a" }, retypes = () => ((x.type = "b"), false);
      export default match (x : is) { case ({ type: "a", n: retypes }) => 1, case ({ type: "b" }) => 2 };`;
    assert.equal(run(code).default, 2);
  });

  it("calls a predicate only once the fields before it have passed", () => {
    const code = `const texts = { isLong: (text) => text.length > 3, isShort: (text) => text.length < 2 };
      export default [{}, { id: 1, text: "a" }].map((x) => match (x : is) {
        case ({ id: Number, text: texts.isLong }) => "long",
        case ({ id: Number, text: texts.isShort }) => "short",
        default => "other",
      });`;
    assert.deepEqual(run(code).default, ["other", "short"]);
  });
});
