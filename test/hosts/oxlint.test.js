import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { hostProject, tool, variablesFor } from "../support/environments.js";
import { cli, makeFolder, makeProject, outputOf, spawn, writeFiles } from "../support/project.js";
import { filesIn } from "../support/typescript.js";

const ours = (project, ...args) => tool(project, "fp-equal", "oxlint", ...args);
const linesOf = (...args) => ours(...args, "-f", "unix").stdout.match(/^\S+:\d+:\d+: .*/gm) ?? [];
const FAULTY = 'export const é = (a, b) => ["😀" equ a, b, { k: 1, k: 2 }]; debugger;\n';

const FILES = {
  ".git/HEAD": "",
  ".gitignore": "built\n",
  ".eslintignore": "old.js\n",
  "configs/base.json": {
    rules: { "no-dupe-keys": "error" },
    overrides: [{ files: ["**/*.test.js"], rules: { "no-debugger": "off" } }],
  },
  "configs/strict.json": { options: { maxWarnings: 0 }, rules: { "no-dupe-keys": "off" } },
  ".oxlintrc.json": {
    extends: ["./configs/base.json"],
    plugins: ["import"],
    rules: { "import/no-cycle": "warn" },
    ignorePatterns: ["/src/skipped.js"],
    overrides: [{ files: ["src/loud/*.js"], rules: { "no-debugger": "error" } }],
  },
  "nested/.oxlintrc.json": { extends: ["../configs/base.json"], rules: { "no-debugger": "off" } },
  ...Object.fromEntries(
    ["built/a", "old", "nested/a", "src/a", "src/a.test", "src/skipped", "src/loud/a"].map(
      (name) => [`${name}.js`, FAULTY],
    ),
  ),
  "sized/.oxlintrc.json": { rules: { "max-lines": ["warn", { max: 2, skipBlankLines: true }] } },
  "sized/fits.ts": "export const a = 1;\n\nexport const b = a equ 1;\n",
  "sized/comment.js": "export const a = 1;\nexport const b = a equ 1; // The end.",
  "sized/long.ts": "export const a = 1;\nexport const b = a equ 1;\nexport const c = 1;\n",
  "src/marked.ts": `\uFEFF${FAULTY.replace("; ", ";\r\n")}`,
  "src/plain.js": 'import { b } from "./cycle.js";\nexport const a = () => b;\n',
  "src/cycle.js": 'import { a } from "./plain.js";\nexport const b = () => a equ 1;\n',
  "src/view.vue": `<template>é</template>\n<script>\n${FAULTY}</script>\n`,
  "src/frame.js": "export const a = (b) => b equ 1;\nconst unused = a equ 1; debugger;\n",
  "src/disabled.js": `// oxlint-disable-next-line no-debugger, no-dupe-keys
${FAULTY}export const b = é equ 1; // eslint-disable-line no-debugger
`,
};

