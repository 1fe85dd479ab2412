import assert from "node:assert/strict";
import { parse, parseExpression } from "@babel/parser";
import { lower } from "fp-equal.macro/compile";

const TYPESCRIPT = { plugins: ["typescript"], sourceType: "module" };
const LAYOUT = /^(?:start|end|loc|extra|errors|comments)$/;
const listOf = (text) => text.split("¦").map((item) => item.trim());

const OPERANDS =
  listOf(`a ¦ a.b ¦ f() ¦ f().b ¦ f()! ¦ f()\`t\` ¦ a?.b ¦ a?.b! ¦ a?.() ¦ new A ¦ new A() ¦ import("m") ¦ f<T> ¦ a! ¦ a as T
  ¦ a.b satisfies T ¦ <T>a ¦ 1 ¦ "s" ¦ /r/ ¦ \`t\` ¦ [a] ¦ {} ¦ {}.a ¦ function () {} ¦ class {} ¦ () => a ¦ -a ¦ +a ¦ --a ¦ a++ ¦ !a ¦ a ** b
  ¦ a + b ¦ a < b ¦ a in b ¦ a && b ¦ a || b ¦ a ?? b ¦ a ? b : c ¦ a = b ¦ {a} = b ¦ a, b ¦ async`);
const VALUES =
  listOf(`X.y ¦ X[y] ¦ y[X] ¦ X() ¦ y(X, ...X) ¦ X?.y ¦ X?.y.z ¦ X?.() ¦ X\`t\` ¦ \`\${X}\` ¦ X! ¦ X!.y ¦ X<T> ¦ X<T>() ¦ X as T ¦ <T>X
  ¦ new X() ¦ new X.y() ¦ new X.y.z(X) ¦ new X[X]() ¦ new X!.y() ¦ new X\`t\`() ¦ new (X.y())() ¦ new (X?.y)() ¦ -X ¦ +X ¦ !X ¦ typeof X ¦ X ** X ¦ X - X
  ¦ X < X ¦ X / X ¦ X in X ¦ X && X ¦ X || X ¦ X ?? X ¦ X ? X : X ¦ y = X ¦ X, X ¦ [X, ...X] ¦ { y: X, [X]: 1, ...X } ¦ () => X ¦ () => X.y ¦ () => X()
  ¦ (y = X) => 1 ¦ async () => await X ¦ function* () { yield X; yield* X; } ¦ class extends X { y = X; } ¦ class extends X.y {}`);
const TARGETS = listOf(
  `X = y ¦ X += y ¦ X ??= y ¦ X++ ¦ --X ¦ X! = y ¦ [X] = y ¦ [X = 1] = y ¦ [...X] = y ¦ { y: X = 1 } = y`,
);
const STATEMENTS =
  listOf(`X; ¦ X.y; ¦ X(); ¦ if (y) X; else X; ¦ y: X; ¦ return X; ¦ throw X; ¦ const y = X; ¦ switch (X) { case X: X; }
  ¦ for (X; X; X); ¦ for (let y = X; ; ); ¦ for (y = X; ; ); ¦ for (y of X); ¦ for (y in X); ¦ for (X of y); ¦ for (X in y); ¦ do X; while (X);`);

function treeOf(code) {
  try {
    return JSON.stringify(parse(code, TYPESCRIPT), (key, value) =>
      LAYOUT.test(key) ? undefined : value,
    );
  } catch {
    return undefined;
  }
}

/** Built without Babel's templates, which refuse a cast in some places where TypeScript has one. */
function expansionOf(shape, operand) {
  const fill = (key, value) =>
    LAYOUT.test(key) ? undefined : value?.name === "X" ? operand : value;
  return JSON.parse(JSON.stringify(parseExpression(shape, TYPESCRIPT)), fill);
}

