import { pathToFileURL } from "node:url";
import {
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type MessageConnection,
} from "vscode-jsonrpc/node";
import { messageOf } from "../../../plugin/compiler.ts";
import { isCheckedSource } from "../language-plugin.ts";
import { Disk, type DiskChange } from "./disk.ts";
import { Documents } from "./documents.ts";
import { answer, isLocal } from "./features.ts";
import { pathOf, REQUEST_FAILED, type InitializeParams, type Json } from "./protocol.ts";
import { PublishedDiagnostics } from "./published-diagnostics.ts";
import { PulledDiagnostics } from "./pulled-diagnostics.ts";
import { Renderer } from "./renderer.ts";
import { ServerLink } from "./server-link.ts";
import { startTypeScript } from "./typescript-server.ts";
import { Workspace } from "./workspace.ts";

const [ERROR, WARNING] = [1, 2];
/** Below this level, TypeScript logs a page for each file that we open. */
const LOG_WARNINGS = 4;
const IDLE_MS = 200;

/** Passes messages between an editor and TypeScript's server, in the order in which they came. */
export class Session {
  private readonly editor: MessageConnection;
  private readonly flags: string[];
  private readonly documents = new Documents((method, params) => this.notify(method, params));
  private readonly workspace: Workspace;
  private server: ServerLink | undefined;
  private published: PublishedDiagnostics | undefined;
  private pulled: PulledDiagnostics | undefined;
  private capabilities: InitializeParams["capabilities"] = {};
  private folders: string[] = [];
  private idleTimer: NodeJS.Timeout | undefined;
  private requestsUnderWay = 0;
  private isShutDown = false;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(editor: MessageConnection, flags: string[]) {
    this.editor = editor;
    this.flags = flags;
    const warn = (message: string): void => void this.show(WARNING, message);
    const disk = new Disk((changes) => this.inTurn(() => this.followDisk(changes)), warn);
    this.workspace = new Workspace(this.documents, disk, new Renderer(disk, warn));

    editor.onRequest("initialize", (params: InitializeParams) => this.initialize(params));
    editor.onRequest((method, params, token) => this.request(method, params, token));
    editor.onNotification("exit", () => this.exit(this.isShutDown ? 0 : 1));
    editor.onNotification((method, params) => this.inTurn(() => this.take(method, params)));
    editor.onClose(() => setImmediate(() => this.exit(this.isShutDown ? 0 : 1)));
  }

  private async initialize(params: InitializeParams): Promise<Json> {
    const { capabilities, workspaceFolders, rootUri, initializationOptions } = params;
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? [rootUri];
    this.folders = uris.flatMap((uri) => pathOf(uri) ?? []);
    this.capabilities = capabilities;
    const { textDocument, workspace } = capabilities;
    // An editor that cannot be told to ask again, such as Neovim 0.11, would keep outdated errors.
    if (textDocument?.diagnostic && workspace?.diagnostics?.refreshSupport) {
      this.pulled = new PulledDiagnostics(this.editor);
    } else {
      this.published = new PublishedDiagnostics(
        this.editor,
        () => [...this.workspace.edited.values()].map(({ uri }) => uri),
        (uri) => this.request("textDocument/diagnostic", { textDocument: { uri } }),
      );
    }
    try {
      const child = await startTypeScript(this.folders, this.flags);
      this.server = new ServerLink(child, this.editor, (cause) => this.reportEnd(cause));
    } catch (error) {
      await this.show(ERROR, messageOf(error));
      throw new ResponseError(REQUEST_FAILED, messageOf(error), { retry: false });
    }
    const result = await this.ask("initialize", {
      ...params,
      initializationOptions: { logVerbosity: LOG_WARNINGS, ...initializationOptions },
      // Our offsets count UTF-16 units, which every editor must accept.
      capabilities: {
        ...capabilities,
        general: { ...capabilities.general, positionEncodings: ["utf-16"] },
        // TypeScript looks here for whether to give tags and related places.
        textDocument: this.published
          ? { ...textDocument, diagnostic: { ...textDocument?.publishDiagnostics } }
          : textDocument,
      },
    });
    // Otherwise the editor might ask as well, and show each error twice.
    if (this.published) delete result.capabilities.diagnosticProvider;
    return result;
  }

  private async reportEnd(cause: string): Promise<void> {
    if (this.isShutDown) return;
    await this.show(ERROR, `TypeScript's server has stopped (${cause}). Restart fp-equal lsp.`);
    this.exit(1);
  }

