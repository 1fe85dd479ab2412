import assert from "node:assert/strict";
import { join } from "node:path";
import { Linter } from "eslint";
import { builtinRules } from "eslint/use-at-your-own-risk";
import infix from "fp-equal.macro/eslint";
import { programFiles, programNames, PROGRAMS } from "../support/programs.js";
import { cli, makeProject, outputOf } from "../support/project.js";
import { FIXTURES } from "./support.js";

function fix(code, rules, filename = join(FIXTURES, "file.js")) {
  return new Linter().verifyAndFix(code, [{ rules }, infix.configs.recommended], { filename });
}

describe("ESLint's fixes", () => {
  const APPLIED = [
    ["prefer-const", "let a = b equ c;", "const a = b equ c;"],
    ["semi", "f(a)\nb = a is not C\n", "f(a);\nb = a is not C;\n"],
    ["quotes", "'a' elem ['b'] xor 'c';", `"a" elem ["b"] xor "c";`],
    ["curly", "if (a) b = c ∈ d;", "if (a) {b = c ∈ d;}"],
    ["eqeqeq", `(typeof a == "b") equ c;`, `(typeof a === "b") equ c;`],
    ["arrow-body-style", "f(() => { return a equ b; });", "f(() => a equ b);"],
    ["prefer-template", `f("a"+(b <=> c));`, "f(`a${(b <=> c)}`);"],
    ["no-extra-parens", "f((a), !(b elem c), (d xor e) + 1);", "f(a, !(b elem c), (d xor e) + 1);"],
    [
      "no-useless-return",
      "function f() { match (a : is) { case (B) { g(); return; } } }",
      "function f() { match (a : is) { case (B) { g();  } } }",
    ],
    [
      "indent",
      "match (a : is) {\ncase (B) {\nf();\n}\ndefault {}\n}",
      "match (a : is) {\n    case (B) {\n        f();\n    }\n    default {}\n}",
    ],
    ["unicode-bom", "\uFEFFa equ b;", "a equ b;"],
    ["quotes", "\uFEFF'😀' equ\r\n'b';", `\uFEFF"😀" equ\r\n"b";`],
  ];
  for (const [rule, code, expected] of APPLIED) {
    it(`applies ${rule} to ${JSON.stringify(code)}`, () => {
      assert.equal(fix(code, { [rule]: "error" }).output, expected);
    });
  }

  const WITHHELD = [
    [{ "no-unneeded-ternary": "error" }, "f(a equ b ? false : true);"],
    [{ "no-implicit-coercion": "error" }, "f(!(a is not B));"],
    [{ semi: ["error", "never"] }, "f();\n[a] eqv b"],
    [
      { "no-else-return": "error" },
      "function f() { match (a : is) { case (B) { return 1; } default { return 2; } } }",
    ],
    [{ curly: ["error", "multi"] }, "match (a : is) { case (B) { f(); } default { g(); } }"],
  ];
  for (const [rules, code] of WITHHELD) {
    it(`leaves ${JSON.stringify(code)} alone under ${Object.keys(rules)}`, () => {
      assert.equal(fix(code, rules).output, code);
    });
  }

  it("tells safe fixes from unsafe ones all through a file, as it does in each statement alone", () => {
    const rules = {
      "no-unneeded-ternary": "error",
      "prefer-const": "error",
      semi: ["error", "never"],
    };
    const head = `import { infix } from "fp-equal.macro"
      const low = 0, le = (a, b) => a <= b
      infix("≤", le, { cls: "ordering", assoc: "chain" })\n`;
    const BODIES = [
      "let x = a equ b ? false : true; return x ? false : true;",
      "let value = 1 ≤ a() ≤ 2; return a equ value ? false : true;",
      "let x = a ≤ low ≤ b; return a equ x ? false : true;",
      "match (a() : is) { case (B) { let x = 1; return x } default { return a equ b ? false : true } }",
    ];
    const statements = [...BODIES, ...BODIES].flatMap((body, index) => [
      `function f${index}(a, b) { ${body} }\n`,
      `g(${index});\n[a] eqv b\n`,
    ]);
    const { output } = fix(head + statements.join(""), rules);
    const alone = statements.map((code) => fix(head + code, rules).output.slice(head.length));
    assert.equal(output, head + alone.join(""));
    assert.equal(output.match(/const (?:x|value) /g).length, 8);
    assert.equal(output.match(/\? false : true/g).length, 8);
  });

  it("maps suggestions, and withholds one that would regroup an operator", () => {
    const suggested = (code) =>
      fix(code, { eqeqeq: "error" }).messages.flatMap(({ suggestions = [] }) =>
        suggestions.map(
          ({ fix: { range, text } }) => code.slice(0, range[0]) + text + code.slice(range[1]),
        ),
      );
    assert.deepEqual(suggested("a equ b; f(a == u -1);"), ["a equ b; f(a === u -1);"]);
    assert.deepEqual(suggested("a equ b; f(a ==u -1);"), []);
  });

  it("keeps the programs working under every fixable core rule", () => {
    const fixable = [...builtinRules].filter(([, rule]) => rule.meta.fixable);
    const rules = Object.fromEntries(fixable.map(([name]) => [name, "error"]));
    const files = programFiles();
    const names = programNames.filter((name) => !name.endsWith(".ts"));
    for (const name of names) {
      const { output, messages } = fix(files[name], rules, join(PROGRAMS, name));
      assert.deepEqual(
        messages.filter(({ fatal }) => fatal),
        [],
      );
      assert.notEqual(output, files[name]);
      files[name] = output;
    }
    files["all.js"] = names.map((name) => `import "./${name}";`).join("\n");
    assert.equal(
      outputOf(cli(makeProject(files), "run", "all.js")).match(/^ok/gm).length,
      names.length,
    );
  });
});
