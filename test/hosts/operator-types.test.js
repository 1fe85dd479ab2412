import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { hostProject, tool } from "../support/environments.js";
import { LspClient } from "../support/lsp-client.js";
import { outputOf } from "../support/project.js";
import { Editor } from "../support/tsserver.js";
import {
  COMPILER_OPTIONS,
  filesIn,
  makeTypedProject,
  plantedIn,
  reportedIn,
  VERSIONS,
} from "../support/typescript.js";

const files = filesIn("fixtures/imports");
const PLANTED = plantedIn(files["planted.ts"]);
const check = (project, ...args) => tool(project, "fp-equal", "check", ...args);

const SCRIPT = `import infix { |> } from "fp-equal.macro/std";
import infix { ⋅ (add), × } from "@/barrel.js";
//             ^ 990003
export const a = "a" × 2 |> Math.abs;
//                          ^ 2769
export const b = [2].reduce((×), "a").length ⋅ 1;
export infix("⊙", (/** @type {number} */ n, /** @type {number} */ m) => n * m, { cls: "mul" });
`;

for (const version of Object.keys(VERSIONS)) {
  describe(`imported operators under fp-equal check on TypeScript ${version}`, () => {
    it("have exactly the planted errors, each with what to write", () => {
      const { stdout } = check(makeTypedProject(files, version, { verbatimModuleSyntax: true }));
      assert.deepEqual(reportedIn(stdout), PLANTED, stdout);
      assert.deepEqual(stdout.match(/(?<=Write `).*(?=`)|no operator `.*?`/g), [
        "⋅ (mul)",
        "orElse (logicalOr, lazy)",
        "no operator `⊗`",
        "× (mul)",
      ]);
    });

    it("have the same with module es2020, and in JavaScript through an alias", () => {
      const project = makeTypedProject({ ...files, "script.js": SCRIPT }, version, {
        module: "es2020",
        moduleResolution: "bundler",
        paths: { "@/*": ["./*"] },
        checkJs: true,
      });
      const { stdout } = check(project);
      assert.deepEqual(reportedIn(stdout), [...PLANTED, ...plantedIn(SCRIPT)], stdout);
    });

    it("are declared from CommonJS, for a user who has only the declarations", () => {
      const { "planted.ts": planted, ...sound } = files;
      const compilerOptions = { ...COMPILER_OPTIONS, skipLibCheck: false };
      const project = makeTypedProject(
        {
          "package.json": {},
          ...sound,
          "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["*.ts"] },
          "out/tsconfig.json": { compilerOptions },
          "out/planted.ts": planted,
        },
        version,
      );
      outputOf(check(project, "--declaration", "--outDir", "out"));
      assert.doesNotMatch(
        readFileSync(join(project, "out/flows.d.ts"), "utf8"),
        /_operators|_linked|__infix|\bany\b/,
      );
      const { stdout } = check(project, "--project", "out");
      assert.deepEqual(reportedIn(stdout), PLANTED, stdout);
    });
  });
}

describe("imported operators in a Vue component", () => {
  it("are checked, and their results reach the template", () => {
    const component = `<script setup lang="ts">
import infix { |> } from "fp-equal.macro/std";
import infix { ⋅, × (add) } from "./vector.js";
//                ^ 990003
import { origin } from "./vector.js";
const length = origin ⋅ (origin × 2) |> Math.sqrt;
</script>
<template>{{ length.size }}</template>
<!--                ^ 2339 -->
`;
    const compilerOptions = { ...COMPILER_OPTIONS, module: "preserve" };
    const tsconfig = { compilerOptions, include: ["*.ts", "*.vue"] };
    const project = hostProject(
      { "tsconfig.json": tsconfig, "vector.ts": files["vector.ts"], "App.vue": component },
      "components",
    );
    const { stdout } = check(project);
    assert.deepEqual(reportedIn(stdout), plantedIn(component), stdout);
  });
});

const IMPORTS = `import infix { ⋅ } from "./vector.js";
import infix { ⊞ } from "./barrel.js";
import infix { mod } from "fp-equal.macro/std";
`;
const DRAFT = `${IMPORTS}
export const n = origin ⋅ ({ x: 1, y: 2 } ⊞ origin) mod 2;
`;
const UNSORTED = `import { origin, dot } from "./vector.js";
${IMPORTS}import { type Vector } from "./barrel.js";

export const n = (v: Vector) => origin ⋅ (v ⊞ v) mod 2;
`;
const NAMES = `${IMPORTS}import * as all from "./vector.js";
import { dot } from "./vector.js";
export const n = [all.dot, dot, 1 mod 2];
`;
const GENERATED = /infix\$|^_(?:operators|linked|_infix)/;

