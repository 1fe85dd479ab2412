import assert from "node:assert/strict";
import { join } from "node:path";
import { assertRefused, compile, macros, plugin, run } from "../support/babel.js";
import { PROGRAMS } from "../support/programs.js";
import { SETUPS } from "../support/setups.js";

const filename = join(PROGRAMS, "input.js");
const ENABLE = 'import { infix } from "fp-equal.macro"; infix.enable("square");\n';

for (const [setup, plugins] of Object.entries(SETUPS)) {
  describe(`registered function forms and sub-ops under ${setup}`, () => {
    const options = { plugins, filename };

    it("inlines a call of a function form", () => {
      const code = 'import { exclusiveOr } from "fp-equal.macro"; x = exclusiveOr(a, b);';
      assert.equal(compile(code, options), "x = !a !== !b;");
    });

    it("gives other uses a real function", () => {
      const code =
        'import { exclusiveOr, max } from "fp-equal.macro"; export { exclusiveOr }; export default max(...[1, 3, 2]);';
      const result = run(code, options);
      assert.deepEqual(
        [result.exclusiveOr(1, 0), result.exclusiveOr(1, 1), result.default],
        [true, false, 3],
      );
    });

    it("keeps a required function form in its own scope", () => {
      const code = `const max = "outer";
        function a() { const { max } = require("fp-equal.macro"), result = max(...[1, 3]); return result; }
        function b() { const { max, Num } = require("fp-equal.macro"); return Num && max(...[4, 2]); }
        module.exports = [max, a(), b()];`;
      assert.deepEqual(run(code, options), ["outer", 3, 4]);
    });

    it("expands a sub-op with no binding", () => {
      assert.equal(compile(`${ENABLE}x = square(a + 1);`, options), "x = (a + 1) ** 2;");
    });

    it("refuses a wrong count and a spread", () => {
      assertRefused(`${ENABLE}▶square(1, 2)`, /`square` takes 1 argument, not 2/, options);
      assertRefused(`${ENABLE}square(▶...xs)`, /cannot take a spread/, options);
    });
  });
}

describe("under babel-plugin-macros alone", () => {
  it("declaring an operator says that the plugin is needed", () => {
    const code = 'import { infix } from "fp-equal.macro";\n▶infix("⋅", dot);';
    assertRefused(code, /Add "fp-equal.macro\/plugin"/, { plugins: [macros] });
  });
});

describe("under the plugin", () => {
  it("a function form can be re-exported", () => {
    const code = 'export { exclusiveOr as xor, Num } from "fp-equal.macro";';
    assert.equal(run(code, { plugins: [plugin], filename }).xor(0, 1), true);
  });

  it("a sub-op's check sees each replacement, and may return another", () => {
    const seen = [];
    const config = ({ registerSubOp }) =>
      registerSubOp("twice", {
        hookdata: "data",
        // The call in the expansion is not expanded again.
        newOp: ({ args: [x], template }) => template.expression.ast`twice(${x}) * 2`,
        check(node, hookdata) {
          seen.push([node.operator, hookdata]);
          return seen.length === 2 ? node.right : undefined;
        },
      });
    const code =
      'import { infix } from "fp-equal.macro"; infix.enable("twice"); x = [twice(a), twice(b)];';
    assert.equal(compile(code, { config }), "x = [twice(a) * 2, 2];");
    assert.deepEqual(seen, [
      ["*", "data"],
      ["*", "data"],
    ]);
  });
});
