import { hash as hashOnce } from "node:crypto";
import { readFileSync, realpathSync, statSync } from "node:fs";

/** Within this time, a file system with a coarse clock may give two edits the same stamp. */
const SETTLING_MS = 2000;

const known = new Map<string, { stamp: string; digest: string }>();

/** A file's digest covers its content and where a link leads. It is null where there is no file. */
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
