import { randomUUID } from "node:crypto";
import { chmodSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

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
      mkdirSync(dirname(path), { recursive: true });
      drafts.set(draft, path);
      writeFileSync(draft, text, { flag: "wx", mode, flush });
      // The mode of a new file is narrowed by the umask.
      chmodSync(draft, mode);
    }
    for (const [draft, path] of drafts) renameSync(draft, path);
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}
