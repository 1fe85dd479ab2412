import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lower } from "fp-equal.macro/compile";
import {
  assertRefused,
  assertSameAsText,
  compile,
  execute,
  loadFromBabel,
  parse,
  ROOT,
} from "../support/babel.js";
import { cli, makeProject, node, outputOf } from "../support/project.js";

const read = (name) => readFileSync(join(ROOT, "fixtures/programs", name), "utf8");
const LIBRARY = { "operators.js": read("operators.js"), "barrel.js": read("operators-barrel.js") };
const toCommonJs = { plugins: [loadFromBabel("@babel/plugin-transform-modules-commonjs")] };

/** Compiles modules with Babel, links them as CommonJS does, and gives the exports of main.js. */
function load(main, others = {}) {
  const files = { ...LIBRARY, ...others, "main.js": main };
  const modules = new Map();
  const require = (specifier) => {
    const name = specifier.replace("./", "");
    if (!files[name]) return execute(`module.exports = require("${specifier}")`);
    if (modules.has(name)) return modules.get(name);
    const exports = {};
    modules.set(name, exports);
    assertSameAsText(files[name]);
    execute(compile(files[name], { presets: [toCommonJs] }), { require, exports });
    return exports;
  };
  return require("main.js");
}
const valueOf = (specifiers, expression, from = "./barrel.js") =>
  load(`import infix { ${specifiers} } from "${from}";\nexport default (${expression});`).default;

const MAIN = `import infix { ⋅, orElse (logicalOr, lazy) as ⁇, ≤ (chain) } from "./operators.js";
import { square } from "./operators.js";
import infix { ⧺ (list, looserThan ⊕), ⊞, times (mul), |> as ▷ } from "./barrel.js";
import infix { |>, ..< } from "fp-equal.macro/std";
const v = [3, 4];
let sum = v;
sum ⊞= v;
[1 + v ⋅ v, v times v, square(v), 0 ⁇ missing, 1 ≤ 3 ≤ 2, [0] ⧺ v ⊞ v ⧺ [...0..<2], "a" ▷ "b", sum, [v, v].reduce((⊞))]
  |> JSON.stringify
  |> console.log;
`;
const PRINTED = '[26,25,25,0,false,[0,6,8,0,1],"ab",[6,8],[6,8]]\n';

