import type { MessageConnection } from "vscode-jsonrpc/node";

/** Longer than between two keys, since the editor then asks about every open file. */
const PAUSE_MS = 400;

/** An edit may change what is wrong with other files, but Neovim asks only about the edited one. */
export class PulledDiagnostics {
  private readonly editor: MessageConnection;
  private timer: NodeJS.Timeout | undefined;

  constructor(editor: MessageConnection) {
    this.editor = editor;
  }

  /** Has the editor ask again once the typing pauses. */
  refresh(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.editor.sendRequest("workspace/diagnostic/refresh").catch(() => {});
    }, PAUSE_MS);
  }
}
