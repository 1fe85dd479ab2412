import assert from "node:assert/strict";
import { join } from "node:path";
import { Linter } from "eslint";
import infix from "fp-equal.macro/eslint";
import { makeProject } from "../support/project.js";

const CONFIG = `export default ({ registerInfix }) => {
  const call = { from: "./ops.js", name: "f" };
  registerInfix("≤", { cls: "relation", assoc: "chain", call });
  registerInfix("≺", { cls: "relation", assoc: "chain", looserThan: "<", call });
  registerInfix("|>", { cls: "low", call });
  registerInfix("or", { cls: "logicalOrLow", lazy: true, call });
  registerInfix("..", { cls: "add", call });
  registerInfix(".+", { cls: "add", call });
};`;
const IMPORT = 'import { Any, assertIs, is, Shape } from "fp-equal.macro";\n';

function lint(code, entry) {
  const plugins = [{ name: "fp-equal.macro/typescript", ...entry }];
  const tsconfig = entry && { "tsconfig.json": { compilerOptions: { allowJs: true, plugins } } };
  const cwd = makeProject({ "infix.config.js": CONFIG, "a.js": code, ...tsconfig });
  return new Linter({ cwd }).verify(code, [infix.configs.recommended], join(cwd, "a.js"));
}

/** Each line must get one warning, at its `▶`, or none if it has no mark. */
function assertWarns(remedy, lines, header = IMPORT) {
  const marked = (header + lines.join(";\n")).split("\n");
  const messages = lint(marked.join("\n").replaceAll("▶", ""));
  assert.deepEqual(
    messages.map(({ line, column, severity }) => [line, column, severity]),
    marked.flatMap((text, index) =>
      text.includes("▶") ? [[index + 1, text.indexOf("▶") + 1, 1]] : [],
    ),
  );
  for (const { message } of messages) assert.match(message, remedy);
}

describe("warnings without types", () => {
  it("find JavaScript's operators between alternatives", () => {
    assertWarns(/`case \(a\), case \(b\)`/, [
      "match (x : ===) { case (▶200 | 201 | 204) {} }",
      "match (x : equ) { case (▶1 || 2) if (x) {} }",
      "y = match (x : is) { case (0), case (▶Kind.A || Kind.B) => 1 }",
      "match (x : is) { case (▶String | Number) {} }",
      "match (x : ===) { case (0x10 | 1), case (1 << 2 | 1), case (wanted || 'a') {} }",
      "match (true : ===) { case (x > 1 || y) {} case if (1 || 2) {} }",
    ]);
    assertWarns(/`(x is )?a or b`/, [
      'x is { kind: ▶"a" | "b" }',
      'x is [{ at: [▶null || "b"] }]',
      'x is (▶"a" | "b")',
      '▶x is "a" | "b"',
      'is(x, Any({ kind: ▶"a" || "b" }))',
      "assertIs(x, { a: ▶{ b: 1 } || { b: 2 } })",
      'Shape({ kind: ▶"a" | "b" })',
      '(x is "a") | (y is "b"), x is String || "no text"',
    ]);
    assertWarns(/`\[a, b\]`/, ['x elem [▶"a" | "b"]', 'x elem ["a", y || "b"]']);
  });

  it("find text beside ∈", () =>
    assertWarns(/write `elem`/, [
      '"a" ▶∈ new Set(["a"])',
      'x ▶∉ ["a", "b"]',
      'x ▶∈ new Set(["a"])',
      'match (x : ▶∈) { case (["a"]) {} case (["b"]) {} }',
      '"1" ∈ list, x ∈ ["1", "2.5"], x ∈ [], "a" elem ["a"]',
    ]));

  it("find a field named check", () =>
    assertWarns(/write `Shape\(/, [
      'm is { kind: "move", ▶check: Boolean }',
      "m is [{ ▶check: Boolean }]",
      'm is { kind: "move", ▶check: (c) => c > 0 }',
      'm is { check: isEven }, m is { name: "even", check: (n) => n % 2 === 0 }',
      'm is { least: 1, check(n) { return n > this.least; } }, m is { kind: "a", check: true }',
      'm is Shape({ kind: "move", check: Boolean })',
    ]));

  it("find a global where a name was meant to be bound", () =>
    assertWarns(/binds no name.*read the value from the topic/, [
      'y = match (x : is) { case ({ kind: "http", ▶status }) => status }',
      "x is { at: { ▶name } }",
      "match (x : is) { case ([▶length, 1]) { f(length); } }",
      "((status) => x is { status })()",
      "y = match (x : is) { case ({ target: document, n: isFinite, u: undefined }) => undefined }",
    ]));

  it("find a chain that has one of JavaScript's comparisons", () =>
    assertWarns(/does not chain.*Write `a \S+ b && b \S+ c`/, [
      "0 ▶≤ n < 10",
      "0 < n ▶≤ 10",
      "0 < n ▶≺ 10",
      "0 ≤ n ≤ 10, (0 ≤ n) < 10, 0 ≤ n === true, 0 ≤ n && n < 10",
    ]));

  it("find an assignment that comes before its operator", () =>
    assertWarns(/Write `x \+?= \(a \|> b\)`/, [
      "b = 5 ▶|> double",
      "b.c += 5 ▶|> double",
      "let a = 5 |> double",
      "b = (5 |> double), (b = 5) |> double, file = open() or fail()",
    ]));

  it("find an operator's dot in a number, also in a file with nothing else of ours", () =>
    assertWarns(
      /Write `1 \.[.+] …`, with spaces/,
      ["▶1..n", "▶1..list.length", "▶1.+x", "1..toFixed(2), 1.5.n, 1. + x"],
      "",
    ));

  it("are silenced by a comment on their line or above it", () =>
    assertWarns(/elem/, [
      '"a" ∈ s /* fp-equal-ignore */',
      '"a" ▶∈ s',
      '// fp-equal-ignore: the text is a number\n"a" ∈ s',
      '"a" ▶∈ s, "// fp-equal-ignore"',
    ]));

  it("follow the tsconfig's option", () => {
    const severities = (warnings) => lint('"a" ∈ s;', { warnings }).map((each) => each.severity);
    assert.deepEqual(["warn", "error", "off"].map(severities), [[1], [2], []]);
  });
});
