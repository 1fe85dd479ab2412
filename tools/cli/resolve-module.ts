import { createRequire, isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { resolve as resolveImport } from "import-meta-resolve";
import { fallbackFile, fileMeantBy, isFile } from "../node/to-javascript/resolution.ts";

export const PATH_SPECIFIER = /^(?:\.\.?(?:\/|$)|\/|file:)/;

/** The files that a specifier means to `import`, to `require` and to TypeScript. */
export function filesMeantBy(specifier: string, importer: string): string[] {
  if (isBuiltin(specifier) || specifier.includes("\0")) return [];
  return [
    ...filesForNode(specifier, importer),
    ...fileFrom(() => fileMeantBy(specifier, importer)),
    ...fileFrom(() => fallbackFile(specifier, importer, undefined)),
  ];
}

export function filesForNode(specifier: string, importer: string): string[] {
  if (isBuiltin(specifier)) return [];
  return [
    ...fileFrom(() => fileURLToPath(resolveImport(specifier, pathToFileURL(importer).href))),
    ...fileFrom(() => createRequire(importer).resolve(specifier)),
  ];
}

function fileFrom(find: () => string | undefined): string[] {
  try {
    const path = find();
    return path && isFile(path) ? [path] : [];
  } catch {
    // The specifier means nothing to this resolver.
    return [];
  }
}
