import { createMessageConnection, StreamMessageReader } from "vscode-jsonrpc/node";
import { PromptWriter } from "./prompt-writer.ts";
import { Session } from "./session.ts";

/**
 * A language server over stdio, in front of the project's own TypeScript 7. TypeScript is shown each
 * file as `check` shows it, and its answers are taken back to the source.
 *
 * @param args Flags for TypeScript's server.
 */
export async function lsp(args: string[]): Promise<undefined> {
  const editor = createMessageConnection(
    new StreamMessageReader(process.stdin),
    takeStandardOutput(),
  );
  new Session(
    editor,
    args.filter((flag) => !/^--?(?:lsp|stdio)$/.test(flag)),
  );
  editor.listen();
  return undefined;
}

/** A config may print, and that would garble the protocol. From here on it goes to stderr. */
function takeStandardOutput(): PromptWriter {
  const writer = new PromptWriter(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return writer;
}