  private async request(method: string, given: Json, token?: CancellationToken): Promise<Json> {
    if (this.isShutDown)
      throw new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down.");
    this.isShutDown = method === "shutdown";
    // A part of an answer would pass us by.
    const params = given?.partialResultToken ? { ...given, partialResultToken: undefined } : given;
    const path = isLocal(method) ? pathOf(params?.textDocument?.uri) : undefined;
    const exchange = {
      params,
      ask: (asked: Json, other = method) => this.ask(other, asked, token),
      warn: (message: string) => void this.show(WARNING, message),
    };
    this.requestsUnderWay++;
    clearTimeout(this.idleTimer);
    return new Promise((resolve, reject) =>
      // The next message waits until this one has been sent, and not for its answer.
      this.inTurn(async () => {
        if (!this.isShutDown) await this.workspace.prepare(path).catch(reject);
        resolve(answer(method, { ...exchange, viewOf: this.documents.snapshot() }));
      }),
    ).finally(() => {
      this.requestsUnderWay--;
      this.catchUp();
    });
  }

  private take(method: string, params: Json): void {
    const document = params?.textDocument;
    const path = pathOf(document?.uri);
    if (path && isCheckedSource(path)) this.takeAboutSource(method, params, path);
    else this.takeOther(method, params);
    if (!method.startsWith("$/")) this.published?.refresh();
    this.catchUp();
  }

  private takeAboutSource(method: string, params: Json, path: string): void {
    const { textDocument, contentChanges } = params;
    if (method === "textDocument/didOpen") this.workspace.open(path, textDocument);
    if (method === "textDocument/didChange")
      this.workspace.change(path, contentChanges, textDocument.version);
    if (method === "textDocument/didClose") {
      this.workspace.close(path);
      this.published?.publish(textDocument.uri, []);
    }
    const { edited } = this.workspace;
    const isOtherOpen = edited.size > (edited.has(path) ? 1 : 0);
    if (isOtherOpen && /\/did(?:Change|Close)$/.test(method)) this.pulled?.refresh();
    // Of a save TypeScript is not told: it would take its own text for the disk's.
  }

  private takeOther(method: string, params: Json): void {
    this.notify(method, params);
    const pathsIn = (list: { uri: string }[]): string[] =>
      list.flatMap(({ uri }) => pathOf(uri) ?? []);
    const add = (folder: string): void => this.workspace.addFolder(folder);
    if (method === "initialized") this.folders.forEach(add);
    if (method === "workspace/didChangeWorkspaceFolders") pathsIn(params.event.added).forEach(add);
    if (method === "workspace/didChangeWatchedFiles")
      this.workspace.followDisk(pathsIn(params.changes));
  }

  private followDisk(changes: DiskChange[]): void {
    // Even if the editor offers to watch files: Helix does, and reports only those that it writes.
    this.notify("workspace/didChangeWatchedFiles", {
      changes: changes.map(({ path, type }) => ({ uri: pathToFileURL(path).href, type })),
    });
    if (this.workspace.followDisk(changes.map(({ path }) => path))) this.refreshEditor();
    else this.published?.refresh();
    this.catchUp();
  }

  /** While the editor is idle, gets on with the files that no request has needed. */
  private catchUp(delay = IDLE_MS): void {
    clearTimeout(this.idleTimer);
    if (this.requestsUnderWay > 0 || this.isShutDown) return;
    const step = async (): Promise<void> => {
      this.workspace.warmUp();
      if (this.workspace.isComplete) return;
      await this.workspace.advance();
      if (!this.workspace.isComplete) this.catchUp(0);
      // In case an answer did depend on a file that was waiting.
      else if (delay === 0) this.refreshEditor();
    };
    this.idleTimer = setTimeout(() => this.inTurn(step), delay);
  }

  private refreshEditor(): void {
    this.published?.refresh();
    const { diagnostics, semanticTokens, inlayHint } = this.capabilities.workspace ?? {};
    const stale = { diagnostic: diagnostics, semanticTokens, inlayHint };
    for (const [name, capability] of Object.entries(stale)) {
      if (capability?.refreshSupport)
        this.editor.sendRequest(`workspace/${name}/refresh`).catch(() => {});
    }
  }

  private inTurn(work: () => unknown): void {
    this.lastTurn = this.lastTurn.then(work).catch((error) => this.show(ERROR, messageOf(error)));
  }

  private async ask(method: string, params: Json, token?: CancellationToken): Promise<Json> {
    if (!this.server)
      throw new ResponseError(
        ErrorCodes.ServerNotInitialized,
        "TypeScript's server is not running.",
      );
    return this.server.ask(method, params, token);
  }

  private notify(method: string, params: Json): void {
    void this.server?.notify(method, params);
  }

  private async show(type: number, message: string): Promise<void> {
    await this.editor.sendNotification("window/showMessage", { type, message });
  }

  private exit(status: number): never {
    this.server?.stop();
    process.exit(status);
  }
}
