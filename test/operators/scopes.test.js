import assert from "node:assert/strict";
import { assertRefused, compile, loadFromBabel, run } from "../support/babel.js";

const IMPORT = 'import { infix } from "fp-equal.macro";\n';
const DECLARE = 'infix("⋅", f);';
const asked = [];

function config({ registerInfix, registerSubOp }) {
  const newOp = ({ hookdata, t }) => t.stringLiteral(hookdata);
  registerInfix("xor", { cls: "logicalOr", permitHintkey: "logic", hookdata: "xor", newOp });
  registerInfix("⊻", { cls: "logicalOr", permitHintkey: "logic", hookdata: "⊻", newOp });
  registerInfix("<=>", {
    cls: "ordering",
    permitHintkey: "sorting",
    hookdata: "ts",
    permit: (extension, { filename }) => (asked.push(filename), filename.endsWith(extension)),
    newOp,
  });
  registerSubOp("sub", { hookdata: "expanded", newOp });
}

describe("the scope of a declaration", () => {
  const typescript = { syntax: ["typescript", "jsx"] };

  for (const [place, open, close] of [
    ["a block", "{", "}"],
    ["a function", "function g() {", "}"],
    ["an arrow function", "x = () => {", "};"],
    ["a method", "class A { m() {", "} }"],
    ["a static block", "class A { static {", "} }"],
    ["a switch", "switch (x) { case 1:", "}"],
    ["a namespace", "namespace N {", "}"],
    ["an arm of match", "match (x : equ) { default {", "} }"],
    ["a generic arrow, which is first tried as JSX", "x = <T,>(y: T) => {", "};"],
    ["an arrow that may have a return type", "x = c ? (y) : T => {", "} : z;"],
    [
      "a default parameter, which is first read as an expression",
      "x = c ? (y = () => {",
      "}) => y : z;",
    ],
    ["a comparison that may be type arguments", "x = p < q > function () {", "};"],
  ]) {
    it(`runs from its statement to the end of ${place}`, () => {
      assert.match(
        compile(`${IMPORT}${open} ${DECLARE} { () => a ⋅ b } ${close}`, typescript),
        /_f\(a, b\)/,
      );
      assert.throws(() => compile(`${IMPORT}${open} a ⋅ b; ${DECLARE} ${close}`, typescript));
      assertRefused(
        `${IMPORT}${open} ${DECLARE} ${close}\na ▶⋅ b`,
        /`⋅` is not an operator here. Declare it/,
        typescript,
      );
    });
  }

  it("covers the members of a class, and ends with the member that declares", () => {
    assert.match(
      compile(`${IMPORT}${DECLARE} class A { x = a ⋅ b; [a ⋅ b]() {} }`),
      /x = _f\(a, b\)/,
    );
    assertRefused(`${IMPORT}class A { m() { ${DECLARE} } x = a ▶⋅ b }`, /not an operator here/);
  });

  it("gives the token after a block to the outer operator", () => {
    const code = `${IMPORT}infix("⋅", () => "outer"); export default (function () { infix("⋅", () => "inner") } ⋅ 1)`;
    assert.equal(run(code).default, "outer");
  });

  it("reads options through TypeScript's casts", () => {
    const code = `${IMPORT}infix("⋅", f, { cls: "mul" as const } satisfies object); a + b ⋅ c`;
    assert.match(compile(code, typescript), /a \+ _f\(b, c\)/);
  });

  it("may hide a built-in operator", () => {
    assert.deepEqual(
      run(`${IMPORT}let x; { infix("is", Math.max); x = 1 is 2 } export default [x, 1 is 2]`)
        .default,
      [2, false],
    );
  });

  it("does not reach the next file", () => {
    compile(`${IMPORT}${DECLARE} infix.enable("logic"); infix.disable("is"); a ⋅ b`, { config });
    assert.throws(() => compile("a ⋅ b", { config }), /not an operator here/);
    assert.throws(() => compile("a xor b", { config }), /is off here/);
    assert.match(compile("a is b", { config }), /_is/);
  });

  it("follows infix under another name, a namespace and require", () => {
    for (const start of [
      'import { infix as op } from "fp-equal.macro"; op',
      'import * as fp from "fp-equal.macro"; fp.infix',
      'const { infix } = require("fp-equal.macro"); infix',
    ]) {
      assert.match(compile(`${start}("⋅", f); a ⋅ b`), /^const _f = f;\n_f\(a, b\);$/);
    }
  });

  it("leaves another function named infix alone", () => {
    assert.equal(
      run(
        `${IMPORT}export default ((infix) => { infix("+"); return infix(1) equ 2 })((x) => x + 1)`,
      ).default,
      true,
    );
    assertRefused(`${IMPORT}(infix) => { ${DECLARE} a ▶⋅ b }`, /calls a local `infix`/);
  });

  it("keeps the import of the function, which TypeScript would drop if it were unused", () => {
    const options = { filename: "input.ts", presets: [loadFromBabel("@babel/preset-typescript")] };
    assert.match(
      compile(`${IMPORT}import { f } from "./f"; ${DECLARE} a ⋅ b`, options),
      /import \{ f \} from/,
    );
  });

  for (const [code, message] of [
    ['▶infix("+", f); a + b', /Cannot declare "\+": it is a JavaScript token/],
    ['▶infix("⋅", f, { cls: "times" }); a ⋅ b', /cls must be one of low, /],
    ['▶infix("⋅", f, { call: 1 }); a ⋅ b', /unknown field "call"/],
    ['infix("⋅", f, { cls: ▶kind }); a ⋅ b', /write them as literals/],
    ['infix("⋅", f, ▶options)', /write them as literals/],
    ["▶infix(name, f)", /takes a string literal/],
    ['▶infix("⋅")', /takes a string literal, a function/],
    ['if (x) ▶infix("⋅", f);', /statement of its own/],
    ["const declare = ▶infix;", /statement of its own/],
    ['▶infix.enable("logik")', /"logik" is no hint key, operator or sub-op. Known here: equ /],
    ["▶infix.disable(key)", /takes one string literal/],
    [
      'infix("or", f, { lazy: true }); async () => a or g(▶await b)',
      /`await` cannot stand in the right operand of `or`/,
    ],
    [
      'infix("or", f, { lazy: true }); function* g() { match (a : or) { case (▶yield) {} } }',
      /`yield` cannot stand/,
    ],
  ]) {
    it(`refuses ${code}`, () => assertRefused(IMPORT + code, message));
  }

  it("allows await on the left of a lazy operator, and in a function on its right", () => {
    assert.match(
      compile(`${IMPORT}infix("or", f, { lazy: true }); await a or (async () => await b)`),
      /_f\(await a, \(\) => async/,
    );
  });
});

describe("enable and disable", () => {
  it("switch every operator of a hint key, or one by its name, to the end of the block", () => {
    const code = `${IMPORT}const seen = [];
      { infix.enable("logic"); seen.push(0 xor 0, 0 ⊻ 0); { infix.disable("xor"); seen.push(0 ⊻ 0); } seen.push(0 xor 0); }
      { infix.enable("⊻"); seen.push(0 ⊻ 0); }
      export default seen;`;
    assert.deepEqual(run(code, { config }).default, ["xor", "⊻", "⊻", "xor", "⊻"]);
  });

  it("switch sub-ops", () => {
    const code = `${IMPORT}const sub = () => "called"; const seen = [sub()];
      function inner() { seen.push(sub()); infix.enable("sub"); seen.push(sub(), (() => sub())()); { infix.disable("sub"); seen.push(sub()); } seen.push(sub()); }
      inner(); export default [...seen, sub()];`;
    assert.deepEqual(run(code, { config }).default, [
      "called",
      "called",
      "expanded",
      "expanded",
      "called",
      "expanded",
      "called",
    ]);
  });

  for (const [code, message] of [
    ["a ▶xor b", /`xor` is off here. Turn it on with `infix.enable\("logic"\)`/],
    ['{ infix.enable("logic") } f(a ▶⊻ b)', /`⊻` is off here/],
    ['infix.disable("is"); a ▶is not B', /infix.enable\("is"\)/],
    ['infix.disable("∈"); a ▶∈ b', /infix.enable\("∈"\)/],
    ['infix.disable("===u"); a ▶===u b', /infix.enable\("===u"\)/],
    ['infix.disable("equ"); match (a : ▶equ) {}', /infix.enable\("equ"\)/],
    [
      'infix.enable("sorting"); a ▶<=> b',
      /its permit function, at .*scopes.test.js:\d+, refuses it/,
    ],
  ]) {
    it(`explain ${code}`, () => assertRefused(IMPORT + code, message, { config }));
  }

  it("need both permit and the hint key", () => {
    const options = { config, filename: "/project/input.ts" };
    assert.match(compile(`${IMPORT}infix.enable("sorting"); x = a <=> b`, options), /x = "ts"/);
    assertRefused("a ▶<=> b", /infix.enable\("sorting"\)/, options);
    assert.equal(asked.at(-1), "/project/input.ts");
  });

  it("give `===u` back to JavaScript", () => {
    assert.equal(
      run(`${IMPORT}infix.disable("===u"); const u = 3; export default [2 ===u -1, 1 equ 1]`)
        .default[0],
      true,
    );
  });
});

describe("a negation", () => {
  it("follows the operator in scope", () => {
    const code = `${IMPORT}const s = new Set(["a"]); export let inside;
      { infix("∈", (x, set) => set.has(x)); infix("===u", (a, b) => a.length === b.length);
        inside = ["a" ∈ s, "a" ∉ s, "b" ∉ s, "a" not ∉ s, "a" !==u "b", match ("b" : ∉) { case (s) => 1 }]; }
      export const outside = [1 ∉ ["1"], 1 !==u "1"];`;
    const { inside, outside } = run(code);
    assert.deepEqual(inside, [true, false, true, true, false, 1]);
    assert.deepEqual(outside, [false, false]);
  });

  it("is lazy where that is, and yields to a declaration of its own", () => {
    const code = `${IMPORT}infix("∈", (x, list) => list().includes(x), { lazy: true });
      export const first = "a" ∉ ["a"];
      infix("∉", () => "own"); infix("∈", () => true);
      export const second = 1 ∉ 2;`;
    assert.deepEqual({ ...run(code) }, { first: false, second: "own" });
  });
});
