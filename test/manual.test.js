import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compile, loadFromBabel, plugin, ROOT } from "./support/babel.js";
import { blocksOf } from "./support/manual.js";
import { needBuild } from "./support/package.js";
import { cli, makeProject, node, outputOf, writeFiles } from "./support/project.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

const anchorsIn = (file) =>
  [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

/** Turns `expression; // => value` into an assertion. */
const assertResults = ({ template }) => ({
  visitor: {
    ExpressionStatement({ node }) {
      const comment = node.trailingComments?.[0];
      if (!comment?.value.startsWith(" => ") || comment.loc.start.line !== node.loc?.end.line)
        return;
      const expected = template.expression.ast(comment.value.slice(4));
      node.expression = template.expression.ast`assertResult(${node.expression}, ${expected})`;
      node.trailingComments = null;
    },
  },
});

describe("the manual", () => {
  for (const page of PAGES) {
    // A block with a title is a file of the project. Those of a set-up are run with their tools.
    const blocks = blocksOf(page).filter(({ language }) => language === "js" || language === "ts");
    const examples = blocks.filter(({ name }) => !name);
    const text = readFileSync(join(ROOT, page), "utf8");

    if (examples.length > 0) {
      it(`has examples that run and give what they say, in ${page}`, () => {
        const project = makeProject(
          Object.fromEntries(
            blocks
              .filter(({ name }) => name)
              .map(({ name, code }) => [name, /^export infix/m.test(code) ? compile(code) : code]),
          ),
          ["zod"],
        );
        const presets = [loadFromBabel("@babel/preset-typescript")];
        const imports = examples.map(({ code, language }, index) => {
          const filename = join(project, `${index}.${language}`);
          writeFiles(project, {
            [`${index}.js`]: compile(code, { filename, plugins: [plugin, assertResults], presets }),
          });
          return `await import("./${index}.js");`;
        });
        writeFiles(project, {
          "all.js": `import assert from "node:assert/strict";
            let count = 0;
            globalThis.assertResult = (actual, expected) => (count++, assert.deepEqual(actual, expected));
            ${imports.join("\n")}
            console.log("results:", count);`,
        });
        const shown = examples.flatMap(({ code }) => code.match(/\/\/ => /g) ?? []).length;
        assert.ok(outputOf(node(project, "all.js")).endsWith(`results: ${shown}\n`));
      });
    }

    it(`has no broken link in ${page}`, () => {
      const prose = text.replace(/```[^]*?```|`[^`\n]*`(?!\])/g, "");
      const links = [...prose.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
      const leadsSomewhere = (link) => {
        const [path, anchor] = link.split("#");
        const file = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
        return existsSync(file) && (!anchor || anchorsIn(file).includes(anchor));
      };
      assert.deepEqual(
        links.filter((link) => !leadsSomewhere(link)),
        [],
      );
    });
  }

  it("has examples in the README that pass the type check, unless a case is left out", () => {
    needBuild();
    const [first, second] = blocksOf("README.md").filter(({ language }) => language === "ts");
    const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [] };
    const files = {
      "tsconfig.json": { compilerOptions },
      "first.ts": first.code,
      "second.ts": second.code,
      "short.ts": first.code.replace(/.*case \(\{ kind: "rect" \}\) =>.*/, ""),
    };
    const { stdout } = cli(makeProject(files, ["typescript"]), "check");
    assert.match(stdout, /^short\.ts\(\d+,\d+\): error TS990004: .*"rect".*\n$/);
  });

  it("lists every page in the README", () => {
    const readme = readFileSync(join(ROOT, "README.md"), "utf8");
    assert.deepEqual(
      PAGES.slice(1).filter((page) => !readme.includes(`](${page})`)),
      [],
    );
  });
});
