import assert from "node:assert/strict";
import { lower } from "fp-equal.macro/compile";
import { compareWithWhole, unreadIn } from "../support/skimming.js";

// That skimming never changes the output is for the fuzzers to show. These say what it is, and what it costs.

const sourceOf = (code, filename = "a.ts") => ({ code, filename, config: false });
const lowered = (code, filename = "a.ts") => lower(code, { filename, config: false }).code;

describe("plain statements in a file with operators", () => {
  for (const [code, expected] of [
    ["f(); g(x equ 1); h();", ["f();", "h();"]],
    ["function f(x) { g(); if (x equ 1) { h(); } }", ["g();", "h();"]],
    [
      "interface A<T = string> {}\ntype B = {};\nx equ 1;",
      ["interface A<T = string> {}\ntype B = {};"],
    ],
    ["function f(x: B): x is A {}\nx equ 1;", ["function f(x: B): x is A {}"]],
    ["const y = 1; const x = 2;\nx equ 1;", ["const y = 1;"]],
    ["y = 1; x = 2;\nx equ 1;", ["y = 1;"]],
    ["if (a) f(); else g(); x equ 1;", ["if (a) f(); else g();"]],
    ["function f() {\n  g()\n  h()\n}\nx equ 1", ["function f() {\n  g()\n  h()\n}"]],
    ["match (x : equ) { case (1) { return f(); } }", ["return f();"]],
  ])
    it(`are left unread in ${JSON.stringify(code)}`, () => {
      const source = sourceOf(`import "m";\n${code}`);
      assert.deepEqual(unreadIn(source), expected);
      assert.equal(compareWithWhole(source), "skimmed");
    });

  it("are all read in a script, and in a file that imports the macro", () => {
    for (const head of ["", 'import type { A } from "m";', 'import { is } from "fp-equal.macro";'])
      assert.deepEqual(unreadIn(sourceOf(`${head} f(); x equ 1; g();`)), []);
  });

  const config = ({ registerInfix, registerSubOp }) => {
    registerInfix("%%/%", { cls: "add", call: { from: "ops", name: "either" } });
    registerSubOp("twice", {
      arity: 1,
      newOp: ({ args: [value], t }) => t.arrayExpression([value, value]),
    });
  };
  for (const [what, code, expected, filename = "a.ts"] of [
    [
      "the format, after a namespace's exports",
      "namespace N { export const a = 1; }\nx.y eqv y;\nexport const b = 1;",
      /^import /,
      "a.cts",
    ],
    [
      "a break out of a loop",
      'import "m"; for (;;) match (x : equ) { case ("a") { f(); } case ("b") { f(); } case ("c") { f(); } case ("d") {\nif (y) break;\n} }',
      /break _match/,
    ],
    [
      "an assignment after a cast",
      'import "m"; function f(x) { g(() => { y as const /**/\nx = 1 });\nreturn x equ "a"; }',
      /_value = x/,
    ],
    [
      "an operator that seems to open a regular expression",
      'import "m"; x.y equ 1;\nf(a %%/% b / c);',
      /_either\(/,
    ],
    [
      "a sub-op, where the macro's name has an escape",
      'import { infix } from "fp-equal\\x2emacro"; infix.enable("twice")\nx.y equ 1;\nf(twice(1));',
      /\[1, 1\]/,
    ],
  ])
    it(`do not hide ${what}`, () => assert.match(lower(code, { filename, config }).code, expected));

  for (const [what, onFailure] of [
    ["goes on", (lhs) => lhs],
    ["throws its own error", () => assert.fail("no temporary")],
  ])
    it(`are read after all, also for a newOp that catches everything and ${what}`, () => {
      const newOp = ({ lhs, once, t }) => {
        try {
          return t.arrayExpression([once(lhs), once(lhs)]);
        } catch {
          return onFailure(lhs);
        }
      };
      const config = ({ registerInfix }) => registerInfix("both", { cls: "add", newOp });
      const { code } = lower('import "m"; g(_value);\nf(a.b both c);', {
        filename: "a.js",
        config,
      });
      assert.match(code, /_value2 = a\.b/);
    });

  it("count towards the line of an error", () => {
    const code = 'import "m";\nf(`\n`);\r\n/* \u2028 */ g();\nf(x lazily await y);';
    const config = ({ registerInfix }) =>
      registerInfix("lazily", { cls: "add", lazy: true, call: { from: "ops", name: "f" } });
    assert.throws(() => lower(code, { filename: "a.js", config }), /a\.js:6:12: `await` cannot/);
  });

  it("can still change an operand, hide a global or take one of our names", () => {
    const inModule = (code) => lowered(`import "m"; ${code}`);
    const use = 'return x equ "a"; }';
    assert.doesNotMatch(inModule(`function f(x) { g(() => [x]); ${use}`), /_value/);
    assert.match(inModule(`function f(x) { g(() => ([x] = y)); ${use}`), /_value = x/);
    assert.match(inModule("f(x is String); g(String);"), /typeof/);
    assert.doesNotMatch(inModule("f(x is String); const String = g();"), /typeof/);
    assert.match(inModule('f(x.y equ "a"); g(_value);'), /_value2 = x\.y/);
  });

  it("keep the help for a slip", () => {
    for (const [slip, message] of [
      ["a elme b", /a\.ts:2:9: `elme` is not an operator\. Did you mean `elem`\?/],
      ["a dot b", /a\.ts:2:9: `dot` is not an operator here/],
      ["a dot /b/", /a\.ts:2:9: `dot` is not an operator here/],
      ["of elme b", /a\.ts:2:10: `elme` is not an operator/],
      ["a as const elme b", /a\.ts:2:18: `elme` is not an operator/],
      ["a = {}\nnot eqv b", /a\.ts:3:1: `not eqv` cannot start a line/],
      ["a <=> b", /a\.ts:2:9: `<=>` is not an operator here/],
    ])
      assert.throws(() => lowered(`import "m"; x equ 1;\nf(1); ${slip};`), message);
  });

  it("leave a fault of their own to the host, on its line", () => {
    assert.equal(lowered('import "m"; x.y eqv 1;\nf(1 +);').split("\n")[1], "f(1 +);");
  });
});
