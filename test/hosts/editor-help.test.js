import assert from "node:assert/strict";
import { DRAFT, openEditor } from "../support/editors.js";
import { filesIn, plantedIn } from "../support/typescript.js";

const NARROWING = filesIn("fixtures/narrowing", (name) => /^(?:match|patterns|values)/.test(name));
const files = {
  ...NARROWING,
  "infix.config.js": `export default function ({ registerInfix }) {
  registerInfix("xor", { cls: "logicalOr", newOp: ({ lhs, rhs, template }) => template.expression.ast\`!\${lhs} !== !\${rhs}\` });
}`,
  "shapes.ts": `export type Shape =
  | { kind: "circle"; radius: number; fill?: { color: "red" | "blue" } }
  | { kind: "square"; side: number }
  | { kind: "line"; ends: ("flat" | "round")[] };`,
  "vector.ts": `export const dot = (a: number, b: number) => a * b;
function scale(a: number, b: number) { return a * b; }
export infix("⋅", dot, { cls: "mul" });
export infix("⊗", scale, { cls: "add" });
export infix("⊕", (a: number, b: number) => a + b, { cls: "add" });
export infix("orElse", (a: number, b: () => number) => a || b(), { cls: "logicalOr", lazy: true });`,
};

const HEAD = `import type { Shape } from "./shapes.js";
export function f(s: Shape, kind: Shape["kind"], n: number) {
  `;
const inFunction = (body) => `${HEAD}${body}\n  return n ∈ [1];\n}\n`;
const inValue = (arm, head = "s") =>
  inFunction(`const v = match (${head}) {\n    ${arm}\n    default => 0,\n  };`);
const inStatement = (arm, head = "s") => inFunction(`match (${head}) {\n    ${arm}\n  }`);

const KINDS = ["circle", "line", "square"];
const KEYS = ["ends", "fill", "kind", "radius", "side"];
const STUB = 'throw new Error("Not implemented.")';
const ADD_CASES = "Add the missing cases";

