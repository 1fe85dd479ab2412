import { hash as hashOnce } from "node:crypto";
import { readFileSync, realpathSync, statSync } from "node:fs";

/** Within this time, a file system with a coarse clock may give two edits the same stamp. */
const SETTLING_MS = 2000;

const known = new Map<string, { stamp: string; digest: string }>();

/** The files on which something depends, each with its digest at the time that it was read. */
export class ReadFiles extends Map<string, string | null> {
  /** Call this before reading, so that an edit in between counts as a change. */
  note(file: string): void {
    if (!this.has(file)) this.set(file, digestOf(file));
  }

  isCurrent(): boolean {
    for (const [file, digest] of this) if (digestOf(file) !== digest) return false;
    return true;
  }
}

/** Stands for a file's content and for where a link leads. It is null where there is no file. */
export function digestOf(file: string): string | null {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) return null;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const earlier = known.get(file);
    if (earlier?.stamp === stamp) return earlier.digest;
    const digest = hash(realpathSync(file), readFileSync(file));
    if (Date.now() - stats.ctimeMs > SETTLING_MS) known.set(file, { stamp, digest });
    return digest;
  } catch {
    // Whoever needs the content will report why it cannot be read.
    return null;
  }
}

export function hash(...parts: (string | Buffer)[]): string {
  // As UTF-16, a text is only copied, and a lone surrogate stays what it is.
  const bytes = parts.map((part) =>
    typeof part === "string" ? Buffer.from(part, "utf16le") : part,
  );
  return hashOnce("sha256", Buffer.concat(bytes));
}
