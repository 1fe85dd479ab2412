import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { outputOf } from "../support/project.js";
import { COMPILER_OPTIONS, filesIn } from "../support/typescript.js";

const read = (project, name) => readFileSync(join(project, name), "utf8");
const { "vector.ts": VECTOR, "barrel.ts": BARREL } = filesIn("fixtures/imports");
const SOUND = `import infix { |>, ..<, <=> } from "fp-equal.macro/std";
import type { Range } from "fp-equal.macro/std";
import infix { ⊞, ⧺ (list) } from "./barrel.js";
import infix { ⋅, orElse (logicalOr, lazy) as ⁇ } from "./vector.js";
import { origin } from "./vector.js";

export const range: Range = 0 ..< 3;
export const length = origin ⋅ [origin].reduce((⊞)) |> Math.sqrt |> ((n) => n.toFixed());
export const first = ([2] ⧺ [1]).sort((<=>)).at(0) ⁇ 0;
export const text = [1] |> JSON.stringify;
`;
const UNUSED = `import infix { ⋅, ⊕ as ⊞, orElse (logicalOr, lazy) } from "./vector.js";
import { origin } from "./vector.js";

export const length = origin ⋅ origin;
`;
const PROJECT = {
  "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
  "vector.ts": VECTOR,
  "barrel.ts": BARREL,
  "sound.ts": SOUND,
  "unused.ts": UNUSED,
};

describe("imported operators under ESLint", () => {
  const configWith = (rules) => ({
    "eslint.config.js":
      'import imports from "eslint-plugin-import";\n' +
      setUpFor("With typescript-eslint")["eslint.config.js"].replace(
        "  infix.",
        `{ plugins: { import: imports }, rules: ${JSON.stringify(rules)} },
        { files: ["*.js"], ...typescript.configs.disableTypeChecked }, infix.`,
      ),
  });
  const IMPORT_RULES = {
    "no-duplicate-imports": [2, { includeExports: true, allowSeparateTypeImports: true }],
    "import/no-duplicates": 2,
    "import/first": 2,
    "import/named": 2,
    "import/export": 2,
    "import/order": [2, { alphabetize: { order: "asc" } }],
    "import/newline-after-import": 2,
    camelcase: 2,
    "no-underscore-dangle": 2,
    "no-useless-rename": 2,
    "sort-imports": [2, { ignoreDeclarationSort: true }],
    "@typescript-eslint/consistent-type-imports": 2,
    "@typescript-eslint/consistent-type-exports": 2,
    "@typescript-eslint/naming-convention": 2,
  };
  function faultsIn(project, ...args) {
    const { stdout, stderr, status } = tool(project, "eslint", "--format", "json", ...args);
    assert.ok(status === 0 || status === 1, stderr);
    return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages.map(
        ({ line, column, message }) =>
          `${basename(filePath)}:${line}:${column} ${message.replace(project, ".")}`,
      ),
    );
  }

  it("are reported where unused, repeated or absent, by their own names, and nowhere else", () => {
    const project = hostProject(
      {
        ...PROJECT,
        ...configWith(IMPORT_RULES),
        "plain.js": 'export const a = 1, b = 2;\nexport infix("⊕", Math.max, { cls: "add" });\n',
        "twice.js": `import infix { ⊕, ⊗ } from "./plain.js";
import { a } from "./plain.js";
import { b } from "./plain.js";

export default a ⊕ b ⊗ b;
`,
      },
      "linters",
    );
    assert.deepEqual(faultsIn(project, "--fix", "."), [
      "twice.js:1:19 ⊗ not found in './plain.js'",
      "twice.js:2:1 './plain.js' import is duplicated.",
      "twice.js:2:19 './plain.js' imported multiple times.",
      "twice.js:3:1 './plain.js' import is duplicated.",
      "twice.js:3:19 './plain.js' imported multiple times.",
      "unused.ts:1:24 '⊞' is defined but never used.",
      "unused.ts:1:27 'orElse' is defined but never used.",
    ]);
  });

  it("come through the fixes whole", () => {
    const untidy = `import infix { ⊕, ⋅ (mul) as × } from "./vector.js";
import { origin } from "./vector.js";
import infix { |> } from "fp-equal.macro/std";
export const zero = 0;
import infix { ⊞ } from "./barrel.js";
export let length = origin × (origin ⊕ origin ⊞ origin) |> Math.sqrt;
`;
    const project = hostProject(
      {
        ...PROJECT,
        ...configWith({ ...IMPORT_RULES, quotes: [2, "single"] }),
        "untidy.ts": untidy,
      },
      "linters",
    );
    // A fix that would move an import of operators is withheld.
    const left = faultsIn(project, "--fix", "untidy.ts").map((fault) => fault.split(" ")[0]);
    assert.deepEqual(left, ["untidy.ts:3:1", "untidy.ts:6:1", "untidy.ts:6:1"]);
    assert.equal(
      read(project, "untidy.ts"),
      untidy.replaceAll('"', "'").replaceAll("\nexport", "\n\nexport").replace("let", "const"),
    );
  });
});

