import type { MessageConnection } from "vscode-jsonrpc/node";
import type { Json } from "./protocol.ts";

const PAUSE_MS = 100;

/** TypeScript 7 gives diagnostics only when asked. This asks for an editor that waits to be told. */
export class PublishedDiagnostics {
  private readonly editor: MessageConnection;
  private readonly openUris: () => string[];
  private readonly ask: (uri: string) => Promise<Json>;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    editor: MessageConnection,
    openUris: () => string[],
    ask: (uri: string) => Promise<Json>,
  ) {
    this.editor = editor;
    this.openUris = openUris;
    this.ask = ask;
  }

  /** Starts anew once the typing pauses. An edit of one file may change what is wrong with any other. */
  refresh(): void {
    clearTimeout(this.timer);
    const timer = setTimeout(async () => {
      for (const uri of this.openUris()) {
        // TypeScript logs why it failed, and the next edit asks again.
        const report = await this.ask(uri).catch(() => undefined);
        if (this.timer !== timer) return;
        if (report) this.publish(uri, report.items);
      }
    }, PAUSE_MS);
    this.timer = timer;
  }

  publish(uri: string, diagnostics: Json[]): void {
    void this.editor.sendNotification("textDocument/publishDiagnostics", { uri, diagnostics });
  }
}
