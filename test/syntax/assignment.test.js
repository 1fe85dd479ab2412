import assert from "node:assert/strict";
import { assertRefused, compile, run } from "../support/babel.js";

const DECLARED = `import { infix } from "fp-equal.macro";
  infix("⊕", (a, b) => a * 10 + b, { cls: "mul" });
  infix("joined", (a, b) => a + "/" + b);
  infix("or", (a, b) => a || b(), { cls: "logicalOrLow", lazy: true });
  infix("≺", (a, b) => a < b, { cls: "relation" });
`;
const resultOf = (code, options) =>
  run(`${DECLARED}export default (() => { ${code} })();`, options).default;

describe("OP=", () => {
  it("assigns, and gives the value", () => {
    assert.deepEqual(
      resultOf('let a = 1, path = "x"; path joined= "y"; return [a ⊕= 2, a, path];'),
      [12, 12, "x/y"],
    );
  });

  it("has the precedence of =", () => {
    assert.deepEqual(
      resultOf("let a = 1, b = 2, c; c = a ⊕= b ⊕= 0 ? 1 : 2 + 1; return [a, b, c];"),
      [33, 23, 33],
    );
    assert.deepEqual(
      resultOf("let a = 1, b; a ⊕= b = 2, b++; 0 ? 0 : a ⊕= 3; return [a, b];"),
      [123, 3],
    );
    assert.equal(resultOf("let a = 0; a ⊕= 0 or 5; return a;"), 0);
  });

  it("evaluates the target's parts once, in the order of +=", () => {
    const program = (
      operator,
    ) => `const log = []; const see = (name, value) => (log.push(name), value);
      let object = { get n() { return see("get", 0); }, set n(value) { see("set " + value); } }, key = "n";
      see("object", object)[see("key", key)] ${operator} see("value", 2);
      object[key] ${operator} ((object = null), (key = "other"), 3);
      return log;`;
    assert.deepEqual(resultOf(program("⊕=")), resultOf(program("+=")));
  });

  it("reaches private fields and super", () => {
    const code = `class A { get n() { return 1; } }
      class B extends A { #p = 2; set n(value) { this.seen = value; } m() { return [this.#p ⊕= 1, super["q"] or= 4, this.q]; } }
      return new B().m();`;
    assert.deepEqual(resultOf(code), [21, 4, 4]);
  });

  it("keeps a lazy operand lazy", () => {
    assert.deepEqual(resultOf("let a = 1, b = 0; a or= missing; b or= 2; return [a, b];"), [1, 2]);
  });

  it("works for an operator from the config", () => {
    const newOp = ({ lhs, rhs, template }) => template.expression.ast`${rhs} - ${lhs}`;
    const config = ({ registerInfix }) => registerInfix("from", { cls: "add", newOp });
    assert.deepEqual(
      resultOf("const a = [1, 2]; let i = 0; a[i++] from= 5; return [a, i];", { config }),
      [[4, 2], 1],
    );
  });

  it("leaves an operator whose name ends in = its meaning", () => {
    assert.deepEqual(resultOf('infix("⊕=", (a, b) => a === b); let a = 1; return [a ⊕= 1, a];'), [
      true,
      1,
    ]);
  });

  it("leaves plain code alone", () => {
    const plain =
      'let joined= 1, a; a\njoined= 2; class C { static joined= 3 } for (const or= 4; ; ) break; a = <b c joined="d" />;';
    const printed = (code) => compile(code, { syntax: ["jsx"] });
    assert.ok(printed(DECLARED + plain).endsWith(compile(plain, { syntax: ["jsx"], plugins: [] })));
    assert.match(
      compile(`${DECLARED}type joined= string;`, { syntax: ["typescript"] }),
      /type joined = string/,
    );
  });

  for (const [code, message] of [
    ["a ▶≺= b", /`≺` is a test, of class relation, so there is no `≺=`/],
    ["a ▶equ= b", /`equ` is a test/],
    ["f() ▶⊕= b", /must be a variable or a field/],
    ["a?.b ▶⊕= c", /must be a variable or a field/],
    ["a + b ▶⊕= c", /must be a variable or a field/],
  ]) {
    it(`explains ${code}`, () => assertRefused(DECLARED + code, message));
  }
});
