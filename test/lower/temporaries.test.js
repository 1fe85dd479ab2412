import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { createContext, runInContext } from "node:vm";
import { assertRefused, compile, evaluate, plugin, run } from "../support/babel.js";

/** Operators whose expansions need temporaries and name globals. */
function config({ registerInfix }) {
  registerInfix("pair", {
    cls: "add",
    newOp({ lhs, rhs, once, template }) {
      const [left, right] = [once(lhs), once(rhs)];
      return template.expression.ast`Array.of(${left}, ${right}, ${left} === undefined)`;
    },
  });
  registerInfix("into", {
    cls: "add",
    newOp: ({ lhs, rhs, t }) => t.callExpression(rhs.callee, [lhs, ...rhs.arguments]),
  });
  registerInfix("orElse", {
    cls: "add",
    newOp: ({ lhs, rhs, template }) => template.expression.ast`${lhs} ? ${lhs} : ${rhs}`,
  });
  registerInfix("beside", {
    cls: "add",
    newOp: ({ lhs, rhs, t }) => t.arrayExpression([t.cloneNode(lhs), rhs]),
  });
  registerInfix("andThen", {
    cls: "add",
    newOp({ lhs, rhs, once, template }) {
      const [first, second] = [once(lhs), once(rhs)];
      return template.expression.ast`(x) => ${second}(${first}(x))`;
    },
  });
  registerInfix("boxed", {
    cls: "add",
    newOp: ({ lhs, rhs, once, template }) =>
      template.expression.ast`({ get value() { return ${once(lhs)}; }, label: ${rhs} })`,
  });
  registerInfix("deferring", {
    cls: "add",
    newOp: ({ rhs, template }) => template.expression.ast`async () => ${rhs}`,
  });
  registerInfix("via", {
    cls: "add",
    newOp: ({ lhs, rhs, template }) => template.expression.ast`(x => ({ x, y: ${rhs} }))(${lhs})`,
  });
}

