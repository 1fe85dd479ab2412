import {
  CancellationToken,
  createMessageConnection,
  StreamMessageReader,
  type MessageConnection,
} from "vscode-jsonrpc/node";
import { PromptWriter } from "./prompt-writer.ts";
import type { Json } from "./protocol.ts";
import type { ServerProcess } from "./typescript-server.ts";

/** The line to TypeScript's server. What that sends unasked goes to the editor as it is. */
export class ServerLink {
  private readonly child: ServerProcess;
  private readonly server: MessageConnection;

  /** @param onEnd Called once the requests under way have failed, and the editor has been answered. */
  constructor(child: ServerProcess, editor: MessageConnection, onEnd: (cause: string) => void) {
    const server = createMessageConnection(
      new StreamMessageReader(child.stdout),
      new PromptWriter(child.stdin),
    );
    [this.child, this.server] = [child, server];
    server.onRequest((method, params, token) => send(editor, method, params, token));
    server.onNotification((method, params) => editor.sendNotification(method, params));
    server.onUnhandledProgress((params) => editor.sendNotification("$/progress", params));
    server.listen();
    const end = (cause: string): void => {
      server.dispose();
      setImmediate(onEnd, cause);
    };
    child.on("error", (error) => end(error.message));
    child.on("exit", (status, signal) => end(signal ?? `exit status ${status}`));
  }

  async ask(method: string, params: Json, token?: CancellationToken): Promise<Json> {
    return send(this.server, method, params, token);
  }

  async notify(method: string, params: Json): Promise<void> {
    try {
      await this.server.sendNotification(method, params);
    } catch {
      // The server has gone, and `onEnd` reports that once.
    }
  }

  stop(): void {
    this.child.kill();
  }
}

function send(
  to: MessageConnection,
  method: string,
  params: Json,
  token = CancellationToken.None,
): Promise<Json> {
  // An absent argument would be sent as a list that holds null.
  return params == null ? to.sendRequest(method) : to.sendRequest(method, params, token);
}
