import { randomUUID } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { remembered } from "./disk-memory.ts";
import { hash } from "./digests.ts";

// Entries are spread over shelves, and whoever adds to a shelf trims it, so no process lists them all.
// No process needs a lock: an entry appears whole, by a rename, and one that fails its checksum is not there.

const SHELVES = 64;
const SHELF_BYTES = 4 * 2 ** 20;
/** A small entry counts as this much, which bounds the number of files too. */
const LEAST_BYTES = 16 * 2 ** 10;

/** A file's cache is in the nearest node_modules. A file with none above it has no cache. */
export function cacheFolderFor(filename: string): string | undefined {
  const directory = dirname(filename);
  if (directory === filename) return undefined;
  return remembered("cache", directory, () => {
    const modules = join(directory, "node_modules");
    return existsSync(modules) ? join(modules, ".cache/fp-equal.macro") : cacheFolderFor(directory);
  });
}

export function entryPath(folder: string, digest: string): string {
  return join(folder, String(parseInt(digest.slice(0, 2), 16) % SHELVES), digest);
}

export function readEntry(path: string): string | undefined {
  try {
    // `existsSync` costs less than the error for a missing file.
    if (!existsSync(path)) return undefined;
    const bytes = readFileSync(path);
    const newline = bytes.indexOf("\n");
    const body = bytes.subarray(newline + 1);
    return bytes.toString("latin1", 0, newline) === hash(path, body) ? body.toString() : undefined;
  } catch {
    return undefined;
  }
}

/** On a disk that is full or read-only, the work is simply done again next time. */
export function writeEntry(path: string, body: string): void {
  const content = Buffer.from(body);
  const bytes = Buffer.concat([Buffer.from(`${hash(path, content)}\n`), content]);
  if (bytes.length > SHELF_BYTES) return;
  const draft = `${path}.${randomUUID()}`;
  try {
    const shelf = dirname(path);
    const isNew = mkdirSync(shelf, { recursive: true }) !== undefined;
    if (!isNew) trim(shelf, SHELF_BYTES - Math.max(bytes.length, LEAST_BYTES));
    writeFileSync(draft, bytes);
    renameSync(draft, path);
  } catch {
    // A draft that is left behind is trimmed like any entry.
  }
}

/** Keeps the newest entries that fit in `room`. */
function trim(shelf: string, room: number): void {
  const entries = readdirSync(shelf).flatMap((name) => {
    const stats = statSync(join(shelf, name), { throwIfNoEntry: false });
    return stats ? { name, size: stats.size, time: stats.mtimeMs } : [];
  });
  for (const { name, size } of entries.sort((a, b) => b.time - a.time)) {
    room -= Math.max(size, LEAST_BYTES);
    if (room < 0) rmSync(join(shelf, name), { force: true, recursive: true });
  }
}
