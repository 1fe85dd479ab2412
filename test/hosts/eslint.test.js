import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fixtureFiles, summaryOf, TYPED_FAULTS } from "../eslint/support.js";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { programFiles, programNames } from "../support/programs.js";
import { node, outputOf } from "../support/project.js";

const TYPED = setUpFor("With typescript-eslint");
const TYPED_WITH_PROJECT = {
  "eslint.config.js": TYPED["eslint.config.js"].replace("projectService:", "project:"),
};

function faultsIn(project, ...args) {
  const { stdout, stderr, status } = tool(project, "eslint", "--format", "json", ...args);
  assert.ok(status === 0 || status === 1, stderr);
  return Object.fromEntries(
    JSON.parse(stdout)
      .filter(({ messages }) => messages.length > 0)
      .map(({ filePath, messages }) => [basename(filePath), messages.map(summaryOf)]),
  );
}

/** Lints as an editor does: one process, in which files change. */
const EDITOR = `
import { readFileSync, writeFileSync } from "node:fs";
import { ESLint } from "eslint";
import ts from "typescript";

const eslint = new ESLint({ overrideConfig: { languageOptions: { parserOptions: { disallowAutomaticSingleRunInference: true } } } });
const count = async (name) => (await eslint.lintFiles(name))[0].messages.length;
const edit = (name, from, to) => writeFileSync(name, readFileSync(name, "utf8").replace(from, to));

const counts = [await count("plain.ts")];
edit("library.ts", "Promise.resolve(value)", "value equ 1");
counts.push(await count("library.ts"), await count("plain.ts"));
edit("library.ts", "value equ 1", "value plus 1");
counts.push(await count("library.ts"));
edit("infix.config.js", "registerSubOp(", \`registerInfix("plus", { cls: "add", newOp: ({ lhs, rhs, template }) => template.expression.ast\\\`Promise.resolve(\\\${lhs} + \\\${rhs})\\\` }); registerSubOp(\`);
counts.push(await count("library.ts"), await count("plain.ts"));
console.log(JSON.stringify([counts, ts.sys.readFile("library.ts") === readFileSync("library.ts", "utf8")]));
`;

const EVERY_FIX = `
import { builtinRules } from "eslint/use-at-your-own-risk";
import infix from "fp-equal.macro/eslint";
import typescript from "typescript-eslint";

const fixable = [...builtinRules].filter(([, rule]) => rule.meta.fixable);
const rules = Object.fromEntries(fixable.map(([name]) => [name, "error"]));
const terse = { semi: ["error", "never"], curly: ["error", "multi"], yoda: ["error", "always"], quotes: ["error", "backtick"], "operator-linebreak": ["error", "before"] };
export default [
  { files: ["**/*.ts"], languageOptions: { parser: typescript.parser } },
  { rules: { ...rules, ...terse } },
  infix.configs.recommended,
];
`;

for (const [version, environment] of [
  [10, "tools"],
  [9, "eslint-9"],
]) {
  describe(`ESLint ${version}`, () => {
    const projectWith = (files) => hostProject({ ...fixtureFiles(), ...files }, environment);

    it("lints JavaScript as the manual sets it up", () => {
      const project = projectWith({
        ...setUpFor("ESLint"),
        "faulty.js": `export const a = "😀" equ missing;\r\n`,
        "slip.js": "export const a = 1 equ 2 equ 3;\n",
      });
      assert.match(outputOf(tool(project, "eslint", "--version")), new RegExp(`^v${version}\\.`));
      assert.deepEqual(faultsIn(project, "."), {
        "faulty.js": ["1:27 no-undef"],
        "slip.js": ["1:26 null"],
      });
    });

    it("loads with require, fills a cache, and does not load TypeScript", () => {
      const project = projectWith({
        "eslint.config.cjs": `
          process.on("exit", () => console.log(Object.keys(require.cache).some((path) => path.endsWith("typescript/lib/typescript.js"))));
          module.exports = [require("fp-equal.macro/eslint").configs.recommended];`,
      });
      assert.equal(outputOf(tool(project, "eslint", "--cache", "correct.js")), "false\n");
    });

    for (const [option, setUp] of Object.entries({
      projectService: TYPED,
      project: TYPED_WITH_PROJECT,
    })) {
      it(`gives typed rules the types of operators, with ${option}`, () => {
        assert.deepEqual(faultsIn(projectWith(setUp), "*.ts"), TYPED_FAULTS);
      });

      it(`follows edits of files and of the config, with ${option}`, () => {
        const project = projectWith({ ...setUp, "editor.js": EDITOR });
        assert.deepEqual(JSON.parse(outputOf(node(project, "editor.js"))), [
          [1, 0, 0, 1, 0, 1],
          true,
        ]);
      });
    }

    it("keeps the programs working under every fixable core rule", () => {
      const files = programFiles();
      const all = programNames.map((name) => `import "./${name}";`).join("\n");
      const project = hostProject(
        { ...files, "eslint.config.js": EVERY_FIX, "all.js": all },
        environment,
      );
      const left = Object.values(faultsIn(project, "--fix", ...programNames)).flat();
      assert.deepEqual(
        left.filter((fault) => fault.endsWith(" null")),
        [],
      );
      for (const name of programNames) {
        assert.notEqual(readFileSync(join(project, name), "utf8"), files[name]);
      }
      const printed = outputOf(tool(project, "fp-equal", "run", "all.js"));
      assert.equal(printed.match(/^ok/gm).length, programNames.length);
    });
  });
}
