import { isReport, type Source } from "../../../plugin/compiler.ts";
import { declaredFormatOf, formatOf } from "../to-javascript/module-format.ts";
import { outlineOf } from "../to-javascript/outline.ts";
import { sourceOf } from "./loaded-source.ts";
import { importsOf, projectFileFor } from "./static-imports.ts";

/** Files that are known to reach no TypeScript or JSX of undeclared format. */
const nativeFiles = new Set<string>();

/**
 * Whether `require` gets CommonJS for a file that `import` takes for an ES module. TypeScript and JSX
 * with no declared format are written for that: for `__esModule`, stubs and `require.cache`. A module
 * that imports such a file follows it, or the file would run once in each format.
 */
export function prefersCommonJs(source: Source): boolean {
  if (outlineOf(source).needsModule) return false;
  const files = new Set([source.filename]);
  for (const filename of files) {
    if (nativeFiles.has(filename)) continue;
    try {
      const reached = filename === source.filename ? source : sourceOf(filename, undefined);
      if (formatOf(reached) !== "module") continue;
      if (isUndeclaredDialect(filename) && !outlineOf(reached).needsModule) return true;
      for (const { value } of importsOf(reached))
        files.add(projectFileFor(value, filename) ?? filename);
    } catch (error) {
      // Another loader may yet mend the file. If none does, loading it reports the fault.
      if (!isReport(error)) throw error;
    }
  }
  for (const filename of files) nativeFiles.add(filename);
  return false;
}

function isUndeclaredDialect(filename: string): boolean {
  return !filename.endsWith(".js") && !declaredFormatOf(filename);
}
