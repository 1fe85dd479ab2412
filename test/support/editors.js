import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LspClient } from "./lsp-client.js";
import { Editor } from "./tsserver.js";
import { makeTypedProject } from "./typescript.js";

// The same requests, put to the tsserver plugin or to `fp-equal lsp`. In a draft, `‸` marks the cursor.

export const DRAFT = "draft.tsx";

export async function openEditor(files, version) {
  const plugins = [{ name: "fp-equal.macro/typescript" }];
  const project = makeTypedProject({ ...files, [DRAFT]: "" }, version, {
    plugins,
    lib: ["es2022"],
    noUnusedLocals: false,
  });
  const editor = version === "7.1" ? new WithLsp(project) : new WithPlugin(project);
  await editor.start();
  return editor;
}

class AnyEditor {
  constructor(project) {
    this.project = project;
  }

  async type(marked) {
    this.text = marked.replace("‸", "");
    this.position = this.documentOf(DRAFT).positionAt(marked.indexOf("‸"));
    await this.server.edit(DRAFT, this.text);
    return this;
  }

  documentOf(name) {
    const text = name === DRAFT ? this.text : readFileSync(join(this.project, name), "utf8");
    return TextDocument.create(name, "", 0, text);
  }

  applied(name, edits) {
    return TextDocument.applyEdits(this.documentOf(name), edits);
  }

  errors(name = DRAFT) {
    return this.server.errors(name);
  }

  /** The file, and the rest of the line. */
  describe(name, { line, character }) {
    return `${name.replace(/.*\//, "")} ${this.documentOf(name).getText().split("\n")[line].slice(character)}`;
  }
}

const positionOf = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
const rangeOf = ({ start, end }) => ({ start: positionOf(start), end: positionOf(end) });

class WithPlugin extends AnyEditor {
  async start() {
    this.server = new Editor(this.project);
    const preferences = { providePrefixAndSuffixTextForRename: true };
    await this.server.request("configure", { preferences });
  }

  stop() {
    this.server.close();
  }

  ask(command, args) {
    const { line, character } = this.position;
    const file = join(this.project, DRAFT);
    return this.server.request(command, { file, line: line + 1, offset: character + 1, ...args });
  }

  async completions() {
    const { entries = [] } = (await this.ask("completionInfo")) ?? {};
    return entries.map(({ name, filterText, replacementSpan: span }) => ({
      label: name,
      filterText,
      result: span && this.applied(DRAFT, [{ range: rangeOf(span), newText: name }]),
    }));
  }

  /** As VS Code does, this asks only about the errors that the server says it can fix. */
  async fixes() {
    const fixable = await this.server.request("getSupportedCodeFixes");
    const kinds = ["syntactic", "semantic"].map((kind) => this.ask(`${kind}DiagnosticsSync`));
    const errors = (await Promise.all(kinds)).flat();
    const found = [];
    for (const { start, end, code } of errors.filter(({ code }) => fixable.includes(`${code}`))) {
      const range = {
        startLine: start.line,
        startOffset: start.offset,
        endLine: end.line,
        endOffset: end.offset,
      };
      const fixes = await this.ask("getCodeFixes", {
        ...range,
        errorCodes: [code],
        line: undefined,
      });
      found.push(...fixes.map(({ description, changes }) => [description, changes]));
    }
    const refactors = errors.length > 0 ? [] : await this.ask("getApplicableRefactors");
    for (const {
      name,
      actions: [action],
    } of refactors.filter(({ name }) => name === "fp-equal")) {
      const { edits } = await this.ask("getEditsForRefactor", {
        refactor: name,
        action: action.name,
      });
      found.push([action.description, edits]);
    }
    const resultOf = ([{ textChanges }]) =>
      this.applied(
        DRAFT,
        textChanges.map((each) => ({ range: rangeOf(each), newText: each.newText })),
      );
    return Object.fromEntries(found.map(([title, changes]) => [title, resultOf(changes)]));
  }

  async definition() {
    const [found] = (await this.ask("definitionAndBoundSpan"))?.definitions ?? [];
    return found && this.describe(relative(this.project, found.file), positionOf(found.start));
  }

  async renamed(fresh) {
    const { info, locs } = await this.ask("rename");
    if (!info.canRename) throw new Error(info.localizedErrorMessage);
    const editOf = ({ prefixText = "", suffixText = "", ...span }) => ({
      range: rangeOf(span),
      newText: prefixText + fresh + suffixText,
    });
    const byFile = locs.map(({ file, locs }) => [relative(this.project, file), locs.map(editOf)]);
    return Object.fromEntries(byFile.map(([name, edits]) => [name, this.applied(name, edits)]));
  }

  async outline() {
    const linesOf = ({ childItems = [] }) =>
      childItems.map((item) => ({
        name: item.text,
        range: rangeOf(item.spans[0]),
        children: linesOf(item),
      }));
    return linesOf(await this.ask("navtree"));
  }

  async folds() {
    const spans = await this.ask("getOutliningSpans");
    return spans.map(({ textSpan: { start, end } }) => [start.line, end.line]);
  }
}

class WithLsp extends AnyEditor {
  async start() {
    const cli = join(this.project, "../node_modules/fp-equal.macro/dist/cli.mjs");
    this.server = new LspClient(this.project, [process.execPath, cli, "lsp"]);
    await this.server.start();
  }

  stop() {
    return this.server.stop();
  }

  ask(method, params) {
    return this.server.about(method, DRAFT, { position: this.position, ...params });
  }

  async completions() {
    const { items = [] } = (await this.ask("completion")) ?? {};
    return items.map(({ label, filterText, textEdit }) => ({
      label,
      filterText,
      result: textEdit?.range && this.applied(DRAFT, [textEdit]),
    }));
  }

  async fixes() {
    const errors = (await this.ask("diagnostic")).items.filter(({ severity }) => severity <= 2);
    const range = errors[0]?.range ?? { start: this.position, end: this.position };
    const found = await this.ask("codeAction", {
      range,
      context: { diagnostics: errors, only: ["quickfix"] },
    });
    return Object.fromEntries(
      (found ?? []).map(({ title, edit }) => [title, this.server.applied(edit)[DRAFT]]),
    );
  }

  async definition() {
    const [found] = [(await this.ask("definition")) ?? []].flat();
    return found && this.describe(this.server.nameOf(found.uri), found.range.start);
  }

  async renamed(newName) {
    await this.ask("prepareRename");
    return this.server.applied(await this.ask("rename", { newName }));
  }

  outline() {
    return this.ask("documentSymbol");
  }

  async folds() {
    return (await this.ask("foldingRange")).map(({ startLine, endLine }) => [
      startLine + 1,
      endLine + 1,
    ]);
  }
}