/** Both editors, behind the same few questions. */
const EDITORS = {
  async "the tsserver plugin"() {
    const plugins = [{ name: "fp-equal.macro/typescript" }];
    const project = makeTypedProject({ ...files, "draft.ts": "" }, "6.0", { plugins });
    const editor = new Editor(project);
    const file = join(project, "draft.ts");
    const preferences = { includeCompletionsForModuleExports: true };
    await editor.request("configure", { preferences });
    const applied = (text, changes) => {
      const lines = text.split(/(?<=\n)/);
      const indexOf = ({ line, offset }) => lines.slice(0, line - 1).join("").length + offset - 1;
      return changes
        .flatMap(({ textChanges }) => textChanges)
        .reduceRight(
          (rest, { start, end, newText }) =>
            rest.slice(0, indexOf(start)) + newText + rest.slice(indexOf(end)),
          text,
        );
    };
    return {
      editor,
      stop: () => editor.close(),
      hover: async (snippet) => JSON.stringify(await editor.at("quickinfo", "draft.ts", snippet)),
      definitions: async (snippet) =>
        (await editor.at("definition", "draft.ts", snippet)).map(
          ({ file, start }) => `${basename(file)}:${start.line}`,
        ),
      completions: async (snippet) =>
        (await editor.at("completionInfo", "draft.ts", snippet)).entries.map(({ name }) => name),
      async imported(text, snippet) {
        const { entries } = await editor.at("completionInfo", "draft.ts", snippet);
        const entryNames = entries
          .filter(({ name }) => name === "origin")
          .filter(({ source }) => source);
        const details = await editor.at("completionEntryDetails", "draft.ts", snippet, {
          entryNames,
        });
        return applied(text, details[0].codeActions[0].changes);
      },
      async moved(text, from, to) {
        const paths = { oldFilePath: join(project, from), newFilePath: join(project, to) };
        const changes = await editor.request("getEditsForFileRename", paths);
        return applied(
          text,
          changes.filter(({ fileName }) => fileName === file),
        );
      },
      organized: async (text) =>
        applied(
          text,
          await editor.request("organizeImports", { scope: { type: "file", args: { file } } }),
        ),
    };
  },

  async "fp-equal lsp"() {
    const project = makeTypedProject({ ...files, "draft.ts": "" }, "7.1");
    const cli = join(project, "../node_modules/fp-equal.macro/dist/cli.mjs");
    const editor = new LspClient(project, [process.execPath, cli, "lsp"]);
    await editor.start();
    const items = async (snippet) => (await editor.at("completion", "draft.ts", snippet)).items;
    const applied = (edits) =>
      editor.applied({ changes: { [editor.uriOf("draft.ts")]: edits } })["draft.ts"];
    return {
      editor,
      stop: () => editor.stop(),
      hover: async (snippet) => JSON.stringify(await editor.at("hover", "draft.ts", snippet)),
      definitions: async (snippet) =>
        [await editor.at("definition", "draft.ts", snippet)]
          .flat()
          .map(({ uri, range }) => `${basename(uri)}:${range.start.line + 1}`),
      completions: async (snippet) => (await items(snippet)).map(({ label }) => label),
      async imported(_, snippet) {
        const item = (await items(snippet)).find(
          ({ label, data }) => label === "origin" && data?.autoImport,
        );
        return applied((await editor.request("completionItem/resolve", item)).additionalTextEdits);
      },
      async moved(_, from, to) {
        const files = [{ oldUri: editor.uriOf(from), newUri: editor.uriOf(to) }];
        return editor.applied(await editor.request("workspace/willRenameFiles", { files }))[
          "draft.ts"
        ];
      },
      async organized(text) {
        const start = { line: 0, character: 0 };
        const context = { diagnostics: [], only: ["source.organizeImports"] };
        const [action] = await editor.about("codeAction", "draft.ts", {
          range: { start, end: start },
          context,
        });
        return action ? editor.applied(action.edit)["draft.ts"] : text;
      },
    };
  },
};

for (const [name, start] of Object.entries(EDITORS)) {
  describe(`imported operators in ${name}`, () => {
    let asked;
    before(async () => (asked = await start()));
    after(() => asked.stop());
    const draft = (text) => asked.editor.edit("draft.ts", text);

    it("have exactly the planted errors", async () => {
      for (const [file, errors] of [
        ["planted.ts", PLANTED],
        ["flows.ts", []],
        ["barrel.ts", []],
      ]) {
        await asked.editor.edit(file, files[file]);
        assert.deepEqual((await asked.editor.errors(file)).sort(), errors.toSorted());
      }
    });

    for (const [where, snippet] of [
      ["a use", "origin |⋅"],
      ["the import", "{ |⋅ }"],
    ]) {
      it(`show their function at ${where}, and lead to it`, async () => {
        await draft(UNSORTED);
        const hover = await asked.hover(snippet);
        assert.match(hover, /a: Vector, b: Vector.*number.*The dot product/);
        assert.doesNotMatch(hover, /infix\$|_linked/);
        assert.deepEqual(await asked.definitions(snippet), ["vector.ts:4"]);
      });
    }

    it("leave no name of ours among the completions", async () => {
      await draft(NAMES);
      for (const snippet of ["all.|dot", ", |dot, 1", "{ |dot }"]) {
        const names = await asked.completions(snippet);
        assert.ok(names.includes("origin"), snippet);
        assert.deepEqual(
          names.filter((each) => GENERATED.test(each)),
          [],
        );
      }
    });

    it("stay as they are when another name of their module is imported", async () => {
      const text = DRAFT.replace("origin ⋅", "origi ⋅");
      await draft(text);
      const result = await asked.imported(text, "origi| ⋅");
      const added = /^import \{ origin \} from "\.\/(?:vector|barrel)\.js";\n+/m;
      assert.match(result, added);
      assert.equal(result.replace(added, "").replace(/\n+/g, "\n"), text.replace(/\n+/g, "\n"));
    });

    it("follow their module when it is moved", async () => {
      const text = `${IMPORTS}export infix { × } from "./vector.js";\n`;
      await draft(text);
      assert.equal(await asked.moved(text, "vector.ts", "v.ts"), text.replaceAll("vector", "v"));
    });

    it("stay as they are when the imports are organised", async () => {
      await draft(UNSORTED);
      const linesOf = (text) => text.split("\n").sort();
      assert.deepEqual(
        linesOf(await asked.organized(UNSORTED)),
        linesOf(UNSORTED.replace(", dot", "")),
      );
    });
  });
}