describe("lowered text has the parentheses that it needs", () => {
  for (const shape of [...VALUES, ...TARGETS, ...STATEMENTS.map((text) => `() => { ${text} }`)]) {
    it(`around an operand in a newOp's ${shape}`, () => {
      const config = ({ registerInfix }) =>
        registerInfix("⊕", { cls: "add", newOp: ({ lhs }) => expansionOf(shape, lhs) });
      const outcomes = OPERANDS.flatMap((operand) => {
        const expected = treeOf(`r = (${shape.replaceAll("X", `(${operand})`)});`);
        if (!expected) return [];
        const { code } = lower(`r = (${operand}) ⊕ 0;`, { filename: "a.ts", config });
        return treeOf(code) === expected ? "right" : `${operand} gives ${code}`;
      });
      assert.deepEqual([...new Set(outcomes)], ["right"]);
    });
  }

  it("and none that end an optional chain, in an operand that is printed again", () => {
    const config = ({ registerInfix }) =>
      registerInfix("⊕", { cls: "add", newOp: ({ lhs, t }) => t.arrayExpression([lhs, lhs]) });
    for (const operand of listOf(
      "a?.b\n.c ¦ a?.b!\n.c ¦ a?.b\n.c!.d ¦ a?.b!(\n) ¦ (a?.b)!\n.c ¦ (a?.b!)\n.c ¦ (a?.\nb)!.c ¦ (a?.\nb!).c ¦ (a?.\nb).c ¦ new (f().\nb)()",
    )) {
      const { code } = lower(`r = ${operand} ⊕ 0;`, { filename: "a.ts", config });
      assert.equal(treeOf(code), treeOf(`r = [${operand}, ${operand}];`), code);
    }
  });

  it("in a function that is printed again, with no semicolon before an else", () => {
    const config = ({ registerInfix }) =>
      registerInfix("⊕", { cls: "add", newOp: ({ lhs, t }) => t.arrayExpression([lhs, lhs]) });
    const bodies = `f((x: T) => {¶}) ¦ f((x?) => {¶}) ¦ f(async (x: T) =>¶x) ¦ type A = {¶a: 1; function: 2 } ¦ declare const a: {¶} ¦ let a!: {¶}
      ¦ if (a) while (b) {}¶else c ¦ if (a) switch (b) {}¶else c ¦ if (a) try {} finally {}¶else c ¦ if (a) for (;;) b¶else c
      ¦ if (a) if (b) {} else {}¶else c ¦ if (a) do {} while (b)¶else c ¦ do l: {}¶while (a)`;
    for (const body of listOf(bodies)) {
      const operand = `(() => { ${body.replaceAll("¶", "\n")} })`;
      const { code } = lower(`r = ${operand} ⊕ 0;`, { filename: "a.ts", config });
      assert.ok(treeOf(code), code);
      assert.equal(treeOf(code), treeOf(`r = [${operand}, ${operand}];`), code);
    }
  });

  it("around what an operator gives, wherever it stands", () => {
    const config = ({ registerInfix }) =>
      registerInfix("⊕", { cls: "add", newOp: ({ lhs }) => lhs });
    for (const shape of [...VALUES, "() => { X; }"]) {
      for (const operand of OPERANDS) {
        const expected = treeOf(`r = (${shape.replaceAll("X", `(${operand})`)});`);
        if (!expected) continue;
        const source = `r = (${shape.replaceAll("X", `((${operand}) ⊕ 0)`)});`;
        const { code } = lower(source, { filename: "a.ts", config });
        assert.ok(treeOf(code) === expected, `${source} gives ${code}`);
      }
    }
  });

  it("around a cast that is the target of OP=", () => {
    const config = ({ registerInfix }) =>
      registerInfix("⊕", { cls: "add", newOp: ({ rhs }) => rhs });
    for (const target of ["(a as T)", "a as T", "(a satisfies T)", "(<T>a)", "(this.a as T)"]) {
      const { code } = lower(`${target} ⊕= 1;`, { filename: "a.ts", config });
      assert.equal(treeOf(code), treeOf(`(${target}) = 1;`), code);
      assert.ok(treeOf(code), code);
    }
  });
});
