import { CancellationTokenSource, type CancellationToken } from "vscode-jsonrpc/node";
import type { Documents } from "./documents.ts";
import type { Json } from "./protocol.ts";

/** A request that TypeScript works on while the file is still being rendered. */
export class EarlyAnswer {
  private readonly asking = new CancellationTokenSource();
  private readonly documents: Documents;
  private readonly revision: number;
  private readonly reply: Promise<Json>;

  constructor(
    documents: Documents,
    ask: (token: CancellationToken) => Promise<Json>,
    editorsToken: CancellationToken | undefined,
  ) {
    this.documents = documents;
    this.revision = documents.revision;
    editorsToken?.onCancellationRequested(() => this.asking.cancel());
    this.reply = ask(this.asking.token);
    // Nobody awaits one that is dropped.
    this.reply.catch(() => {});
  }

  /** Gives nothing, and calls the request off, if TypeScript has been shown other text since. */
  take(): Promise<Json> | undefined {
    if (this.documents.revision === this.revision) return this.reply;
    this.asking.cancel();
    return undefined;
  }
}