describe("imported operators under Oxlint", () => {
  it("are reported where unused, by their own names, and nowhere else", () => {
    const rules = {
      "no-duplicate-imports": [2, { allowSeparateTypeImports: true }],
      "import/no-duplicates": 2,
      "import/first": 2,
      "import/named": 2,
    };
    const project = hostProject(
      { ...PROJECT, ".oxlintrc.json": { plugins: ["import", "typescript"], rules } },
      "linters",
    );
    const { stdout } = tool(project, "fp-equal", "oxlint", "-f", "unix");
    assert.deepEqual(stdout.match(/^\S+:\d+:\d+: [^[]*/gm), [
      "unused.ts:1:28: Identifier '⊞' is imported but never used. ",
      "unused.ts:1:33: Identifier 'orElse' is imported but never used. ",
    ]);
  });
});

describe("imported operators beside an import sorter", () => {
  const IMPORTS = [
    'import { a } from "./a";',
    'import infix { ⊕, ⋅ (mul) as × } from "./m";',
    'import infix { ⊞ } from "./n";',
    'import { z } from "./z";',
  ];
  const REST = `

export infix { ⊖ } from "./m";
export infix("⊙", a, { cls: "mul" });
export default a ⊕ z × z ⊞ a;
`;
  const [SORTED, UNSORTED] = [IMPORTS, IMPORTS.toReversed()].map((each) => each.join("\n") + REST);
  const COMMENTED = `import { z } from "./z";
import infix { ⊕ } from "./n"; // Of sums.
// Of all.
import { a } from "./a";

export default a ⊕ z;
`;
  const IDLE = 'import { a } from "./a";\nimport infix { ⊕ } from "./m";\n\nexport default a;\n';
  const BESIDE =
    'import { a } from "./m";\nimport infix { ⊕ } from "./m";\n\nexport default a ⊕ a;\n';
  const plain = (code) => code.replace("infix { ⊕ }", "{ f }").replace("a ⊕ z", "f(a, z)");

  for (const sorter of [
    "@ianvs/prettier-plugin-sort-imports",
    "@trivago/prettier-plugin-sort-imports",
    "prettier-plugin-organize-imports",
  ]) {
    it(`are sorted among the others by ${sorter}, and neither merged nor dropped`, () => {
      const plugins = [sorter, "fp-equal.macro/prettier"];
      const overrides = [{ files: "terse.js", options: { semi: false } }];
      const project = hostProject(
        {
          ".prettierrc.json": { plugins, overrides },
          "main.ts": UNSORTED,
          "terse.js": UNSORTED.replaceAll(";", ""),
          "idle.js": IDLE,
          "beside.ts": BESIDE,
          "commented.js": COMMENTED,
          "plain.js": plain(COMMENTED),
        },
        "linters",
      );
      outputOf(tool(project, "prettier", "--write", "*.{js,ts}"));
      assert.deepEqual(
        ["main.ts", "terse.js", "idle.js"].map((name) => read(project, name)),
        [SORTED, SORTED.replaceAll(";", ""), IDLE],
      );
      assert.deepEqual(read(project, "beside.ts").split("\n").sort(), BESIDE.split("\n").sort());
      assert.equal(plain(read(project, "commented.js")), read(project, "plain.js"));
      outputOf(tool(project, "prettier", "--check", "main.ts", "terse.js", "beside.ts"));
    });
  }
});
