import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { configOf } from "../support/config-edits.js";
import { until } from "../support/processes.js";
import { writeFiles } from "../support/project.js";
import { Editor } from "../support/tsserver.js";
import { COMPILER_OPTIONS, filesIn, makeTypedProject, plantedIn } from "../support/typescript.js";

const files = { ...filesIn("fixtures/check"), "draft.ts": "export {};" };
const USER = "export function f(user: { name: string; tags: string[] }, n: number) {\n";
const REST = "\n  const wrong: string = n ∈ [1];\n  return wrong;\n}\n";

const TYPO =
  'registerInfix("typo", { cls: "add", newOp: ({ template }) => template.expression.ast`Math.maxx()` });';

for (const version of ["5.9", "6.0"]) {
  describe(`the editor on TypeScript ${version}`, () => {
    let editor;
    before(async () => {
      editor = new Editor(
        makeTypedProject(files, version, { plugins: [{ name: "fp-equal.macro/typescript" }] }),
      );
      for (const name of ["flows.ts", "planted.ts", "ops.ts", "view.tsx", "draft.ts"])
        await editor.edit(name, files[name]);
    });
    after(() => editor.close());
    const hover = async (name, snippet) =>
      (await editor.at("quickinfo", name, snippet))?.displayString;
    const completions = async (snippet) =>
      (await editor.at("completionInfo", "draft.ts", snippet)).entries.map(({ name }) => name);

    it("shows exactly the planted errors", async () => {
      assert.deepEqual(
        [await editor.errors("flows.ts"), await editor.errors("view.tsx")],
        [[], []],
      );
      assert.deepEqual(
        (await editor.errors("planted.ts")).sort(),
        plantedIn(files["planted.ts"]).sort(),
      );
    });

    it("hovers on an operand, narrowed or not", async () => {
      assert.equal(await hover("flows.ts", "if (va|lue is User"), "(parameter) value: unknown");
      assert.equal(await hover("flows.ts", "{ return |value.toISO"), "(parameter) value: Date");
    });

    it("hovers on an operator", async () => {
      assert.match(await hover("flows.ts", '"ab" |⊗ 2'), /scale\(a: string, b: number\): string/);
      const { displayString, documentation } = await editor.at("quickinfo", "flows.ts", "1 <|=> 2");
      assert.match(displayString, /compare: <.*>\(a: /);
      assert.match(documentation, /Orders two values/);
      assert.match(
        (await editor.at("quickinfo", "view.tsx", "not el|em")).documentation,
        /some element is `equ`/,
      );
    });

    it("goes to the definition of an operand and of an operator", async () => {
      const target = async (snippet) => {
        const [{ file, start }] = (await editor.at("definitionAndBoundSpan", "flows.ts", snippet))
          .definitions;
        return `${basename(file)}:${start.line}:${start.offset}`;
      };
      assert.deepEqual(
        [await target("value is U|ser"), await target("1 |<=> 2"), await target('"ab" |⊗')],
        ["flows.ts:5:7", "ops.ts:2:17", "ops.ts:7:17"],
      );
    });

    it("renames across files, and leaves the operator alone", async () => {
      const renamed = async (name, snippet) =>
        (await editor.at("rename", name, snippet)).locs.flatMap(({ file, locs }) =>
          locs.map(
            ({ start, end }) =>
              `${basename(file)} ${files[basename(file)].split("\n")[start.line - 1].slice(start.offset - 1, end.offset - 1)}`,
          ),
        );
      assert.deepEqual((await renamed("ops.ts", "const |pipe")).sort(), [
        "flows.ts pipe",
        "flows.ts pipe",
        "ops.ts pipe",
      ]);
      assert.deepEqual(await renamed("flows.ts", "const |User"), Array(5).fill("flows.ts User"));
    });

    it("organises imports without losing one that only an operator uses", async () => {
      await editor.edit(
        "draft.ts",
        'import { Str, is as isChecked, Num } from "fp-equal.macro";\nexport const a = 1 isChecked Num, b = 1 equ 2;\n',
      );
      const scope = { type: "file", args: { file: join(editor.project, "draft.ts") } };
      const [{ textChanges }] = await editor.request("organizeImports", { scope });
      assert.deepEqual(
        textChanges.map(({ newText }) => newText.replace(/\s+/g, "")),
        ['import{isasisChecked,Num}from"fp-equal.macro";'],
      );
    });

    it("adds an import for a completion at the top of the file", async () => {
      await editor.edit("draft.ts", "export const a = 1 <=> 2, b = pip;");
      const preferences = { includeCompletionsForModuleExports: true };
      await editor.request("configure", { preferences });
      const { entries } = await editor.at("completionInfo", "draft.ts", "pip|;");
      const entryNames = entries
        .filter(({ name }) => name === "pipe")
        .map(({ name, source, data }) => ({ name, source, data }));
      const [{ codeActions }] = await editor.at("completionEntryDetails", "draft.ts", "pip|;", {
        entryNames,
      });
      const [{ start, newText }] = codeActions[0].changes[0].textChanges;
      assert.deepEqual(
        [start, newText.trim()],
        [{ line: 1, offset: 1 }, 'import { pipe } from "./ops.js";'],
      );
    });

    it("offers no fix that would overwrite an operator", async () => {
      await editor.edit("draft.ts", "export const a = 1 typo 2;");
      writeFiles(editor.project, {
        "infix.config.js": files["infix.config.js"].replace("{\n", "{\n" + TYPO),
      });
      await until(async () => (await editor.errors("draft.ts"))[0] === "1,20 2551");
      const range = {
        startLine: 1,
        startOffset: 20,
        endLine: 1,
        endOffset: 20,
        errorCodes: [2551],
      };
      assert.deepEqual(
        await editor.request("getCodeFixes", { file: join(editor.project, "draft.ts"), ...range }),
        [],
      );
    });

    it("notices the first operator typed into a file", async () => {
      await editor.edit("draft.ts", "export const a: boolean = 1;");
      assert.deepEqual(await editor.errors("draft.ts"), ["1,14 2322"]);
      await editor.edit("draft.ts", "export const a: boolean = 1 ∈ [1];");
      assert.deepEqual(await editor.errors("draft.ts"), []);
    });

    it("completes in an operand", async () => {
      await editor.edit("draft.ts", `${USER}  user.na elem user.ta;${REST}`);
      assert.deepEqual(
        [await completions("user.na| elem"), await completions("user.ta|;")],
        [
          ["name", "tags"],
          ["name", "tags"],
        ],
      );
    });

    for (const line of [
      "n elem user.|",
      "if (n elem user.|) {}",
      "if (n ∈ [1] && user.|",
      "console.log(user.|",
      "const x = user.| ∈ [1];",
      "const x = match (n : is) { case (1) => user.|, default => 0 };",
      "const x = match (n : is) { case (1) if (user.|) => 1, default => 0 };",
    ]) {
      it(`completes in the half-typed ${line}`, async () => {
        await editor.edit("draft.ts", `${USER}  ${line.replace("|", "")}${REST}`);
        assert.deepEqual(await completions(line), ["name", "tags"]);
      });
    }

    for (const line of [
      "n elem",
      "if (n is",
      "n equ n equ n;",
      "match (n : ",
      "match (n : equ) { case (",
      "const x = match (n : equ) { case (1) =>",
      "const = ∈ ? ) 'oops",
      "for (const",
    ]) {
      it(`keeps the rest of the file working below ${line}`, async () => {
        await editor.edit("draft.ts", `${USER}  ${line}${REST}`);
        const errors = (await editor.errors("draft.ts")).filter((error) => !error.endsWith("6133"));
        assert.ok(
          errors.some((error) => error.endsWith("990001")),
          `${errors}`,
        );
        assert.ok(
          errors.includes("3,9 2322") && errors.every((error) => /^[23],/.test(error)),
          `${errors}`,
        );
        assert.equal(await hover("draft.ts", "return w|rong"), "const wrong: string");
      });
    }

    it("narrows, and shows nothing of how", async () => {
      const code = `export function f(s: "a" | "b", o: { kind: "x" } | { kind: "y" }, read: () => string) {
        match (read() : equ) { case ("a") { if (s equ "a" && o.kind elem ["x"]) return [s, o]; } }
        return [];\n}`;
      await editor.edit("draft.ts", code);
      assert.equal(await hover("draft.ts", "return [|s, o]"), '(parameter) s: "a"');
      assert.match(await hover("draft.ts", "[s, |o]"), /kind: "x";\s*\}$/);
      assert.equal(await hover("draft.ts", "if (|s equ"), '(parameter) s: "a" | "b"');
      for (const place of ["s e|qu", "kind el|em", '"a"| &&', '["x"]|)'])
        assert.doesNotMatch((await hover("draft.ts", place)) ?? "", /__infix|plain|noneIf/);
      const names = await completions("return [|s, o]");
      assert.ok(names.includes("read"));
      assert.deepEqual(
        names.filter((name) => /^(?:__infix|topic|equ|elem)$/.test(name)),
        [],
      );
      const { refs } = await editor.at("references", "draft.ts", "f(|s");
      assert.equal(refs.length, 3);
    });

    it("narrows by a pattern in an arm and its guard, and renames a named topic", async () => {
      const code = `export const f = (read: () => { kind: "x"; n: 1 } | { kind: "y" }) =>
        match (const o = read() : is) { case ({ kind: "x" }) if (o.n) => [o], default => o.kind };`;
      await editor.edit("draft.ts", code);
      assert.deepEqual(await editor.errors("draft.ts"), []);
      assert.equal(await hover("draft.ts", "if (o.|n)"), "(property) n: 1");
      assert.equal(await hover("draft.ts", "=> o.|kind"), '(property) kind: "x" | "y"');
      const { locs } = await editor.at("rename", "draft.ts", "[|o]");
      assert.equal(locs[0].locs.length, 4);
    });

    it('follows the option "strict" in the tsconfig', async () => {
      await editor.edit("draft.ts", 'export const f = (s: "a") => [s equ "b", !s is String];');
      assert.deepEqual(await editor.errors("draft.ts"), []);
      const plugins = [{ name: "fp-equal.macro/typescript", strict: true }];
      writeFiles(editor.project, {
        "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, plugins } },
      });
      await until(
        async () => String((await editor.errors("draft.ts")).sort()) === "1,37 2367,1,42 990002",
      );
    });

    it("notices a nearer config", async () => {
      const code = "export const a: number = 6 op 3;";
      writeFiles(editor.project, { "near/a.ts": code });
      await editor.edit("near/a.ts", code);
      await until(async () => (await editor.errors("near/a.ts")).length > 0);
      writeFiles(editor.project, { "near/infix.config.js": configOf('"<"') });
      await until(async () => String(await editor.errors("near/a.ts")) === "1,14 2322");
    });

    it("follows an edit of the config file", async () => {
      await editor.edit("draft.ts", "export const a: number = 1 beside 2;");
      assert.notDeepEqual(await editor.errors("draft.ts"), []);
      writeFiles(editor.project, {
        "infix.config.js": files["infix.config.js"].replace('"<=>"', '"beside"'),
      });
      await until(async () => (await editor.errors("draft.ts")).length === 0);
    });
  });
}
