import { pathToFileURL } from "node:url";
import { TYPESCRIPT_FILE } from "../../../plugin/compiler.ts";
import { pathOf, type Json, type ViewOf } from "./protocol.ts";
import type { View } from "./view.ts";

interface Shown {
  uri: string;
  text: string;
  view: View | undefined;
}

/** The files that are open in TypeScript's server. That is the only way to give it another text. */
export class Documents {
  private readonly shown = new Map<string, Shown>();
  private readonly unsent = new Set<string>();
  private readonly notify: (method: string, params: Json) => void;
  private frozen: ViewOf | undefined;
  private version = 0;

  constructor(notify: (method: string, params: Json) => void) {
    this.notify = notify;
  }

  textAt(path: string): string | undefined {
    return this.shown.get(path)?.text;
  }

  /** The views as they are now, for an answer that may come after further edits. */
  snapshot(): ViewOf {
    if (this.frozen) return this.frozen;
    const shown = new Map(this.shown);
    const viewOf = (uri: string | undefined): View | undefined =>
      shown.get(pathOf(uri) ?? "")?.view;
    const all = (): View[] => [...shown.values()].flatMap(({ view }) => view ?? []);
    const sourceOf = (uri: string): string | undefined =>
      viewOf(uri)?.source.content ?? shown.get(pathOf(uri) ?? "")?.text;
    return (this.frozen = Object.assign(viewOf, { all, sourceOf }));
  }

  /** Does nothing if the file is open already. */
  open(path: string, text: string, { uri, languageId } = identityOf(path)): void {
    if (this.shown.has(path)) return;
    this.shown.set(path, { uri, text, view: undefined });
    const textDocument = { uri, languageId, version: ++this.version, text };
    this.notify("textDocument/didOpen", { textDocument });
  }

  /** Gives TypeScript an open file's view at the next `flush`, or the source if it has none. */
  show(path: string, source: string, view: View | undefined): void {
    const { uri, text: before } = this.shown.get(path) as Shown;
    const text = view?.output.content ?? source;
    this.shown.set(path, { uri, text, view });
    this.frozen = undefined;
    if (text !== before) this.unsent.add(path);
  }

  /** TypeScript saves changes up, until a file is opened: then it builds its program anew. */
  flush(): void {
    for (const path of this.unsent) {
      const { uri, text } = this.shown.get(path) as Shown;
      const textDocument = { uri, version: ++this.version };
      this.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    }
    this.unsent.clear();
  }

  close(path: string): void {
    const uri = this.shown.get(path)?.uri;
    if (!uri) return;
    this.shown.delete(path);
    this.unsent.delete(path);
    this.frozen = undefined;
    this.notify("textDocument/didClose", { textDocument: { uri } });
  }
}

function identityOf(path: string): { uri: string; languageId: string } {
  const language = TYPESCRIPT_FILE.test(path) ? "typescript" : "javascript";
  return { uri: pathToFileURL(path).href, languageId: language + (/x$/.test(path) ? "react" : "") };
}
