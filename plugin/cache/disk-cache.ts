import { readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { digestOf, hash } from "./digests.ts";
import { cacheFolderFor, entryPath, readEntry, writeEntry } from "./folder.ts";
import { remembered } from "./disk-memory.ts";
import { surrounding, surroundingsRead, watchingSurroundings } from "./environment.ts";

/** A result, with those of its inputs that were known only once it had been computed. */
interface Entry<T> {
  value: T;
  files: [path: string, digest: string | null][];
  /** The values are hashed, since they may be secrets. */
  surroundings: [name: string, digest: string][];
}

/** The files noted for each computation that is under way. One may contain another. */
const underWay: Map<string, string | null>[] = [];
let build: string | undefined;

/**
 * What `compute` gives, or gave to any process for the same file and key. Both key and result go through
 * JSON. The path, this package's build, Babel's version and what a config reads of the environment need
 * not be in the key. An error is never stored.
 */
export function cachedOnDisk<T>(filename: string, key: unknown[], compute: () => T): T {
  const file = resolve(filename);
  const folder = process.env.FP_EQUAL_CACHE === "0" ? undefined : cacheFolderFor(file);
  if (!folder) return compute();
  // The texts in a key are long, and JSON would only escape them. Their lengths keep them apart.
  const texts = key.filter((part) => typeof part === "string");
  const outline = key.map((part) => (typeof part === "string" ? part.length : [part]));
  const digest = hash((build ??= describeBuild()), JSON.stringify([file, outline]), ...texts);
  const path = entryPath(folder, digest);

  const stored = readEntry(path);
  const entry = stored === undefined ? undefined : (JSON.parse(stored) as Entry<T>);
  if (entry && isCurrent(entry)) {
    dependOnFiles(entry.files);
    for (const [name] of entry.surroundings)
      if (!surroundingsRead.has(name)) surroundingsRead.set(name, surrounding(name));
    return entry.value;
  }

  const files = new Map<string, string | null>();
  underWay.push(files);
  try {
    const value = watchingSurroundings(compute);
    const surroundings = [...surroundingsRead].map(([name, text]) => [name, digestOfValue(text)]);
    writeEntry(path, JSON.stringify({ value, files: [...files], surroundings }));
    return value;
  } finally {
    underWay.pop();
  }
}

/** Makes the results being computed stale once one of these files has another digest. */
export function dependOnFiles(files: Entry<unknown>["files"]): void {
  for (const noted of underWay) for (const [path, digest] of files) noted.set(path, digest);
}

function isCurrent({ files, surroundings }: Entry<unknown>): boolean {
  return (
    files.every(([path, digest]) => remembered("digest", path, () => digestOf(path)) === digest) &&
    surroundings.every(([name, digest]) => digestOfValue(surrounding(name)) === digest)
  );
}

function digestOfValue(text: string | undefined): string {
  return text === undefined ? "" : hash(text);
}

/** A version number would miss a linked package that is built again, and a patched one. */
function describeBuild(): string {
  const folder = fileURLToPath(new URL(".", import.meta.url));
  const stamps = readdirSync(folder)
    .filter((name) => /\.[cm]js$/.test(name))
    .map((name) => {
      const stats = statSync(join(folder, name), { throwIfNoEntry: false });
      return [name, stats?.size, stats?.mtimeMs];
    });
  const load = createRequire(import.meta.url);
  const versions = ["parser", "types", "generator", "template"].map(
    (name) => load(`@babel/${name}/package.json`).version,
  );
  return hash(JSON.stringify([stamps, digestOf(join(folder, "../package.json")), versions]));
}
