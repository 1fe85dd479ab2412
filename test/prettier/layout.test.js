import assert from "node:assert/strict";
import { filesIn } from "../support/typescript.js";
import { assertFormats, assertKept, format, formatStably } from "./format.js";

const FIXTURES = filesIn("fixtures/prettier");
const DECLARED = `import { infix } from "fp-equal.macro";
infix("or", f, { cls: "logicalOrLow" });
infix("⊕", f, { cls: "add" });
infix("⊙", f, { cls: "mul" });
infix("↑", f, { cls: "pow" });
infix("..", f, { cls: "high" });
`;
const [LEFT, RIGHT] = ["left", "right"].map((side) => side.padEnd(40, "_"));

const formats = (code, expected, options) =>
  assertFormats(DECLARED + code, DECLARED + expected, options);
const keeps = (code, options) => formats(code, code, options);

describe("Prettier's layout of our syntax", () => {
  for (const name of Object.keys(FIXTURES).filter((name) => name.includes(".in."))) {
    it(`formats ${name}`, async () => {
      const expected = FIXTURES[name.replace(".in.", ".out.")];
      assert.equal(await formatStably(FIXTURES[name], { filepath: name }), expected);
    });
  }

  it("indents an operator as it does JavaScript's own, in each position", async () => {
    const positions = `if (#) f(#, #); x = #; y = { key: # }; z = [#]; () => #; (#).name; !(#);
      while (#) x = # ? a : b; function g() { return #; } <A b={#}>{#}</A>; class C { field = # }`;
    const using = (operator) => format(positions.replaceAll("#", `${LEFT} ${operator} ${RIGHT}`));
    assert.equal(await using("equ"), (await using("===")).replaceAll("===", "equ"));
  });

  it("drops needless parentheses", () =>
    formats(
      "(a equ b) && (c) is (D); (a + b) equ (c ⊙ d); (a ⊕ b) ⊕ (c ⊙ d); f((a or b));",
      "a equ b && c is D;\na + b equ c ⊙ d;\na ⊕ b ⊕ c ⊙ d;\nf(a or b);",
    ));

  it("keeps parentheses that are needed, or aid reading", async () => {
    await keeps("(a equ b) equ c;\n(-a) ↑ b;\nx = (a or b);\n(a or b) ? c : d;\na ⊕ (b ⊕ c);");
    await keeps("(a equ b) === c;\n(a ⊙ b) / c;\n(a % b) ⊕ c;\n(a << b) equ c;");
    await keeps("(type) is T;\na is (not);\n(<T>a) .. b;\n(f<T>) equ b;", { filepath: "input.ts" });
    await keeps("/** @type {T} */ (a) equ b;\nx = /** @type {T} */ (a equ b);");
  });

  it("guards the start of a statement where there are no semicolons", async () => {
    const code = "(a or b) + c; [a] ⊕ b equ c; ({}) ⊕ b equ c; (a ⊕ b) equ c;";
    const formatted = await formatStably(DECLARED + code, { semi: false });
    const expected = ";(a or b) + c\n;[a] ⊕ b equ c\n;({}) ⊕ b equ c\na ⊕ b equ c\n";
    assert.equal(formatted, DECLARED.replaceAll(";", "") + expected);
  });

  it("ends a statement where the source does", () =>
    formats("a equ b++\n[c].map(f)", "a equ b++;\n[c].map(f);"));

  it("starts no line with a word operator", async () => {
    const start = { experimentalOperatorPosition: "start" };
    await keeps(`${LEFT} not ∈\n  ${RIGHT};\n${LEFT}\n  ∈ ${RIGHT};`, start);
    await formats("(a // note\n) equ b;", "a equ // note\n  b;");
    await formats("a equ /* 1\n2 */\nb;", "a equ\n  /* 1\n2 */\n  b;");
    await formats("a equ /* 1\n2 */\nb ⊕ c;", "a equ\n  /* 1\n2 */\n  b ⊕ c;");
    await formats("x + (a /* 1\n2 */) equ b;", "x + a equ\n  /* 1\n2 */ b;");
  });

  it("keeps the first token after ===u, and a comparison with u", async () => {
    await assertKept("a ===u (b);\na ===u (b).c;\na !==u -1;\na ===u 1..toFixed();");
    await assertFormats("a===u-1; a   ===u   await b", "a === u - 1;\na ===u await b;");
  });

  it("breaks before ===u in a file that has a u", async () => {
    const long = `${LEFT} ===u ${RIGHT};`;
    await assertFormats(long, `${LEFT} ===u\n  ${RIGHT};`);
    await assertFormats(`let u;${long}`, `let u;\n${LEFT}\n  ===u ${RIGHT};`);
    await assertKept("let u;\na ===u\n  b;");
  });

  it("leaves ignored code as written", async () => {
    await keeps("// prettier-ignore\nx  =  a   equ  b;");
    await keeps("x =\n  1 +\n  // prettier-ignore\n  (a   or b);");
    await keeps("// prettier-ignore\nmatch (const x  = 1 : equ) {  }");
  });
});
