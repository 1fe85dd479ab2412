import assert from "node:assert/strict";
import { createRequire } from "node:module";
import * as runtime from "fp-equal.macro/runtime";
import { assertRefused, compile, execute, loadFromBabel, plugin, run } from "../support/babel.js";
import { SETUPS } from "../support/setups.js";

const uncompiled = await import("fp-equal.macro");
const required = createRequire(import.meta.url)("fp-equal.macro/runtime");

for (const [setup, plugins] of Object.entries(SETUPS)) {
  describe(`the macro under ${setup}`, () => {
    const exportsOf = (code, options) => run(code, { plugins, ...options });

    it("compiles a call to what the operator compiles to", () => {
      const calls = `import equ, { isStrEqu, isNumEqu, elem, elemStr, elemNum, is } from "fp-equal.macro";
        export default [equ(a, b), isStrEqu(a, "x"), isNumEqu(a, b), elem(a, b), elemStr(a, ["x"]), elemNum(a, b), is(a, b)];`;
      const operators =
        'export default [a equ b, a equ "x", a ===u b, a elem b, a elem ["x"], a ∈ b, a is b];';
      assert.equal(compile(calls, { plugins }), compile(operators, { plugins: [plugin] }));
    });

    it("gives other uses the real function", () => {
      const result = exportsOf(`import equ, { elem } from "fp-equal.macro";
        export const values = [["0", "x"].filter(equ), equ(...[1, "1"]), equ(null), equ?.(1, 1), { elem }.elem];
        export { equ };`);
      assert.deepEqual(result.values, [["0"], true, true, true, required.elem]);
      assert.equal(result.equ, required.equ);
    });

    it("serves two aliases of one name, and two imports", () => {
      const code = `import a, { default as b, equ as c, equ as d } from "fp-equal.macro";
        import { is, Num } from "fp-equal.macro";
        export default [a(1, "1"), b(1, "1"), c(1, "1"), [d][0](1, "1"), is("5", Num), is(a(1, 1), Boolean)];`;
      assert.deepEqual(exportsOf(code).default, Array(6).fill(true));
      assert.doesNotMatch(compile(code, { plugins }), /"fp-equal\.macro"/);
    });

    it("leaves a shadowing name alone", () => {
      assert.equal(
        exportsOf(
          'import equ from "fp-equal.macro"; export default ((equ) => equ(1, 2))(Math.max);',
        ).default,
        2,
      );
    });

    it("serves require, at any depth", () => {
      const code = `const equ = require("fp-equal.macro");
        function inner() { const { is: check, Num } = require("fp-equal.macro"); return check("5", Num); }
        module.exports = [equ(1, "1"), [equ][0](1, "1"), equ.elem(1, ["1"]), equ.is(1, equ.Num), inner()];`;
      assert.deepEqual(execute(compile(code, { plugins })), Array(5).fill(true));
    });

    it("serves a computed or optional member of the required module", () => {
      const code = `const fp = require("fp-equal.macro"), name = "elem";
        module.exports = [fp[name](1, ["1"]), fp?.elem(1, ["1"]), fp?.default(1, "1"), fp.call(null, 1, "1")];`;
      assert.deepEqual(execute(compile(code, { plugins })), Array(4).fill(true));
    });

    it("refuses to assign to a required name", () => {
      assertRefused(
        'let { equ } = require("fp-equal.macro");\n▶equ = f; equ(1, 2);',
        /`equ` .* cannot be assigned/,
        { plugins },
      );
      const inLoop =
        'for (const n of [1]) { var equ = require("fp-equal.macro"); module.exports = equ(n, "1"); }';
      assert.equal(execute(compile(inLoop, { plugins })), true);
    });

    it("refuses a pattern that would take from the runtime what only the compiler has", () => {
      for (const code of [
        'const fp = require("fp-equal.macro"); const { ▶default: same } = fp;',
        'const fp = require("fp-equal.macro"); const { Num, ▶infix } = fp;',
      ]) {
        assertRefused(code, /cannot follow it through this pattern/, { plugins });
      }
    });

    it("leaves re-exports working", () => {
      const result = exportsOf('export { default, Num } from "fp-equal.macro";');
      assert.deepEqual([result.default, result.Num], [required.equ, required.Num]);
    });

    it("works beside preset-typescript", () => {
      const code = `import equ, { Num, is, type Constraint, Infer } from "fp-equal.macro";
        const f: typeof equ = (a: Infer<Constraint>) => equ(a, "1"); export default f(1) && is(1, Num);`;
      const presets = [loadFromBabel("@babel/preset-typescript")];
      assert.equal(
        exportsOf(code, { presets, filename: import.meta.filename.replace(/js$/, "ts") }).default,
        true,
      );
    });

    it("names an export that does not exist", () => {
      assertRefused('import { eqq } from "fp-equal.macro";\n▶eqq(1, 2)', /exports no value "eqq"/, {
        plugins,
      });
    });
  });
}

describe("the macro under the plugin", () => {
  it("changes no operator for an import that takes its name", () => {
    const code =
      'import { isNumEqu as is } from "fp-equal.macro"; export default [1 is Number, is(1, "1.0")];';
    assert.deepEqual(run(code).default, [true, true]);
  });

  // babel-plugin-macros fails on this pattern before it calls the macro.
  it("refuses a default value for a name that only the compiler has", () => {
    assertRefused(
      'const { ▶default: same = f } = require("fp-equal.macro");',
      /cannot follow it through this pattern/,
    );
  });

  it("serves a namespace import", () => {
    const code = `import same, * as fp from "fp-equal.macro";
      export default [fp.default(1, "1"), [fp.default][0](1, "1"), fp.is(1, fp.Num), [same][0](1, 1), "Num" in fp];`;
    assert.deepEqual(run(code).default, Array(5).fill(true));
  });
});

describe("the macro with no compiler", () => {
  it("exports equ by default, infix, and all of the runtime", () => {
    assert.deepEqual(
      { ...uncompiled },
      { ...runtime, default: runtime.equ, infix: uncompiled.infix },
    );
  });

  it("says which set-up infix is missing", () => {
    const { infix } = uncompiled;
    for (const use of [infix, infix.enable, infix.disable])
      assert.throws(use, /Add "fp-equal.macro\/plugin"/);
  });
});
