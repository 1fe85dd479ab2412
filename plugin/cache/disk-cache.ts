import { readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { digestOf, hash } from "./digests.ts";
import { cacheFolderFor, entryPath, readEntry, writeEntry } from "./folder.ts";
import { environmentRead, watchingEnvironment } from "./environment.ts";
import { areCurrent, Inputs, type Input } from "./inputs.ts";

interface Entry<T> {
  value: T;
  inputs: Input[];
}

/** The inputs of each computation that is under way. One computation may contain another. */
const underWay: Inputs[] = [];
let build: string | undefined;

/**
 * What `compute` gives, or gave to any process for the same file and key. Both key and result go through
 * JSON. The path, this package's build and Babel's version are added to the key. The inputs are the
 * environment that was read, and what `compute` hands to `dependOn`. An error is never stored.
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
  if (entry && areCurrent(entry.inputs)) {
    dependOn(entry.inputs);
    return entry.value;
  }

  const inputs = new Inputs();
  underWay.push(inputs);
  try {
    const value = watchingEnvironment(inputs, compute);
    dependOn(environmentRead);
    writeEntry(path, JSON.stringify({ value, inputs: [...inputs] }));
    return value;
  } finally {
    underWay.pop();
  }
}

/** Adds these inputs to each result that is being computed. */
export function dependOn(inputs: Iterable<Input>): void {
  for (const [name, digest] of inputs) for (const noted of underWay) noted.set(name, digest);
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
