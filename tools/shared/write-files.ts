import { randomUUID } from "node:crypto";
import { chmodSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { displayPath, messageOf, Report } from "../../plugin/compiler.ts";

export interface NewFile {
  path: string;
  text: string;
  mode: number;
}

/**
 * Every text is written before the first file is replaced, and a rename is all or nothing. It also
 * replaces only the name: what a symbolic or hard link at that path led to stays as it was.
 *
 * @param options.flush Whether to wait for the disk, as the only copy of a text deserves.
 */
export function writeFiles(files: NewFile[], { flush = false } = {}): void {
  const drafts = new Map<string, string>();
  try {
    for (const { path, text, mode } of files) {
      const draft = join(dirname(path), `.fp-equal-${randomUUID()}`);
      const fault = faultOf(path, () => {
        mkdirSync(dirname(path), { recursive: true });
        drafts.set(draft, path);
        writeFileSync(draft, text, { flag: "wx", mode, flush });
        // The mode of a new file is narrowed by the umask.
        chmodSync(draft, mode);
      });
      if (fault) throw failedWrite([fault], []);
    }
    const [faults, written]: [string[], string[]] = [[], []];
    // Windows refuses to replace a file that is read-only, or open in another program.
    for (const [draft, path] of drafts) {
      const fault = faultOf(path, () => renameSync(draft, path));
      if (fault) faults.push(fault);
      else written.push(path);
    }
    if (faults.length > 0) throw failedWrite(faults, written);
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}

/** The system's own message would name the draft, which the user has never seen. */
function faultOf(path: string, write: () => void): string | undefined {
  try {
    write();
    return undefined;
  } catch (error) {
    const known = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0);
    return `Could not write ${displayPath(path)} (${known?.join(": ") ?? messageOf(error)}).`;
  }
}

function failedWrite(faults: string[], written: string[]): Report {
  const outcome =
    written.length > 0
      ? ["These files were written, and no others:", ...written.map(displayPath)].join("\n  ")
      : "No file was changed.";
  const remedy =
    "Check that the file and its folder are writable, and that no other program has it open. Then run the command again.";
  return new Report([...faults, outcome, remedy].join("\n"));
}