describe("generated code", () => {
  const nested = [2, [1, 0, false], false];
  for (const [place, code] of [
    ["a function body", "function f(n) { return n && n pair f(n - 1); } export default f(2);"],
    ["an arrow's expression", "const f = (n) => n && n pair f(n - 1); export default f(2);"],
    [
      "a default parameter",
      "function f(n, r = n && n pair f(n - 1)) { return r; } export default f(2);",
    ],
    [
      "a default in a pattern",
      "const f = (n, { r = n && n pair f(n - 1) } = {}) => r; export default f(2);",
    ],
    [
      "a class field",
      "let n = 2; class A { m = n--; r = this.m && this.m pair new A().r } export default new A().r;",
    ],
    [
      "a static block",
      "const f = (n) => class { static { this.r = n && n pair f(n - 1).r } }; export default f(2).r;",
    ],
    [
      "a computed key",
      "const f = (n) => { let r = 0; ({ [n && (r = n pair f(n - 1))]() {} }); return r; }; export default f(2);",
    ],
  ]) {
    it(`keeps temporaries in ${place} apart across recursive calls`, () => {
      assert.deepEqual(run(code, { config }).default, nested);
    });
  }

  it("leaves await, yield, arguments and this to the enclosing function", async () => {
    const f = evaluate(
      "async function* () { return (await this.a) pair ((yield) + arguments[0]); }",
      { config },
    );
    const steps = f.call({ a: Promise.resolve(1) }, 10);
    await steps.next();
    assert.deepEqual((await steps.next(5)).value, [1, 15, false]);
    const inDefault = evaluate("function (a, b = this.c pair arguments[0]) { return b; }", {
      config,
    });
    assert.deepEqual(inDefault.call({ c: 1 }, 2), [1, 2, false]);
  });

  it("reaches globals that the file shadows", () => {
    const code =
      "((undefined, Array, Object) => [undefined pair Array, null equ undefined])(1, 2, 3)";
    assert.deepEqual(evaluate(code, { config }), [[1, 2, false], false]);
  });

  it("captures no variable of an operand", () => {
    assert.deepEqual(evaluate("(x => 1 via x)(2)", { config }), { x: 1, y: 2 });
  });

  it("leaves the parts of an operand that it takes apart as they are", () => {
    assert.deepEqual(
      evaluate("((Array, x) => 1 into Array(x, (x) => x))((a, b, c) => [a, b, c(3)], 2)", {
        config,
      }),
      [1, 2, 3],
    );
  });

  it("keeps the temporaries of a function that a newOp copies", () => {
    const code = `const words = ["a", "bb"], find = (list, test) => list.find(test);
      export default [
        words into find((word) => word.length equ 2),
        words.find(function (word) { return word.length equ 2; }) orElse "none",
        class { static { this.isLong = words.length equ 2; } }.isLong beside 0,
      ];`;
    assert.deepEqual(run(code, { config }).default, ["bb", "bb", [true, 0]]);
  });

  it("removes a require of the macro from a function that has temporaries", () => {
    const code = `function f(a) { const { equ } = require("fp-equal.macro"); return equ(a.b, 1); }
      module.exports = f({ b: "1" });`;
    assert.equal(run(code), true);
  });

  it("leaves the operators in those parts as they are, where they name a hidden global", () => {
    const code = `const Event = { check: () => true }, URL = "outer", second = (a, b) => b;
      export default [
        0 into second(1 is Event),
        0 into second(() => { match (const URL = 1 : ===) { case (1) { return true; } } }),
      ];`;
    const [isEvent, isOne] = run(code, { config }).default;
    assert.deepEqual([isEvent, isOne()], [true, true]);
  });

  it("gives a newOp's closure the values of its own round of a loop", () => {
    const code = `let all = (n) => n;
      const boxes = [];
      for (const step of [(n) => n + 1, (n) => n * 10]) all = all andThen step;
      for (let n = 0; n < 2; n++) boxes.push(n boxed "n");
      export default [all(2), boxes.map(({ value }) => value)];`;
    assert.deepEqual(run(code, { config }).default, [30, [0, 1]]);
  });

  it("keeps an operand's temporaries apart across calls of a newOp's closure", async () => {
    const code = `let n = 0;
      const isFirst = null deferring (n++ ∈ [await 0]);
      export default Promise.all([isFirst(), isFirst()]);`;
    assert.deepEqual(await run(code, { config }).default, [true, false]);
  });

  it("refuses await and yield only where a newOp puts them in a function", async () => {
    assertRefused("async () => 1 via (▶await 2)", /"via".* where `await` cannot/, { config });
    assertRefused("function* f() { 1 via [▶yield] }", /where `yield` cannot/, { config });
    const f = evaluate(
      "async () => [(await 1) via (async () => await 2), [3][0] boxed (await 4)]",
      {
        config,
      },
    );
    const [{ x, y }, { value, label }] = await f();
    assert.deepEqual([x, await y(), value, label], [1, 2, 3, 4]);
  });

  it("works under babel-plugin-istanbul, in either order, and adds no branch", () => {
    const istanbul = [
      createRequire(import.meta.url)("babel-plugin-istanbul"),
      { exclude: [], coverageVariable: "covered" },
    ];
    const code = `import equ from "fp-equal.macro";
      export default (a) => a elem [1, 2] || equ(a, 3) ? a pair 1 : a is not String;`;
    for (const plugins of [
      [istanbul, [plugin, { config }]],
      [[plugin, { config }], istanbul],
    ]) {
      const f = run(code, { plugins }).default;
      assert.deepEqual([f("3"), f(4)], [["3", 1, false], true]);
      assert.deepEqual(Object.values(Object.values(globalThis.covered)[0].b), [
        [1, 1],
        [2, 2],
      ]);
      delete globalThis.covered;
    }
  });
});

describe("a temporary at the top of a classic script", () => {
  it("does not collide with that of another script", () => {
    const script = compile("Math.abs(-1) is Number", { sourceType: "script" });
    const page = createContext();
    assert.deepEqual([runInContext(script, page), runInContext(script, page)], [true, true]);
  });
});
