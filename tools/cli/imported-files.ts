import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, sep } from "node:path";
import {
  configInputsFor,
  isProjectSource,
  isReport,
  loadConfig,
  parseSource,
  specifierFor,
} from "../../plugin/compiler.ts";
import { realPathOf, statsOf } from "./file-identity.ts";
import { moduleNamesIn } from "./module-names.ts";
import { filesMeantBy, PATH_SPECIFIER } from "./resolve-module.ts";

export interface Importer {
  filename: string;
  /** Specifiers that are not in its text, such as those that compiling it adds. */
  added: string[];
}

/**
 * The real path of each file that the sources depend on, directly, through others or through their
 * configs, with one file that needs it. Installed packages are not searched.
 */
export function findImported(sources: Importer[], outDir: string): Map<string, string> {
  const imported = new Map<string, string>();
  const pending = new Map(sources.map(({ filename, added }) => [filename, added]));
  const note = (path: string, importer: string): void => {
    const file = realpathSync(path);
    if (!imported.has(file)) imported.set(file, importer);
    if (isProjectSource(file) && !pending.has(file)) pending.set(file, []);
  };
  const isAmongSources = sources.some(({ filename }) =>
    isIn(dirname(realPathOf(filename)), outDir),
  );

  for (const [filename, added] of pending) {
    // Node resolves from the real file, and the output from the link.
    const places = new Set([filename, realpathSync(filename)]);
    for (const specifier of new Set([...added, ...specifiersOf(filename)])) {
      for (const path of [...places].flatMap((place) => filesMeantBy(specifier, place))) {
        // A package's `imports` and `exports` name its output, also for its own sources.
        const isOutput = !isAmongSources && isIn(outDir, path) && isMapped(specifier, filename);
        if (!isOutput) note(path, filename);
      }
    }
    for (const path of configInputsFor({ filename }).files) note(path, filename);
  }
  return imported;
}

/** Compiled output has none of our syntax, so a file that has some was written by someone. */
export function hasOperators(filename: string): boolean {
  if (!statsOf(filename)?.isFile()) return false;
  return unlessConfigFails(false, () => {
    const { file, isOurs } = parseSource({ code: readFileSync(filename, "utf8"), filename });
    return file !== undefined && isOurs;
  });
}

/** The modules of a config's operators count as imports of every file that it applies to. */
function specifiersOf(filename: string): string[] {
  return unlessConfigFails([], () => {
    const names = moduleNamesIn(filename);
    const { entries } = loadConfig({ filename }).registry;
    const modules = [...entries.values()].flatMap((entry) => {
      const call = "implementation" in entry ? entry.implementation : undefined;
      return call?.kind === "call" && isAbsolute(call.from)
        ? specifierFor(call.from, filename)
        : [];
    });
    return [...names, ...modules];
  });
}

/** The config of a file that is not being compiled may be broken. */
function unlessConfigFails<Result>(fallback: Result, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (isReport(error)) return fallback;
    throw error;
  }
}

/** Whether the specifier goes through the importer's own package.json. */
function isMapped(specifier: string, importer: string): boolean {
  if (PATH_SPECIFIER.test(specifier)) return false;
  if (specifier.startsWith("#")) return true;
  for (let folder = dirname(importer); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (!existsSync(manifest)) continue;
    const { name } = createRequire(importer)(manifest) as { name?: string };
    return `${specifier}/`.startsWith(`${name}/`);
  }
  return false;
}

function isIn(folder: string, path: string): boolean {
  return (path + sep).startsWith(join(folder, sep));
}
