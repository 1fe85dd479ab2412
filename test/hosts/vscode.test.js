import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/babel.js";
import { hostProject } from "../support/environments.js";
import { until } from "../support/processes.js";
import { makeFolder, node, outputOf, writeFiles } from "../support/project.js";
import { COMPILER_OPTIONS, filesIn, VERSIONS } from "../support/typescript.js";
import { VsCode } from "../support/vscode.js";

const { "words.js": WORDS, ...FIGURES } = filesIn("fixtures/vscode");
/** Each file has one real error, which also shows that it has been checked. */
const PLANTED = { "figures.tsx": ["13 2339"], "words.js": ["12 2339"] };
const COLOURS = {
  operator: "rgb(86, 156, 214)",
  control: "rgb(197, 134, 192)",
  regExp: "rgb(215, 186, 125)",
  tag: "rgb(86, 156, 214)",
};

describe("VS Code", () => {
  let editor, installed;
  before(async () => {
    installed = join(hostProject({}, "editors"), "../node_modules/fp-equal.macro");
    editor = new VsCode();
    await editor.start();
  });
  after(() => editor?.stop());
  afterEach(async function () {
    if (process.env.SCREENSHOTS)
      await editor.page.screenshot({
        path: join(process.env.SCREENSHOTS, `${this.currentTest.title}.png`),
      });
  });

  /** A project with the packed package, and with a TypeScript of that version or none. */
  function project(folder, version) {
    const typed = {
      "package.json": { type: "module", devDependencies: { typescript: `~${version}` } },
      "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
      ...FIGURES,
    };
    writeFiles(folder, version ? typed : { "package.json": { type: "module" }, "words.js": WORDS });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(installed, join(folder, "node_modules/fp-equal.macro"));
    // TypeScript's server looks for plugins beside its real files, so a link would not do.
    if (version)
      cpSync(
        join(ROOT, "node_modules", VERSIONS[version]),
        join(folder, "node_modules/typescript"),
        { recursive: true },
      );
    return folder;
  }

  const init = (folder) => outputOf(node(folder, join(installed, "dist/cli.mjs"), "init"));
  const showsProblems = (expected) => editor.shows(() => editor.problems(), expected);
  const showsColours = (expected) =>
    editor.shows(
      () => Promise.all(Object.keys(expected).map((snippet) => editor.colourAt(snippet))),
      Object.values(expected).map((name) => COLOURS[name]),
    );

  /** The panel lists the problems of the open files. */
  async function openAlone(path) {
    await editor.command("View: Close All Editors");
    await editor.command("Problems: Focus on Problems View");
    await showsProblems([]);
    await editor.open(path);
  }

  describe("after init, with no extension", () => {
    for (const version of ["5.9", "7.1"]) {
      it(`needs one click on TypeScript ${version}`, async () => {
        const folder = project(makeFolder(), version);
        init(folder);
        await editor.openFolder(folder);
        await openAlone("figures.tsx");
        await editor.click("Allow");
        await showsProblems(PLANTED["figures.tsx"]);
      });
    }
  });

  describe("with the extension, and no settings", () => {
    const workspace = makeFolder({
      "js/empty.js": "",
      "other/tsconfig.json": {},
      "other/plain.ts": "export const a = 1 equ 1;\n",
    });
    before(() => {
      for (const version of Object.keys(VERSIONS)) project(join(workspace, version), version);
      // A tsconfig that lists the plugin must not get it twice.
      init(join(workspace, "7.1"));
      const plain = project(join(workspace, "js"));
      const [, command] = /^ +code (.*)$/m.exec(init(plain));
      assert.doesNotMatch(editor.code(plain, ["--list-extensions"]), /fp-equal/);
      editor.code(plain, command.split(" "));
    });

    it("does nothing in an untrusted workspace", async () => {
      await editor.openFolder(workspace, { isTrusted: false });
      await editor.open("js/words.js");
      await editor.command("Problems: Focus on Problems View");
      await editor.shows(async () => (await editor.problems()).includes("6 1005"), true);
      assert.notEqual(await editor.colourAt(": |equ"), COLOURS.operator);
    });

    it("shows only the real error, in JavaScript with no tsconfig", async () => {
      await editor.openFolder(workspace);
      await openAlone("js/words.js");
      await showsProblems(PLANTED["words.js"]);
    });

    it("colours by semantic tokens what a grammar cannot know", () =>
      showsColours({ "|plus (2)": "operator", "|match (": "control", ": |equ": "operator" }));

    /** What is on disk after the open file has been given a line, formatted and saved. */
    async function formatted(path) {
      await editor.page.keyboard.press("Control+End");
      await editor.page.keyboard.insertText("export let  a;");
      await editor.page.keyboard.press("Control+S");
      const read = () => readFileSync(join(workspace, path), "utf8");
      await until(() => read().includes(" a;"));
      return read();
    }

    it("formats plain files, and not those with operators", async () => {
      assert.equal(await formatted("js/words.js"), `${WORDS}export let  a;`);
      await editor.open("js/empty.js");
      assert.equal(await formatted("js/empty.js"), "export let a;");
    });

    it("leaves a project that lacks the package alone", async () => {
      await openAlone("other/plain.ts");
      await editor.shows(async () => (await editor.problems()).includes("1 1005"), true);
    });

    for (const version of ["5.9", "7.1", "6.0"]) {
      it(`shows only the real error, on TypeScript ${version}`, async () => {
        await openAlone(`${version}/figures.tsx`);
        await showsProblems(PLANTED["figures.tsx"]);
      });
    }

    it("colours operators, patterns and the JSX in arms", () =>
      showsColours({
        "import |infix": "control",
        "|match (figure)": "control",
        ", |mod }": "operator",
        "r |mod 2": "operator",
        "|> String": "operator",
        "|===u": "operator",
        "|or 2": "operator",
        "<|i>It's": "tag",
        "|case (_)": "control",
        "/^\\d|+$/": "regExp",
        "|elem": "operator",
      }));

    it("has an outline", async () => {
      await editor.goTo("return |Number");
      await editor.page.locator(".monaco-breadcrumbs", { hasText: "sizeOf" }).waitFor();
    });

    it("adds a missing case, as a quick fix", async () => {
      await editor.goTo("|case (_)");
      await editor.command("Delete Line");
      await editor.shows(async () => (await editor.problems())[0], "5 990004");
      await editor.goTo("|match (figure)");
      await editor.page.keyboard.press("Control+.");
      await editor.page
        .locator(".action-widget .focused", { hasText: "Add the missing cases" })
        .waitFor();
      await editor.page.keyboard.press("Enter");
      await showsProblems(["14 2339"]);
      assert.match((await editor.lines())[7], /^ {2}case \(\{ kind: "\w+" \}\) => throw /);
    });

    it("completes a string in a half-typed arm", async () => {
      await editor.goTo("wide</i>,|");
      await editor.page.keyboard.type('\ncase ({ kind: "', { delay: 100 });
      await editor.shows(() => editor.suggestions(), ["circle", "rect"]);
    });
  });
});
