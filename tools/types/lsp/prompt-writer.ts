import type { Writable } from "node:stream";
import { AbstractMessageWriter, type Message, type MessageWriter } from "vscode-jsonrpc/node";

/**
 * Sends each message at once and in one piece. The library's writer takes several turns of the event loop,
 * so a message would wait behind a rendering, and it wakes the reader twice.
 */
export class PromptWriter extends AbstractMessageWriter implements MessageWriter {
  private readonly stream: Writable;
  private readonly send: Writable["write"];

  constructor(stream: Writable) {
    super();
    this.stream = stream;
    this.send = stream.write.bind(stream);
    stream.on("error", (error) => this.fireError(error));
    stream.on("close", () => this.fireClose());
  }

  write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    return new Promise((resolve, reject) =>
      this.send(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`, (error) =>
        error ? reject(error) : resolve(),
      ),
    );
  }

  end(): void {
    this.stream.end();
  }
}