describe("operators that are imported", () => {
  for (const type of ["module", "commonjs"]) {
    const files = { ...LIBRARY, "main.js": MAIN, "package.json": { type } };

    it(`run by their own names and by others, through barrels, as ${type}`, () =>
      assert.equal(outputOf(cli(makeProject(files), "run", "main.js")), PRINTED));

    it(`fail to load where the options disagree, as ${type}`, () => {
      const main =
        'import infix { ⋅ (add) } from "./barrel.js";\nconsole.log("ran");\nexport const f = (a) => a ⋅ a;';
      const { status, stdout, stderr } = cli(
        makeProject({ ...files, "main.js": main }),
        "run",
        "main.js",
      );
      assert.deepEqual([status, stdout], [1, ""]);
      assert.match(stderr, /`⋅ \(add\)`|infix\$0x22c5\$add/);
    });
  }

  it("still link when either side is ejected", () => {
    const project = makeProject({ ...LIBRARY, "main.js": MAIN });
    outputOf(cli(project, "eject", "operators.js", "--write"));
    assert.equal(outputOf(cli(project, "run", "main.js")), PRINTED);
    outputOf(cli(project, "eject", ".", "--write"));
    assert.equal(outputOf(node(project, "main.js")), PRINTED);
  });

  it("agree with their declaration in every option, and only then load", () => {
    assert.equal(valueOf("⊕ (add, left)", "typeof (⊕)"), "function");
    assert.equal(valueOf("⧺ (looserThan ⊕, list, add)", "typeof (⧺)"), "function");
    for (const [specifiers, name] of [
      ["⊕ (mul)", "⊕"],
      ["⊕ (add, right)", "⊕"],
      ["⊕ (add, tighterThan +)", "⊕"],
      ["orElse (logicalOr) as ⁇", "⁇"],
      ["≤", "≤"],
      ["⊗", "⊗"],
      ["⧺ (list, looserThan ⋅)", "⧺"],
      ["⧺ (list, looserThan ⊕), times (mul) as ⊕", "⧺"],
    ])
      assert.throws(
        () => valueOf(specifiers, `() => 1 ${name} 2`),
        /"\.\/barrel\.js" exports no operator/,
        specifiers,
      );
  });

  it("may be placed beside one that is imported later, or renamed", () => {
    const library =
      'export infix("a", (x, y) => x - y, { cls: "mul" }); export infix("b", (x, y) => x + y, { cls: "add", tighterThan: "a" });';
    for (const imports of [
      'import infix { b (add, tighterThan a) } from "./l.js"; import infix { a (mul) } from "./l.js";',
      'import infix { b (add, tighterThan a), a (mul) as c, a (mul) } from "./l.js";',
    ])
      assert.equal(load(`${imports} export default 9 a 2 b 3;`, { "l.js": library }).default, 4);
  });

  it("survive an import cycle if they are declared functions", () => {
    const user = 'import infix { ⊕ } from "./main.js"; export const twice = (n) => n ⊕ n;';
    const main =
      'import { twice } from "./user.js"; function plus(a, b) { return a + b; } export infix("⊕", plus, { cls: "add" }); export default twice(2);';
    assert.equal(load(main, { "user.js": user }).default, 4);
  });

  it("can be hidden, switched off, negated and used in a match", () => {
    const library =
      'export infix("≈", (a, b) => Math.abs(a - b) < 1, { cls: "equality" }); export infix("∈", (x, set) => set.has(x), { cls: "match" });';
    const main = `import { infix } from "fp-equal.macro"; import infix { ≈, ∈ } from "./l.js";
      export const all = [1 not ≈ 1.5, match (2 : ≈) { case (0) => 0, case (2.5) => 1 }, "a" ∉ new Set("a")];
      { infix("≈", () => "inner"); all.push(1 ≈ 1); }`;
    assert.deepEqual(load(main, { "l.js": library }).all, [false, 1, false, "inner"]);
    assertRefused(
      `import { infix } from "fp-equal.macro"; import infix { ≈ } from "x"; infix.disable("≈"); 1 ▶≈ 2`,
      /is off here/,
    );
  });

  it("have the names that released libraries export", () => {
    assert.deepEqual(
      Object.keys(load('export * from "./barrel.js";'))
        .filter((name) => name.startsWith("infix"))
        .sort(),
      [
        "infix$0x2264$relation$chain",
        "infix$0x2295$add",
        "infix$0x229e$add",
        "infix$0x22c5$mul",
        "infix$0x29fa$add$list$looserThan$0x2295$add",
        "infix$0x7cx3e$pipe",
        "infix$orElse$logicalOr$lazy",
        "infix$times$mul",
      ],
    );
  });

  it("take a bare name's class from the manual's table, and any other is a match", () => {
    const manual = readFileSync(join(ROOT, "docs/own-operators.md"), "utf8");
    const table = manual
      .slice(manual.indexOf("### Bare names"))
      .split("\n\n")
      .find((block) => block.startsWith("|"));
    const rows = [...table.matchAll(/^\| `(\w+)` +\| `(.+)`/gm)];
    const entries = rows.flatMap(([, cls, names]) =>
      names
        .replaceAll("\\", "")
        .split(" ")
        .map((name) => [name, cls]),
    );
    assert.equal(entries.length, 79);
    for (const [name, cls] of [...entries, ["☃", "match"], ["word", "match"]])
      assert.match(compile(`import infix { ${name} } from "x";`), new RegExp(`\\$${cls} as`), name);
  });

  it("leave plain code alone", () => {
    for (const code of [
      'import infix from "x"; infix(1);',
      'import infix, { a } from "x"; export { infix };',
      "export default infix(1); export const mod = a.mod;",
      "f((/%/), (elem), 1..toFixed(), 0..\nx);",
    ]) {
      assert.equal(lower(code, { filename: "a.mjs", config: false }), undefined);
      parse(code);
    }
  });

  it("say what is wrong with a statement", () => {
    const from = 'from "x";';
    for (const [code, message] of [
      [`import infix { ⋅ (▶times) } ${from}`, /`times` is no option.*mul/],
      [`import infix { ⋅ (mul, ▶add) } ${from}`, /earlier option/],
      [`import infix { ⋅ ▶× } ${from}`, /A `,` or `}` is missing/],
      [`import infix { ▶"⋅" } ${from}`, /name is missing/],
      [`import infix { ▶+ } ${from}`, /JavaScript token/],
      [`import infix { ▶⋅ as typeof } ${from}`, /reserved word/],
      [`import infix { ▶⋅ (mul, tighterThan other) } ${from}`, /tighterThan names "other"/],
      [
        `import infix { ▶a (add, tighterThan b), b (add, tighterThan a) } ${from}`
          .replace("▶a", "a")
          .replace(", b", ", ▶b"),
        /tighterThan names "a"/,
      ],
      [
        `import infix { |> } ${from} import infix { ▶|> } from "y";`,
        /already imported, on line 1.*`as`/,
      ],
      ["export infix { ⋅ }▶;", /module is missing/],
      ['export ▶infix("⋅", f);', /cls is required/],
      [
        'export infix("⋅", f, { cls: "mul" }); export ▶infix("⋅", g, { cls: "add" });',
        /already exports/,
      ],
      ['export ▶infix("⋅", f, { cls: "mul" }).x;', /statement of its own/],
      ['import infix { ▶|> (add) } from "fp-equal.macro/std";', /Write `\|> \(pipe\)`/],
      ['import infix { ▶⋅ } from "fp-equal.macro/std";', /has only \|> /],
      ['import infix { ▶|> } from "fp-equal.macro";', /are in "fp-equal.macro\/std"/],
      [`import infix { <=> } ${from} { xs.sort(▶<=>); }`, /`f\(\(<=>\)\)`/],
      ['import infix { ..< } from "fp-equal.macro/std"; for (const i in ▶0..<3);', /write `of`/],
      ["xs.reduce(▶∈, 0)", /`f\(\(∈\)\)`/],
    ])
      assertRefused(code, message);
    assertRefused('namespace A { ▶export infix("⋅", f, { cls: "mul" }); }', /top level/, {
      syntax: ["typescript"],
    });
  });

  it("name the import of a standard operator that lacks it", () => {
    for (const code of [
      "x ▶|> f",
      "x\n  ▶|> f",
      "0 ▶..< n",
      "0▶..<n",
      "a▶..=b",
      "a ▶<=> b",
      "f(a ▶mod b)",
      "y = a ▶mod 2",
    ]) {
      assertRefused(code, /Add `import infix \{ \S+ \} from "fp-equal.macro\/std";`/);
      for (const filename of ["a.js", "a.ts"])
        assert.throws(
          () => lower(code.replace("▶", ""), { filename, config: false }),
          /import infix/,
          code,
        );
    }
  });

  it("leave `|>` to a project that has Babel's plugin for it", () => {
    const project = makeProject({
      "node_modules/@babel/plugin-proposal-pipeline-operator/index.js": "",
    });
    assert.equal(lower("x |> f(%)", { filename: join(project, "a.js") }), undefined);
  });
});

describe("an operator as a function", () => {
  it("takes exactly two arguments", () => {
    assert.deepEqual(
      valueOf("⧺ (list, looserThan ⊕)", "[[[1], [2], [3]].reduce((⧺)), ( ⧺ ).length]"),
      [[1, 2, 3], 2],
    );
  });

  it("serves the built-in, lazy and negated operators", () => {
    const all = '[(∈)(1, ["1"]), (∉)(1, [1]), (===u)("1.0", 1), (≡)([1], [1]), (⁇)(null, 2)]';
    assert.deepEqual(valueOf("orElse (logicalOr, lazy) as ⁇", all), [true, false, true, true, 2]);
  });
});
