import assert from "node:assert/strict";
import fc from "fast-check";
import { lower } from "fp-equal.macro/compile";
import ts from "typescript";
import {
  assertRefused,
  assertSameAsText,
  compile,
  evaluate,
  execute,
  run,
} from "../support/babel.js";

const ONE = 'match (n : equ) { case (1) => "one", default => "other" }';

describe("match as a value", () => {
  it("stands wherever an expression can", () => {
    for (const position of [
      "#",
      "`${#}`",
      "#.slice(0)",
      "#?.slice(0)",
      "'' + #",
      "# + ''",
      "0 || #",
      "n ? # : 0",
      "# ? # : 0",
      "[...[#]][0]",
      "({ [#]: # }).one",
      "((a = #) => a)()",
      "(({ a = # }) => a)({})",
      "new (class { a = # })().a",
      "(class { static a = # }).a",
      "(() => #)()",
      "(() => { for (let a = #; #; ) return #; })()",
      "(() => { for (const a of [#]) return a; })()",
      "(() => { # ; return # })()",
      "(() => { switch (#) { case #: return #; } })()",
      "match (# : equ) { case (#) if (#) => # }",
      "# equ 'one' && #",
    ]) {
      for (const match of [ONE, ONE.replace("(n", "(const m = +n"), ONE.replace("(n", "(+n")]) {
        const code = `const n = 1; export default (${position.replaceAll("#", match)});`;
        assert.equal(run(code).default, "one", code);
      }
    }
  });

  it("stands in JSX and in typed code", () => {
    const code = `const n = 1, h = (...all: unknown[]) => all.slice(1);
      export default <p a={${ONE}}>{match (const m: number = n as number : is) { case (1) => <b />, }}</p>;`;
    const compilerOptions = { jsx: "react", jsxFactory: "h", module: "commonjs" };
    assertSameAsText(code, { filename: "a.tsx" });
    const { outputText } = ts.transpileModule(lower(code, { filename: "a.tsx" }).code, {
      fileName: "a.tsx",
      compilerOptions,
    });
    assert.deepEqual(execute(outputText).default, [{ a: "one" }, [null]]);
  });

  it("shares await, yield, this and arguments with its function", async () => {
    const { f } = run(`export async function* f() {
      return match (await arguments[0] : equ) { case (yield "label") if (await this.ok) => [yield "arm", this.ok, arguments.length] };
    }`);
    const steps = f.call({ ok: "yes" }, 7, 8);
    const values = [await steps.next(), await steps.next("7"), await steps.next("sent")];
    assert.deepEqual(
      values.map(({ value }) => value),
      ["label", "arm", ["sent", "yes", 2]],
    );
  });

  it("evaluates its topic once, though a label or a condition changes the variable", () => {
    assert.equal(
      evaluate(
        "((n) => match (n : ===) { case (++n) => 'a', case (1) if (!++n) => 'b', case (1) => n })(1)",
      ),
      3,
    );
  });

  it("gives each evaluation its own named topic, which hides no other name", () => {
    const { reads, after } = run(`export const reads = []; const x = "outer";
      for (const n of [1, 2]) { reads.push(match (const x = n : is) { default => () => ({ x }) }); }
      export const after = [match (const x = 1 : is) { default => x }, x];`);
    assert.deepEqual(
      [reads.map((read) => read()), after],
      [
        [{ x: 1 }, { x: 2 }],
        [1, "outer"],
      ],
    );
  });

  it("gives a value, and no reference", () => {
    const code =
      "const o = { m() { return this; } }; export default (match (1 : is) { default => o.m })();";
    assert.equal(run(code).default, undefined);
  });

  it("throws a TypeError that shows the topic where nothing matches", () => {
    assert.throws(() => evaluate("match ({ a: [1] } : is) { case (String) => 1 }"), {
      name: "TypeError",
      message: /\{ a: \[1\] \}/,
    });
    assert.throws(() => evaluate("match (1 : is) {}"), TypeError);
  });

  it("does what the statement does, in the same order, for every operator", () => {
    const LABELS = {
      "===": "#",
      "==": "#",
      equ: "#",
      "===u": "#",
      eqv: "#",
      is: "#",
      "is not": "#",
      elem: "[#, 9]",
      "not elem": "[#]",
      "∈": "[#]",
    };
    const value = fc.constantFrom("1", "2", '"1"', '"a"', "null", "see(1)", 'see("a")');
    const label = fc.tuple(
      fc.option(value, { freq: 6 }),
      fc.constantFrom("", "", "see(true)", "see(false)", "x"),
    );
    const arms = fc.array(fc.array(label, { minLength: 1, maxLength: 2 }), { maxLength: 7 });
    const matches = fc.tuple(
      fc.constantFrom(...Object.keys(LABELS)),
      fc.constantFrom("x", "see(x)", "const t = see(x)"),
      arms,
    );
    const FUNCTIONS = {
      equ: "equ",
      "===u": "isNumEqu",
      eqv: "eqv",
      is: "is",
      "is not": "!is",
      elem: "elem",
      "not elem": "!elem",
      "∈": "elemNum",
    };
    const triples = fc
      .sample(matches, { seed: 14, numRuns: 150 })
      .map(([operator, topic, arms]) => {
        const filled = arms.map((labels) =>
          labels.map(([value, guard]) => [
            value && LABELS[operator].replace("#", value),
            guard || (value ? "" : "x"),
          ]),
        );
        const written = filled.map((labels) =>
          labels.map(
            ([value, guard]) => `case ${value ? `(${value})` : ""} ${guard && `if (${guard})`}`,
          ),
        );
        const test = (value) =>
          operator in FUNCTIONS ? `${FUNCTIONS[operator]}(t, ${value})` : `t ${operator} ${value}`;
        const plain = filled.map((labels) =>
          labels
            .map(([value, guard]) => [value && test(value), guard].filter(Boolean).join(" && "))
            .join(" || "),
        );
        return `[
        (x) => match (${topic} : ${operator}) { ${written.map((labels, index) => `${labels} => see(${index}), `).join("")} default => -1 },
        (x) => { match (${topic} : ${operator}) { ${written.map((labels, index) => `${labels} { return see(${index}); }`).join(" ")} } return -1; },
        (x) => { const t = ${topic.replace("const t = ", "")}; ${plain.map((condition, index) => `if (${condition}) return see(${index});`).join(" ")} return -1; }]`;
      });
    let seen;
    const code = `import { elem, elemNum, equ, eqv, is, isNumEqu, onWarning } from "fp-equal.macro";
      export { onWarning }; export default [${triples}];`;
    const { default: functions, onWarning } = run(code, {
      globals: { see: (value) => (seen.push(value), value) },
    });
    const restore = onWarning(() => {});
    try {
      functions.forEach((forms, index) => {
        for (const topic of [1, "1", 2, "a", null, undefined, 0]) {
          const [asValue, asStatement, plain] = forms.map(
            (form) => ((seen = []), [form(topic), seen]),
          );
          assert.deepEqual(
            [asValue, asStatement],
            [plain, plain],
            `${triples[index]} with ${topic}`,
          );
        }
      });
    } finally {
      restore();
    }
  });

  it("leaves calls of a function named match alone", () => {
    const code = "x = match(a ? b : c, d)\n{ e => f }\nmatch(a)\n{ }";
    assert.equal(compile(code), compile(code, { plugins: [] }));
  });

  for (const [code, message] of [
    ["match (a : equ) { case (1) => 1, case (2) ▶{} }", /all blocks, or all `=> value`/],
    ["match (a : equ) { case (1) {} default ▶=> 2 }", /all blocks, or all `=> value`/],
    ["x = match (a : equ) { case (1)▶: 2 }", /has an arrow/],
    ["x = match (a : equ) { case (1) => 1 ▶case (2) => 2 }", /expects `,` here, between two arms/],
    ["x = match (a : equ) { case (1) => 1▶; }", /expects `,` here/],
    ["x = match (a : equ) { case (1) => ▶{ return 1; } }", /one expression/],
    ["x = match (a : equ) { case (1) => ▶{ run(); } }", /one expression/],
    ["x = match (a : equ) { case (1) => ▶return 1 }", /one expression/],
    ["x = match (a : equ) { default => 1, ▶case (1) => 2 }", /`default` comes last/],
    ["x = match (a : equ) { case (1) if ▶b => 2 }", /around the condition/],
    ["x = match (a : equ) { case (1) ▶when (b) => 2 }", /if \(condition\)/],
  ]) {
    it(`explains ${code}`, () => assertRefused(code, message));
  }
});
