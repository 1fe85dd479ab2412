import assert from "node:assert/strict";
import fc from "fast-check";
import { assertRefused, parse } from "../support/babel.js";
import { DECLARATIONS, expressions, print, shapeOf, shapeOfNode } from "../support/expressions.js";
import { groupingOf } from "../support/grouping.js";

const call = { from: "ops", name: "f" };
function config({ registerInfix }) {
  for (const [name, options] of Object.entries({
    low: { cls: "low" },
    or: { cls: "logicalOrLow" },
    and: { cls: "logicalAndLow" },
    ":=": { cls: "assign" },
    "⊕": { cls: "add" },
    "⊖": { cls: "add", assoc: "right" },
    "↑": { cls: "pow" },
    "..": { cls: "high" },
    "...>": { cls: "mul" },
    zip: { cls: "mul", assoc: "list" },
    mesh: { cls: "mul", assoc: "list" },
    "≺": { cls: "relation", assoc: "chain" },
    "<=>": { cls: "ordering" },
    "<|>": { cls: "add", tighterThan: "⊕" },
    "%>": { cls: "add", tighterThan: "⊕", looserThan: "<|>" },
    "\\\\": { cls: "add" },
    "##": { cls: "add" },
    "👍🏽": { cls: "add" },
  })) {
    registerInfix(name, { ...options, call });
  }
}

describe("grouping", () => {
  for (const [dialect, syntax] of Object.entries({
    JavaScript: [],
    TypeScript: ["typescript"],
    Flow: ["flow", "jsx"],
  })) {
    it(`gives back random ${dialect} trees printed with the fewest parentheses`, () => {
      const trees = fc.sample(expressions({ typescript: dialect === "TypeScript" }), {
        seed: 4,
        numRuns: 1500,
      });
      const code = DECLARATIONS + trees.map((tree) => `${print(tree)};\n`).join("");
      const statements = parse(code, { syntax }).program.body.slice(-trees.length);
      trees.forEach((tree, index) =>
        assert.deepEqual(shapeOfNode(statements[index].expression), shapeOf(tree), print(tree)),
      );
    });
  }

  for (const [code, expected] of [
    ["f(x = a or b, c)", "f(((x = a) or b), c)"],
    ["a or b and c low d", "((a or (b and c)) low d)"],
    ["a ? b or c : d or e", "((a ? (b or c) : d) or e)"],
    ["x => a or b", "(x => (a or b))"],
    ["x => {} or b", "((x => {}) or b)"],
    ["(x = a and b or c) => x", "(x = ((a and b) or c) => x)"],
    ["x = a := b = c", "(x = (a := (b = c)))"],
    ["-a.b() .. c.d", "(-(a.b() .. c.d))"],
    ["a .. -b", "(a .. (-b))"],
    ["a..b ...> c", "((a .. b) ...> c)"],
    ["new A .. b", "(new A .. b)"],
    ["a ↑ b ** c ↑ d", "(a ↑ (b ** (c ↑ d)))"],
    ["a zip b zip c", "(a zip b zip c)"],
    ["a ⊕ b <|> c %> d * e", "(a ⊕ ((b <|> c) %> (d * e)))"],
    ["a<=>b<=c", "((a <=> b) <= c)"],
    ["a \\\\ b ## c 👍🏽 d", "(a \\\\ b ## c 👍🏽 d)"],
  ]) {
    it(`reads ${code} as ${expected}`, () => {
      for (const syntax of [[], ["typescript", "jsx"]])
        assert.equal(groupingOf(code, { config, syntax }), expected);
    });
  }

  it("keeps low operators inside an initialiser, an element and a typed default", () => {
    const code = "const x = a or b, y = [c or d, e]; (p = q or r): T => p; [s = t or v] = w;";
    const [declaration, arrow, assignment] = parse(code, { config, syntax: ["typescript"] }).program
      .body;
    const [x, y] = declaration.declarations;
    const inner = [
      x.init,
      y.init.elements[0],
      arrow.expression.params[0].right,
      assignment.expression.left.elements[0].right,
    ];
    assert.deepEqual(
      inner.map(({ start, end }) => code.slice(start, end)),
      ["a or b", "c or d", "q or r", "t or v"],
    );
  });

  it("takes no name for the keyword that it starts with", () => {
    const declared =
      'import { infix } from "fp-equal.macro"; infix("⊙", f, { cls: "high", assoc: "left" });';
    for (const name of ["void$", "typeofé", "await$"]) {
      assert.equal(groupingOf(`${declared} a ⊙ ${name} ⊙ b`), `(a ⊙ ${name} ⊙ b)`);
    }
    assert.equal(groupingOf("type equ extends$"), "(type equ extends$)");
  });

  for (const [code, message] of [
    ["a low b ▶low c", /not associative/],
    ["a .. b ▶.. c", /not associative/],
    ["a ⊕ b ▶⊖ c", /different associativity \(left and right\)/],
    ["a ⊖ b ▶⊕ c", /different associativity \(right and left\)/],
    ["a + b ▶⊖ c", /`\+` and `⊖` are on one level/],
    ["a ▶⊖ b - c", /`⊖` and `-` are on one level/],
    ["a ▶zip b * c", /different associativity/],
    ["a zip b ▶mesh c", /Add parentheses/],
    ["a ≺ b ▶equ c", /different associativity \(chain and none\)/],
    ["-a ▶↑ b", /refuses a unary left operand/],
    ["a ▶not <=> b", /`not` negates the classes equality, relation, match/],
  ]) {
    it(`refuses ${code}`, () => assertRefused(code, message, { config }));
  }
});
