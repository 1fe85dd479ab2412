import { realpathSync, statSync, type BigIntStats } from "node:fs";
import { basename, dirname, join } from "node:path";

const LEADS_NOWHERE = new Set(["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"]);

/** What a path leads to through any links, or nothing if it leads nowhere. */
export function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    if (LEADS_NOWHERE.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/** An absolute path without links, as far as it exists. */
export function realPathOf(path: string): string {
  if (statsOf(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}

/** The same for every name of one file: symbolic links, hard links, and other letter case. */
export function identityOf(path: string): string {
  const stats = statsOf(path);
  // Some network drives number no files.
  return stats?.ino ? `${stats.dev}:${stats.ino}` : realPathOf(path);
}
