import type { ModuleSource } from "node:module";
import { readSource, splitMark, type Source } from "../../../plugin/compiler.ts";

let depth = 0;

/** The URLs that `import` has loaded as ES modules, where its hooks run in this thread. */
export const importedModules = new Set<string>();

/** What the loader before us gave, or else the file. */
export function sourceOf(filename: string, given: ModuleSource | null | undefined): Source {
  if (given === null || given === undefined) return { filename, code: readSource(filename).code };
  const text = typeof given === "string" ? given : new TextDecoder().decode(given);
  // Only the bytes tell whether the file is in another encoding, which this reports.
  if (text.includes("\uFFFD")) readSource(filename);
  return { filename, code: splitMark(text).code };
}

/** What the compiler loads for itself must not come back to it. */
export function whileCompiling<T>(compile: () => T): T {
  depth++;
  try {
    return compile();
  } finally {
    depth--;
  }
}

export function isCompiling(): boolean {
  return depth > 0;
}