for (const version of ["5.9", "6.0", "7.1"]) {
  describe(`help with the syntax on TypeScript ${version}`, () => {
    let editor;
    before(async () => (editor = await openEditor(files, version)));
    after(() => editor.stop());

    it("gives the verdicts of check, on all the ways to narrow", async () => {
      for (const name of ["match.ts", "patterns.ts", "values.ts"]) {
        await editor.server.edit(name, NARROWING[name]);
        assert.deepEqual((await editor.errors(name)).sort(), plantedIn(NARROWING[name]).sort());
      }
    });

    const labelsAt = async (draft) =>
      (await (await editor.type(draft)).completions())
        .map(({ label }) => label.replace(/\?$/, ""))
        .sort();
    const fixed = async (draft, title) => (await (await editor.type(draft)).fixes())[title];
    const lineOf = (draft) => /.*‸.*/.exec(draft)[0].trim();

    for (const [draft, expected] of [
      ...[
        'kind equ "‸";',
        'kind equ "‸',
        'if (s.kind not equ "ci‸) {}',
        '"‸" equ kind;',
        'kind elem ["‸"];',
        'if (kind elem ["circle", "‸',
        'kind is "‸";',
        'kind is "circle" or "‸";',
        'if (s is { kind: "‸" }) {}',
        'if (s is { kind: "‸',
        'const v = match (kind) { case ("‸',
        'match (kind : equ) { case ("‸") }',
      ].map((line) => [inFunction(line), KINDS]),
      ...['case ({ kind: "‸" }) => 1,', 'case ({ kind: "‸" })', 'case ({ kind: "‸'].flatMap(
        (arm) => [
          [inValue(arm), KINDS],
          [inValue(arm, "s : is"), KINDS],
        ],
      ),
      [inValue('case ("‸")', "kind"), KINDS],
      [inValue('case ("‸', "s.kind : equ"), KINDS],
      [inValue('case (["‸"])', "kind : elem"), KINDS],
      [inValue('case ([_, "‸"])', "[n, kind]"), KINDS],
      [inValue('case ({\n      kind: "‸"\n    })'), KINDS],
      [inValue('case ({ kind: "line" }) => 1\n    case ({ kind: "‸" })'), KINDS],
      [inStatement('case ("line") {}\n    case ("‸")', "kind"), KINDS],
      [inStatement('case ({ kind: "‸" })'), KINDS],
      [inValue('case ({ fill: { color: "red" or "‸" } })'), ["blue", "red"]],
      [inValue('case ({ ends: [..., "‸"] })'), ["flat", "round"]],
      ...[
        "{ ‸ })",
        "{‸})",
        "{ ‸",
        "{ ki‸ })",
        "{ const ‸ })",
        "{ const ra‸ }) => 1,",
        "{\n      ki‸\n    })",
      ].map((label) => [inValue(`case (${label}`), KEYS]),
      [inStatement("case ({ ‸ })"), KEYS],
      [inFunction("s is { ‸ };"), KEYS],
      [inFunction("s is { ra‸ };"), KEYS],
      [inValue('case ({ kind: "circle", ‸ })'), ["fill", "radius"]],
      [inValue("case ({ kind: String, const radius, ‸ })"), ["ends", "fill", "side"]],
      [inValue("case (_) if (s.‸)"), ["kind"]],
      [inValue("case (_) => String(s.‸"), ["kind"]],
      [inFunction("n elem [1, s.‸];"), ["kind"]],
      [inValue("case ({ radius: s.‸ }) => 1,"), ["kind"]],
    ]) {
      it(`completes ${lineOf(draft)} below ${/match \(.*?\)|$/.exec(draft)[0] || "nothing"}`, async () =>
        assert.deepEqual(await labelsAt(draft), expected));
    }

    for (const draft of [
      inValue("case (‸)", "kind"),
      inValue("case (‸", "kind"),
      inValue("case ({ kind: ‸ })"),
      inFunction("if (kind equ ‸) {}"),
    ]) {
      it(`offers the strings among the names at ${lineOf(draft)}`, async () => {
        const labels = await labelsAt(draft);
        for (const wanted of ['"circle"', '"line"', "n", "String"])
          assert.ok(labels.includes(wanted), wanted);
        assert.ok(!labels.includes("__infix"));
      });
    }

    it("reports a half-typed line once, and nothing of what stands in for its rest", async () => {
      for (const draft of [
        inValue("case ()"),
        inValue("case (_) if (s.)"),
        inFunction("kind equ ;"),
      ]) {
        const errors = await (await editor.type(draft)).errors();
        assert.deepEqual(
          errors.map((error) => error.split(" ")[1]),
          ["990001"],
          draft,
        );
      }
    });

    it("replaces only the string that is typed", async () => {
      await editor.type(inValue('case ({ kind: "ci‸'));
      const { result } = (await editor.completions()).find(({ label }) => label === "circle");
      assert.equal(result, inValue('case ({ kind: "circle'));
    });

    for (const [head, arm, added] of [
      ["s", 'case ({ kind: "circle" })', ['case ({ kind: "square" })', 'case ({ kind: "line" })']],
      [
        "s : is",
        'case ({ kind: "circle" })',
        ['case ({ kind: "square" })', 'case ({ kind: "line" })'],
      ],
      ["kind", 'case ("circle" or "line")', ['case ("square")']],
      ["kind : equ", 'case ("circle")', ['case ("square")', 'case ("line")']],
      ["s.kind : ===", 'case ("circle"), case ("line")', ['case ("square")']],
      ["kind : elem", 'case (["circle", "line"])', ['case (["square"])']],
      ["[n > 0, n < 9]", "case ([true, _]), case ([_, false])", ["case ([false, true])"]],
      ["n : equ", "case (1)", ["default"]],
    ]) {
      it(`adds the cases that match (${head}) lacks`, async () => {
        const linesOf = (text) => text.split("\n").sort();
        const value = (arms) =>
          inFunction(`const v = match (${head}) {\n    ${arms.join("\n    ")}\n  };`);
        const result = await fixed(value([`${arm} => 1, // first`]), ADD_CASES);
        assert.deepEqual(
          linesOf(result),
          linesOf(
            value([`${arm} => 1, // first`, ...added.map((label) => `${label} => ${STUB},`)]),
          ),
        );
        assert.deepEqual(await (await editor.type(result)).errors(), []);

        const blocks = added.map((label) => `\n    ${label} {\n      ${STUB};\n    }`).join("");
        const statement = inStatement(`${arm} {}`, head).replace("match", "ma‸tch");
        assert.deepEqual(
          linesOf(await fixed(statement, ADD_CASES)),
          linesOf(inStatement(`${arm} {}${blocks}`, head)),
        );
      });
    }

    it("adds every case at once, however many, and whatever their parts", async () => {
      const names = Array.from({ length: 60 }, (_, index) => `"member number ${index}"`);
      for (const [type, label] of [
        [names.join(" | "), names[0]],
        ['{ "a-b": "x" | "y" | "z"; on: boolean }', '{ "a-b": "x", on: true }'],
        ['[Shape, "p" | "q" | null]', '[{ kind: "line" }, "p"]'],
        ["string | number | string[]", "[]"],
        ["E", "E.A"],
        [`"a" | 'b"c' | "d\\\\e" | "f"`, '"a"'],
        ["Date | RegExp | undefined", "Date"],
      ]) {
        const draft = `${HEAD}}\nenum E { A = "a", B = "b" }\nexport const g = (x: ${type}) => match (x) { case (${label}) => 1 };`;
        const result = await fixed(draft, ADD_CASES);
        assert.deepEqual(await (await editor.type(result)).errors(), [], result);
      }
    });

    it("adds the cases for an error about the function, and none to a whole match", async () => {
      const draft = (more) =>
        `export function g(on: boolean): number {\n  match (on) { case (true) { return 1; }${more} }\n}`;
      const whole = draft(` case (false) { ${STUB}; }`);
      assert.equal(await fixed(draft(""), ADD_CASES), whole);
      assert.equal(await fixed(whole.replace("match", "m‸atch"), ADD_CASES), undefined);
    });

    for (const [before, title, after] of [
      [
        "export const a = 1 ⋅ 2;",
        'Import ⋅ from "./vector.js"',
        'import infix { ⋅ } from "./vector.js";\nexport const a = 1 ⋅ 2;',
      ],
      [
        "import { dot } from './vector.js' // mine\nexport const a = 1 ⊗ 2",
        'Import ⊗ from "./vector.js"',
        "import { dot } from './vector.js' // mine\nimport infix { ⊗ (add) } from './vector.js'\nexport const a = 1 ⊗ 2",
      ],
      [
        'import infix { ⊗ (add) } from "./vector.js";\nexport const a = 1 orElse 2;',
        'Import orElse from "./vector.js"',
        'import infix { ⊗ (add), orElse (logicalOr, lazy) } from "./vector.js";\nexport const a = 1 orElse 2;',
      ],
      [
        '"use client";\nexport const a = 1 |> String;',
        'Import |> from "fp-equal.macro/std"',
        '"use client";\nimport infix { |> } from "fp-equal.macro/std";\nexport const a = 1 |> String;',
      ],
      [
        '"ab".length ⋅ 2;',
        'Import ⋅ from "./vector.js"',
        'import infix { ⋅ } from "./vector.js";\n"ab".length ⋅ 2;',
      ],
      [
        'import infix { ⋅, ⊗ as ⊠ } from "./vector.js";',
        "Import it as its module declares it: ⊗ (add)",
        'import infix { ⋅, ⊗ (add) as ⊠ } from "./vector.js";',
      ],
      [
        'import infix { ⋅ (add) } from "./vector.js";',
        "Import it as its module declares it: ⋅",
        'import infix { ⋅ } from "./vector.js";',
      ],
    ]) {
      it(`offers: ${title}`, async () => {
        assert.equal(await fixed(before, title), after);
        assert.deepEqual(await (await editor.type(after)).errors(), []);
      });
    }

    const OPERATORS = `import { infix } from "fp-equal.macro";
import infix { ⋅, ⊗ (add), ⊕ } from "./vector.js";
const concat = (a: string, b: string) => a + b;
infix("⧺", concat, { cls: "add" });
infix("∘", (a: number, b: number) => a - b, { cls: "mul" });
{ infix("⊞", concat); }
let n = 1;
`;

    it("offers the operators in scope after an operand, by their functions' names", async () => {
      for (const [line, word, symbol] of [
        ["const a = n do‸", "dot", "⋅"],
        ["const a = (n) sc‸ 2;", "scale", "⊗"],
        ["if (n ‸) {}", "plus", "⊕"],
        ['const a = <p>{"a" con‸}</p>;', "concat", "⧺"],
        ["const a = n equ n el‸;", "elemNum", "∈"],
        ["const a = n x‸;", "xor", "xor"],
      ]) {
        const all = await (await editor.type(OPERATORS + line)).completions();
        const { filterText, result } =
          all.find(({ label }) => label === symbol) ?? assert.fail(line);
        assert.equal(filterText.split(" ")[0], word);
        assert.equal(result, OPERATORS + line.replace(/\w*‸/, symbol));
        assert.ok(!all.some(({ label }) => label === "⊞"));
      }
      assert.ok((await labelsAt("export const plain = 1 el‸")).includes("∈"));
    });

    it("offers no operator where none can stand", async () => {
      for (const line of [
        "const a = ‸",
        "const a ‸",
        "// n do‸",
        'const a = "n do‸";',
        "const a = <p>n do‸</p>;",
        "let a: number ‸",
        "if (n) do‸",
        "class A { static ‸ }",
      ])
        assert.ok(!(await labelsAt(OPERATORS + line)).includes("⋅"), line);
    });

    const USES = [
      ["n ‸⋅ n", /^vector.ts dot =/],
      ["n ‸⊕ n", /^vector.ts ⊕", \(a/],
      ["[n].reduce((‸⊕))", /^vector.ts ⊕", \(a/],
      ["n ‸⊗= n", /^vector.ts scale\(/],
      ['"a" ‸⧺ "b"', /^draft.tsx concat =/],
      ["n ‸∘ n", /^draft.tsx ∘", \(a/],
      ["n x‸or n", /^infix.config.js xor"/],
      ["n e‸qu n", /\.d\.mts equ\b/],
      ["n ‸∉ [1]", /\.d\.mts elemNum\b/],
      ["n =‸==u n", /\.d\.mts isNumEqu\b/],
      ["n i‸s not String", /\.d\.mts is\b/],
      ["match (n : e‸qu) { case (1) {} }", /\.d\.mts equ\b/],
      ["match ([n] : i‸s) { case ([1]) {} }", /\.d\.mts is\b/],
    ];
    for (const [use, place] of USES) {
      it(`goes to the definition of ${use}, and refuses to rename it`, async () => {
        await editor.type(`${OPERATORS}${use};`);
        assert.match(await editor.definition(), place);
        await assert.rejects(editor.renamed("fresh"), /An operator cannot be renamed/);
      });
    }

    const PATTERNS = `type T = { sort: "a"; size: number; in: { size: 1 } } | { sort: "b" };
export const g = (t: T, u: { sort: 1 }, size: number) => [
  t.sort, u is { sort: 1 }, t is { sort: "a", size }, t is { "sort": "b" } or { in: { size: 1 } },
  match (t : is) { case ({ sort: "a" }) => 1, case ({ sort: "b" }) => 2 },
  match ([t]) { case ([{ sort: "a", const size }]) => size, case ([{ sort: _ }]) => 0 },
];`;
    const renamedAt = async (snippet) =>
      (
        await (
          await editor.type(PATTERNS.replace(snippet.replace("‸", ""), snippet))
        ).renamed("fresh")
      )[DRAFT];

    it("renames a property in the patterns that test it, and in no others", async () => {
      const expected = PATTERNS.replace(/sort(?!: 1)/g, "fresh");
      assert.equal(await renamedAt("t.so‸rt"), expected);
      assert.equal(await renamedAt("{ so‸rt: _"), expected);
    });

    it("parts a key from the variable that it shares its name with", async () => {
      assert.equal(
        await renamedAt('"a"; si‸ze'),
        PATTERNS.replace("size", "fresh")
          .replace('"a", size', '"a", fresh: size')
          .replace("const size", "fresh: const size"),
      );
      assert.equal(
        await renamedAt("const si‸ze"),
        PATTERNS.replace("const size }]) => size", "size: const fresh }]) => fresh"),
      );
      assert.equal(
        await renamedAt("}, si‸ze: number"),
        PATTERNS.replace("}, size: number", "}, fresh: number").replace(
          '"a", size',
          '"a", size: fresh',
        ),
      );
    });

    it("refuses a rename while a faulty line may hide a use", async () => {
      await editor.type(inFunction("const = ∈ ? ) n oops").replace("n: number", "‸n: number"));
      await assert.rejects(editor.renamed("fresh"), /draft\.tsx has a syntax error/);
    });

    const OUTLINED = (test) => `export class Box {
  open(n: number) {
    const v = ${test};
    return v;
  }
}
export function last() {
}`;
    const outline = async () => {
      const describe = (items = []) =>
        items
          .toSorted((a, b) => a.range.start.line - b.range.start.line)
          .map(
            ({ name, range: { start, end }, children }) =>
              `${name} ${start.line + 1}-${end.line + 1}${children?.length ? ` (${describe(children)})` : ""}`,
          )
          .join(", ");
      return describe(await editor.outline());
    };
    const folds = async () =>
      (await editor.folds())
        .filter(([a, b]) => a < b)
        .map((fold) => fold.join("-"))
        .join();

    it("outlines and folds a file with operators as a plain one", async () => {
      for (const test of ["n === 1", "n equ 1", "n equ"]) {
        await editor.type(OUTLINED(test));
        assert.equal(await outline(), "Box 1-6 (open 2-5 (v 3-3)), last 7-8", test);
        assert.equal(await folds(), "1-6,2-5,7-8", test);
      }
    });

    it("outlines and folds a match", async () => {
      await editor.type(`export function g(s: { k: 1 | 2 }) {
  match (s) {
    case ({ k: 1 }) {
      function inner() {}
    }
    default {
    }
  }
  const v = match (s.k : equ) {
    case (1) => 1,
    default => 2,
  };
}`);
      assert.equal(await outline(), "g 1-13 (inner 4-4, v 9-12)");
      assert.equal(await folds(), "1-13,2-8,3-5,6-7,9-12");
    });
  });
}