describe("fp-equal oxlint", () => {
  let project, twin;
  before(() => {
    project = hostProject(FILES, "linters");
    // In the twin, which Oxlint itself can read, everything has the same position.
    const plain = Object.entries(FILES).map(([name, content]) => [
      name,
      typeof content === "string" ? content.replaceAll(" equ ", " === ") : content,
    ]);
    twin = hostProject(Object.fromEntries(plain), "linters");
  });

  /** Oxlint's threads finish in any order, and at any time. */
  function outcomeOf({ status, stdout, stderr }, folder) {
    const text = (stdout + stderr)
      .replaceAll(folder, "")
      .replace(/in \d+ms/, "")
      .replaceAll(" equ ", " === ");
    if (!text.startsWith("{")) return { status, lines: text.split("\n").sort() };
    const { diagnostics, number_of_files } = JSON.parse(text);
    const sorted = diagnostics.map((each) => JSON.stringify(each)).sort();
    return { status, number_of_files, sorted };
  }

  for (const [flags, status, folder = "."] of [
    ["-f json --report-unused-disable-directives", 1],
    ["-f unix --no-ignore --disable-nested-config -A no-debugger", 1],
    ["--format=agent --ignore-pattern /src/loud --quiet", 1],
    ["-f github -c=$PWD/configs/strict.json $PWD/src/a.js", 1],
    ["-f stylish src/a.js", 1],
    ["-f checkstyle src/a.js", 1],
    ["-f default src/frame.js", 0],
    ["-f default src/frame.js --silent --deny-warnings", 1],
    ["-f unix src/plain.js --max-warnings 1", 0],
    ["-f unix", 1, "src"],
    ["-f default old.js", 1],
    ["-c missing.json", 1],
  ]) {
    it(`does as Oxlint does, given ${flags} in ${folder}`, () => {
      const run = (root, command, ...args) => {
        const all = [...args, ...flags.replaceAll("$PWD", root).split(" ")];
        const file = join(root, "../node_modules/.bin", command);
        // With either of these, Oxlint colours its frames whatever NO_COLOR says. Ours have no colour.
        const variables = { ...variablesFor(root), CI: undefined, FORCE_COLOR: undefined };
        return outcomeOf(spawn(file, all, join(root, folder), variables), root);
      };
      const expected = run(twin, "oxlint");
      assert.deepEqual(run(project, "fp-equal", "oxlint"), expected);
      assert.equal(expected.status, status);
    });
  }

  it("leaves the project and the temporary folder as they were", () => {
    const stamps = () =>
      readdirSync(project, { recursive: true }).map((name) => [
        name,
        statSync(join(project, name)).ctimeMs,
      ]);
    const [before, temporary] = [stamps(), makeFolder()];
    const run = (TMPDIR) =>
      spawn(join(project, "../node_modules/.bin/fp-equal"), ["oxlint"], project, { TMPDIR });
    assert.match(run(temporary).stdout, /no-debugger/);
    assert.match(run(join(project, "src")).stderr, /is inside the project/);
    assert.deepEqual([stamps(), readdirSync(temporary)], [before, []]);
  });

  it("says nothing of generated text, and does not fail for it", () => {
    const code = `export function f(x) {
  match (x : equ) {
    case (1) { return "one"; }
    case (2) { return match (x : is) { case (Number) => "two", case (String) => "2", default => "" }; }
    default { return x not elem [3, 4]; }
  }
}\n`;
    const rules = ["no-else-return", "no-nested-ternary", "no-lone-blocks", "no-unused-vars"];
    const flags = ["--deny-warnings", ...rules.flatMap((rule) => ["-D", rule])];
    const clean = hostProject({ "a.js": code }, "linters");
    assert.match(outputOf(ours(clean, "-f", "default", ...flags)), /^Found 0 warnings and 0 e/);
    writeFiles(clean, {
      "a.js": code.replace('return "one"', "if (x) { return 1; } else { return 2; }"),
    });
    assert.match(linesOf(clean, ...flags).join("\n"), /^a\.js:3:25: .*no-else-return\)\]$/);
  });

  it("tells the user's negations, empty blocks and assignments from generated ones", () => {
    const code = `export async function f(x, g) {
  if (x not elem [1]) g(x is not String ? 1 : 2); else g();
  match (g() : equ) { case (1) {} case (2) { g(); } default {} }
  if (x) return match (await g() : equ) { case (1) => 1, default => 2 };
  if (x) return match (const y = await g() : equ) { case (1) => y, default => 2 };
  g(!(x is String) ? 1 : 2);
  g((x is String) !== g() ? 1 : 2);
  match (x : equ) { case (1) { g(); {} } }
  return x = match (await g() : equ) { case (1) => 1, default => 2 };
}\n`;
    const rules = ["eslint/no-negated-condition", "no-lone-blocks", "no-return-assign"];
    const flags = ["-A", "all", ...rules.flatMap((rule) => ["-D", rule])];
    const lines = linesOf(hostProject({ "a.js": code }, "linters"), ...flags);
    assert.deepEqual(lines.map((line) => line.split(": ")[0]).sort(), [
      "a.js:6:5",
      "a.js:7:5",
      "a.js:8:37",
      "a.js:9:3",
    ]);
  });

  it("reports a hook in an arm, and faults in our syntax and in JavaScript's", () => {
    const files = {
      "a.jsx": `import { useId } from "react";
export const A = ({ x }) => match (x : equ) { case (1) => useId(), default => "" };`,
      "b.js": "export const b = é => é equ é equ é;",
      "c.js": "export const c = 1 equ 1;\nexport const d = ;",
    };
    const flags = ["--react-plugin", "-A", "all", "-D", "rules-of-hooks"];
    assert.deepEqual(
      linesOf(hostProject(files, "linters"), ...flags).map((line) => line.split(": ")[0]),
      ["a.jsx:2:59", "b.js:1:34", "c.js:2:18"],
    );
  });

  it("gives typed rules the types of imported files that have operators", () => {
    const files = {
      ...filesIn("fixtures/eslint", (name) => name === "tsconfig.json"),
      "a.ts": 'import { later } from "./b.js";\nif (1 equ 1) later(1);\n',
      "b.ts": `export const later = (x: number) =>
        match (x : equ) { case (1) => Promise.resolve(1), default => Promise.resolve(2) };`,
    };
    const found = linesOf(hostProject(files, "linters"), "--type-aware", "a.ts");
    assert.match(found.join("\n"), /^a\.ts:2:14: .*no-floating-promises\)\]$/);
  });

  it("refuses by name what it cannot serve", () => {
    for (const flags of ["--fix", "--fix-dangerously", "--type-check", "--lsp", "--format sarif"]) {
      const { status, stderr } = ours(project, ...flags.split(" "));
      assert.deepEqual([status, stderr.includes(`cannot serve ${flags}.`)], [1, true], stderr);
    }
    assert.equal(readFileSync(join(project, "src/a.js"), "utf8"), FAULTY);
    const checking = { ".oxlintrc.json": { options: { typeAware: true, typeCheck: true } } };
    assert.match(
      ours(hostProject(checking, "linters")).stderr,
      /cannot serve the option typeCheck/,
    );
    assert.match(cli(makeProject({}), "oxlint").stderr, /npm install --save-dev oxlint/);
  });
});
