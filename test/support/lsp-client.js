import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const CAPABILITIES = {
  general: { positionEncodings: ["utf-8", "utf-16"] },
  workspace: { configuration: true, diagnostics: { refreshSupport: true } },
  textDocument: {
    diagnostic: { relatedInformation: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ["markdown"] },
    rename: { prepareSupport: true },
    semanticTokens: {
      requests: { full: true, range: true },
      formats: ["relative"],
      tokenTypes: ["function", "parameter", "variable", "property"],
      tokenModifiers: [],
    },
  },
};

/** A scripted editor that speaks the language server protocol. In a snippet, `|` marks the cursor. */
export class LspClient {
  /** What the server has sent unasked. */
  heard = [];
  #texts = new Map();
  #version = 0;

  constructor(project, [command, ...args], settings = {}) {
    this.project = project;
    this.child = spawn(command, args, { cwd: project, stdio: ["pipe", "pipe", "ignore"] });
    this.exited = once(this.child, "close");
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification((method, params) => this.heard.push({ method, ...params }));
    this.connection.onRequest((method, params) => {
      this.heard.push({ method, ...params });
      return method === "workspace/configuration" ? params.items.map(() => settings) : null;
    });
    this.connection.listen();
    this.exited.then(() => this.connection.dispose());
  }

  async start(further = {}) {
    const rootUri = this.uriOf("");
    const params = { processId: null, rootUri, capabilities: CAPABILITIES, ...further };
    const result = await this.request("initialize", params);
    await this.connection.sendNotification("initialized", {});
    return result;
  }

  /**
   * Gives the exit status.
   * @param beforeExit Runs once the server has shut down.
   */
  async stop(beforeExit) {
    await this.connection.sendRequest("shutdown");
    await beforeExit?.();
    await this.connection.sendNotification("exit");
    return (await this.exited)[0];
  }

  uriOf(name) {
    return pathToFileURL(join(this.project, name)).href;
  }

  nameOf(uri) {
    return relative(this.project, fileURLToPath(uri));
  }

  documentOf(name) {
    const text = this.#texts.get(name) ?? readFileSync(join(this.project, name), "utf8");
    return TextDocument.create(name, "", 0, text);
  }

  /** Opens a file, or sends the smallest change that gives it this text. */
  edit(name, text = this.documentOf(name).getText()) {
    const textDocument = { uri: this.uriOf(name), version: ++this.#version };
    const before = this.#texts.has(name) && this.documentOf(name);
    this.#texts.set(name, text);
    if (!before) {
      const languageId =
        (/\.tsx?$/.test(name) ? "typescript" : "javascript") + (name.endsWith("x") ? "react" : "");
      return this.connection.sendNotification("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId, text },
      });
    }
    const old = before.getText();
    let same = 0;
    while (same < old.length && old[same] === text[same]) same++;
    const range = { start: before.positionAt(same), end: before.positionAt(old.length) };
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ range, text: text.slice(same) }],
    });
  }

  close(name) {
    this.#texts.delete(name);
    const textDocument = { uri: this.uriOf(name) };
    return this.connection.sendNotification("textDocument/didClose", { textDocument });
  }

  request(method, params) {
    return this.connection.sendRequest(method, params);
  }

  about(method, name, params = {}) {
    const textDocument = { uri: this.uriOf(name) };
    return this.request(`textDocument/${method}`, { textDocument, ...params });
  }

  positionOf(name, snippet) {
    const document = this.documentOf(name);
    const index = document.getText().indexOf(snippet.replace("|", ""));
    assert.ok(index >= 0, `${name} does not have ${snippet}`);
    return document.positionAt(index + snippet.indexOf("|"));
  }

  at(method, name, snippet, params = {}) {
    return this.about(method, name, { position: this.positionOf(name, snippet), ...params });
  }

  /** `line,column code` for each error and warning. */
  async errors(name) {
    const { items } = await this.about("diagnostic", name);
    return items
      .filter(({ severity }) => severity <= 2)
      .map(({ range: { start }, code }) => `${start.line + 1},${start.character + 1} ${code}`);
  }

  /** `file:line:column text`. */
  describe({ uri, range }) {
    const name = this.nameOf(uri);
    const text = this.documentOf(name).getText(range);
    return `${name}:${range.start.line + 1}:${range.start.character + 1} ${text}`;
  }

  /** The text that each file would have. */
  applied({ changes }) {
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [
        this.nameOf(uri),
        TextDocument.applyEdits(this.documentOf(this.nameOf(uri)), edits),
      ]),
    );
  }
}
