import { createRequire, isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createPathsMatcher, getTsconfig } from "get-tsconfig";
import { resolve as resolveImport } from "import-meta-resolve";
import { specifierFor } from "../../plugin/compiler.ts";
import { alternativesTo } from "../source/resolution.ts";
import { statsOf } from "./file-identity.ts";

export const PATH_SPECIFIER = /^(?:\.\.?(?:\/|$)|\/|file:)/;

const tsconfigs = new Map<string, unknown>();

/** The files that a specifier means to `import`, to `require` and to TypeScript. */
export function filesMeantBy(specifier: string, importer: string): string[] {
  if (isBuiltin(specifier) || specifier.includes("\0")) return [];
  const firstFile = (name: string): string[] =>
    [name, ...alternativesTo(name)]
      .map((candidate) => resolve(dirname(importer), candidate))
      .filter((path) => statsOf(path)?.isFile())
      .slice(0, 1);
  const resolvers = [
    () => [fileURLToPath(resolveImport(specifier, pathToFileURL(importer).href))],
    () => [createRequire(importer).resolve(specifier)],
    () => (PATH_SPECIFIER.test(specifier) ? firstFile(specifier) : []),
    () => {
      const tsconfig = getTsconfig(dirname(importer), "tsconfig.json", tsconfigs);
      const paths = (tsconfig && createPathsMatcher(tsconfig)?.(specifier)) ?? [];
      return paths.flatMap((path) => firstFile(specifierFor(path, importer)));
    },
  ];
  return resolvers.flatMap((find) => {
    try {
      return find().filter((path) => statsOf(path)?.isFile());
    } catch {
      // It means nothing to this resolver.
      return [];
    }
  });
}
