import { readdirSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import {
  DECLARATION_FILE,
  displayPath,
  isReport,
  notASourceFile,
  Report,
  SOURCE_FILE,
} from "../../plugin/compiler.ts";
import { identityOf, statsOf } from "./file-identity.ts";
import { expandWildcards } from "./wildcards.ts";

export interface Input {
  filename: string;
  /** The file's path below the folder that was named, or its bare name if it was named itself. */
  name: string;
  /** Whether it is a symbolic link that the search of a folder came upon. */
  isFoundLink: boolean;
}

/** The source files at these paths. Folders are searched, less node_modules, hidden entries and linked folders. */
export function findInputs(paths: string[], skippedFolder?: string): Input[] {
  if (paths.length === 0)
    throw new Report("Name at least one file or folder. See fp-equal --help.");
  const skipped = skippedFolder && identityOf(skippedFolder);
  const inputs = paths.flatMap(expandWildcards).flatMap((given): Input[] => {
    const path = resolve(given);
    const stats = statsOf(path);
    if (!stats) throw new Report(`${given} does not exist. Check the path.`);
    if (stats.isDirectory()) {
      return search(path, skipped)
        .sort((a, b) => (a.filename < b.filename ? -1 : 1))
        .map((found) => ({ ...found, name: relative(path, found.filename) }));
    }
    if (!SOURCE_FILE.test(path)) throw notASourceFile(given);
    return [{ filename: path, name: basename(path), isFoundLink: false }];
  });
  if (inputs.length === 0) throw new Report(`There is no source file in ${paths.join(", ")}.`);
  return [...new Map(inputs.map((input) => [input.filename, input])).values()];
}

/** @param skipped The identity of a folder to leave out. */
function search(folder: string, skipped: string | undefined): Omit<Input, "name">[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    const filename = join(folder, entry.name);
    const isFoundLink = entry.isSymbolicLink();
    const kind = isFoundLink ? statsOf(filename) : entry;
    if (kind?.isDirectory()) {
      if (identityOf(filename) === skipped) return [];
      if (!isFoundLink) return search(filename, skipped);
      return skip(filename, "a link to a folder. Name it to include it");
    }
    if (!SOURCE_FILE.test(filename) || DECLARATION_FILE.test(filename)) return [];
    if (kind?.isFile()) return [{ filename, isFoundLink }];
    return skip(filename, kind ? "not a regular file" : "a link that leads nowhere");
  });
}

/** Says that a file is left out, and gives no inputs in its place. */
export function skip(path: string, what: string): [] {
  console.warn(`Skipped ${displayPath(path)}, which is ${what}.`);
  return [];
}

/** Converts every input before anything is written, and reports the faults of all of them at once. */
export function convertAll<Output>(inputs: Input[], convert: (input: Input) => Output): Output[] {
  const faults = new Set<string>();
  const outputs = inputs.flatMap((input) => {
    try {
      return [convert(input)];
    } catch (error) {
      if (!isReport(error)) throw error;
      faults.add(error.message);
      return [];
    }
  });
  if (faults.size > 0) throw new Report([...faults].join("\n\n"));
  return outputs;
}
