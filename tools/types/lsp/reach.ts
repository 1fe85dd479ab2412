import { isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { SOURCE_FILE } from "../../../plugin/compiler.ts";
import { isLinked, packageFolder } from "./packages.ts";
import type { Projects } from "./projects.ts";

// What TypeScript says about a file follows from the files that it imports, and from those that declare
// globals. This finds them without a parse, and errs on the side of too many.

const SPECIFIER = /\b(?:from|import|require|module|path\s*=)[\s(]*["']([^"'\s]+)["']/g;
const COMMENT_OR_TEMPLATE = /\/\*[^]*?\*\/|`[^`]*`/g;
const EXTENSION = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/;

export function mayDeclareGlobals(text: string): boolean {
  if (/\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/.test(text)) return true;
  return !/^(?:export\b|import\b(?!\s*[(.]))/m.test(text.replace(COMMENT_OR_TEMPLATE, ""));
}

export interface Surroundings {
  files: Iterable<string>;
  projects: Projects;
  /** The text that TypeScript will read. */
  textOf(path: string): Promise<string | undefined>;
}

/** Asks for the text of each file within reach. Gives false if an import could lead to any file. */
export async function walkImports(
  starts: string[],
  { files, projects, textOf }: Surroundings,
): Promise<boolean> {
  const byStem = new Map<string, string[]>();
  for (const file of files) {
    const stem = file.replace(EXTENSION, "");
    byStem.set(stem, [...(byStem.get(stem) ?? []), file]);
  }
  const filesAt = (path: string): string[] =>
    [path.replace(EXTENSION, ""), join(path, "index"), join(path, "package.json")].flatMap(
      (stem) => byStem.get(stem) ?? [],
    );

  const installed = new Set<string>();

  const reached = new Set(starts);
  for (const file of reached) {
    for (const [, specifier = ""] of (await textOf(file))?.matchAll(SPECIFIER) ?? []) {
      const key = `${dirname(file)}\0${specifier}`;
      if (installed.has(key)) continue;
      const isRelative = specifier.startsWith(".");
      const paths = isRelative
        ? [resolve(dirname(file), specifier)]
        : projects.aliasesOf(specifier, file);
      const found = paths.flatMap(filesAt);
      if (found.some((path) => path.endsWith("package.json"))) return false;
      if (found.length === 0) {
        if (isRelative || !isInstalled(specifier, file)) return false;
        installed.add(key);
      }
      for (const path of found) if (SOURCE_FILE.test(path)) reached.add(path);
    }
  }
  return true;
}

function isInstalled(specifier: string, importer: string): boolean {
  if (isBuiltin(specifier)) return true;
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0];
  const folder = name && packageFolder(name, dirname(importer));
  return !!folder && !isLinked(name, folder);
}
