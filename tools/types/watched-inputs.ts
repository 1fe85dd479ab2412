import { readdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { configInputsFor, SOURCE_FILE } from "../../plugin/compiler.ts";
import { optionsVersionOf } from "./check-options.ts";

export const POLLING_MS = 200;
/** Installed files are many, and seldom change. */
const POLLS_FOR_EACH_OF_INSTALLED = 10;

interface Input {
  look(): string;
  seen: string;
  isInstalled: boolean;
}

/**
 * What a check has read, and how each thing looked at the time. Asking again, unlike listening for
 * events, also sees an edit made during the check, a folder that is replaced, and a mounted disk.
 */
export class WatchedInputs {
  private readonly inputs = new Map<string, Input>();
  private readonly fingerprints = new Map<string, string>();
  private polls = 0;

  /** The file need not exist. */
  noteFile(path: string): void {
    this.note("file", path, () => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : `${!stats}`;
    });
  }

  /** An editor's swap files are no reason to check again. */
  noteListing(folder: string): void {
    this.note("listing", folder, () =>
      readdirSync(folder, { withFileTypes: true })
        .filter(({ name }) => !name.startsWith("."))
        .filter(
          (entry) =>
            !entry.isFile() || SOURCE_FILE.test(entry.name) || entry.name.endsWith(".json"),
        )
        .map(({ name }) => name)
        .join("/"),
    );
  }

  noteOptions(tsconfig: unknown): void {
    if (typeof tsconfig === "string") this.note("ours", tsconfig, () => optionsVersionOf(tsconfig));
  }

  /** Notes the config of a source file and all that it loads. Gives its fingerprint. */
  noteConfigOf(filename: string): string {
    const known = this.fingerprints.get(dirname(filename));
    if (known !== undefined) return known;
    const { files, missing, fingerprint } = configInputsFor({ filename });
    for (const path of [...files, ...missing]) this.noteFile(path);
    this.fingerprints.set(dirname(filename), fingerprint);
    return fingerprint;
  }

  haveChanged(): boolean {
    const isThorough = ++this.polls % POLLS_FOR_EACH_OF_INSTALLED === 0;
    return [...this.inputs.values()].some(
      ({ look, seen, isInstalled }) => (isThorough || !isInstalled) && look() !== seen,
    );
  }

  private note(kind: string, path: string, lookOrThrow: () => string): void {
    const key = `${kind} ${path}`;
    if (this.inputs.has(key)) return;
    const look = (): string => {
      try {
        return lookOrThrow();
      } catch {
        return "unreadable";
      }
    };
    this.inputs.set(key, { look, seen: look(), isInstalled: path.includes("node_modules") });
  }
}
