import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { DECLARATION_FILE, isProjectSource, TYPESCRIPT_FILE } from "../../../plugin/compiler.ts";
import { fileMeantBy, isFile, isPath } from "./resolution.ts";

/** The TypeScript source or the declaration file that says what a module exports. */
export function typedFileFor(specifier: string, importer: string): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  const file = fileMeantBy(specifier, importer);
  if (file && TYPESCRIPT_FILE.test(file)) return file;
  const path = isPath(specifier) ? resolve(dirname(importer), specifier) : file;
  // JavaScript of the project runs as it is, whatever a stale declaration beside it says.
  const isTrusted = !file || !isProjectSource(file) || DECLARATION_FILE.test(importer);
  const beside = path && isTrusted ? declarationFor(path) : undefined;
  return beside ?? (isPath(specifier) ? undefined : declarationOfPackage(specifier, importer));
}

function declarationFor(path: string): string | undefined {
  const renamed = DECLARATION_FILE.test(path) ? path : path.replace(/\.([cm]?)[jt]s$/, ".d.$1ts");
  return [renamed, `${path}.d.ts`, join(path, "index.d.ts")].find(
    (name) => DECLARATION_FILE.test(name) && isFile(name),
  );
}

function declarationOfPackage(specifier: string, importer: string): string | undefined {
  const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const names = [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`];
  const roots = createRequire(importer).resolve.paths(name) ?? [];
  for (const folder of names.flatMap((one) => roots.map((root) => join(root, one)))) {
    if (!isFile(join(folder, "package.json"))) continue;
    const manifest = readFileSync(join(folder, "package.json"), "utf8");
    const { exports, types, typings } = JSON.parse(manifest.replace(/^\uFEFF/, ""));
    const entry = exports?.[`.${subpath}`] ?? (subpath ? undefined : exports);
    const found = [...pathsIn(entry), subpath || (types ?? typings ?? ".")]
      .map((path) => declarationFor(join(folder, path)))
      .find(Boolean);
    if (found) return found;
  }
  return undefined;
}

/** The targets of an entry of `exports`, under any condition. */
function pathsIn(entry: unknown): string[] {
  if (typeof entry === "string") return [entry];
  return Object.entries(entry ?? {}).flatMap(([key, inner]) =>
    key.startsWith(".") ? [] : pathsIn(inner),
  );
}
