import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";

/** The project's real tsserver, spoken to as an editor does. */
export class Editor {
  #pending = new Map();
  #texts = new Map();
  #sequence = 0;

  constructor(project) {
    this.project = project;
    const flags = [
      "--disableAutomaticTypingAcquisition",
      "--pluginProbeLocations",
      join(project, ".."),
    ];
    this.server = spawn(process.execPath, [
      join(project, "node_modules/typescript/lib/tsserver.js"),
      ...flags,
    ]);
    createInterface(this.server.stdout).on("line", (line) => {
      const message = line.startsWith("{") && JSON.parse(line);
      if (message.type === "response") this.#pending.get(message.request_seq)?.(message);
    });
  }

  request(command, args) {
    const seq = ++this.#sequence;
    this.server.stdin.write(
      `${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`,
    );
    return new Promise((resolve, reject) =>
      this.#pending.set(seq, ({ success, body, message }) =>
        success || message === "No content available." ? resolve(body) : reject(new Error(message)),
      ),
    );
  }

  /** Opens the file with this text, or types the text over what it had. */
  async edit(name, text) {
    const [file, old] = [join(this.project, name), this.#texts.get(name)];
    this.#texts.set(name, text);
    if (old === undefined)
      return this.request("updateOpen", { openFiles: [{ file, fileContent: text }] });
    const change = { start: { line: 1, offset: 1 }, end: placeOf(old, old.length), newText: text };
    return this.request("updateOpen", {
      changedFiles: [{ fileName: file, textChanges: [change] }],
    });
  }

  /** Asks at the place that `|` marks in a snippet of the file. */
  at(command, name, snippet, args) {
    const text = this.#texts.get(name);
    const start = text.indexOf(snippet.replace("|", ""));
    if (start < 0) throw new Error(`${snippet} is not in ${name}`);
    return this.request(command, {
      file: join(this.project, name),
      ...placeOf(text, start + snippet.indexOf("|")),
      ...args,
    });
  }

  /** `line:column code` for each error. */
  async errors(name) {
    const file = join(this.project, name);
    const kinds = await Promise.all(
      ["syntactic", "semantic"].map((kind) => this.request(`${kind}DiagnosticsSync`, { file })),
    );
    return kinds.flat().map(({ start, code }) => `${start.line},${start.offset} ${code}`);
  }

  close() {
    this.server.kill();
  }
}

function placeOf(text, index) {
  const lines = text.slice(0, index).split("\n");
  return { line: lines.length, offset: lines.at(-1).length + 1 };
}
