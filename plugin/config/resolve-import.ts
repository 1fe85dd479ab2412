import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { digestOf, type ReadFiles } from "../cache/digests.ts";

const requireOwn = createRequire(import.meta.url);

/** Node reads each manifest and installed file once. This is what it saw. */
const seenByNode = new Map<string, string | null>();

export interface Resolved {
  file: string;
  /** Whether Node's loader may run it: an installed file, unchanged since Node first met it. */
  isForNode: boolean;
}

/** Finds what a config's module imports, and notes the files that decide it. */
export function resolveImport(importer: string, given: string, read: ReadFiles): Resolved {
  const specifier = given.startsWith("file:") ? fileURLToPath(given) : given;
  if (specifier.startsWith(".") || isAbsolute(specifier)) {
    const path = resolve(dirname(importer), specifier);
    read.note(path);
    const file = realpathSync(read.get(path) ? path : resolveHere(importer, specifier));
    return { file, isForNode: file.endsWith(".node") };
  }

  // Without a package of that name, the importer's own manifest decides, as it does for `#name`.
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const manifest = manifestOf(name, importer) ?? manifestAbove(importer);
  const isMoved = hasChanged(manifest ? [manifest] : [], read);
  const file = isMoved ? resolveAfresh(importer, specifier) : resolveHere(importer, specifier);
  if (!file.includes(`${sep}node_modules${sep}`))
    return { file, isForNode: file.endsWith(".node") };
  const isUpgraded = hasChanged([file, ...withDependencies(manifestAbove(file))], read);
  return { file, isForNode: file.endsWith(".node") || !(isMoved || isUpgraded) };
}

function hasChanged(files: string[], read: ReadFiles): boolean {
  for (const file of files) {
    read.note(file);
    if (!seenByNode.has(file)) seenByNode.set(file, digestOf(file));
  }
  return files.some((file) => seenByNode.get(file) !== digestOf(file));
}

function resolveHere(importer: string, specifier: string): string {
  try {
    return createRequire(importer).resolve(specifier);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ERR_PACKAGE_PATH_NOT_EXPORTED" && code !== "ERR_PACKAGE_IMPORT_NOT_DEFINED")
      throw error;
    // The package may offer itself to `import` alone.
    const { resolve } = requireOwn("import-meta-resolve") as typeof import("import-meta-resolve");
    return fileURLToPath(resolve(specifier, pathToFileURL(importer).href));
  }
}

/** Only a new process is free of what Node remembers about manifests and links. */
function resolveAfresh(importer: string, specifier: string): string {
  const script = `const [importer, specifier, resolver] = process.argv.slice(1), url = require("url");
    try { require("module").createRequire(importer).resolve(specifier); }
    catch { url.fileURLToPath(require(resolver).resolve(specifier, url.pathToFileURL(importer).href)); }`;
  const args = ["-p", script, importer, specifier, requireOwn.resolve("import-meta-resolve")];
  const env = { ...process.env, NODE_OPTIONS: "", ELECTRON_RUN_AS_NODE: "1" };
  try {
    return process
      .getBuiltinModule("node:child_process")
      .execFileSync(process.execPath, args, { encoding: "utf8", env, stdio: "pipe" })
      .trim();
  } catch (error) {
    throw new Error(`Cannot find module '${specifier}' from ${importer}`, { cause: error });
  }
}

/** By the path of the link, if there is one: an upgrade may point it elsewhere. */
function manifestOf(name: string, importer: string): string | undefined {
  const folders = createRequire(importer).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name, "package.json")).find(existsSync);
}

/** Skips manifests that only give a folder its `type`. */
function manifestAbove(file: string): string | undefined {
  const folder = dirname(file);
  if (folder === file) return undefined;
  const manifest = join(folder, "package.json");
  const { name, imports } = contentOf(manifest);
  return name || imports ? manifest : manifestAbove(folder);
}

function withDependencies(first: string | undefined): Set<string> {
  const manifests = new Set(first ? [first] : []);
  for (const manifest of manifests) {
    for (const name of Object.keys(contentOf(manifest).dependencies ?? {})) {
      const found = manifestOf(name, realpathSync(manifest));
      if (found) manifests.add(found);
    }
  }
  return manifests;
}

function contentOf(manifest: string): { name?: string; imports?: object; dependencies?: object } {
  if (!existsSync(manifest)) return {};
  return JSON.parse(readFileSync(manifest, "utf8").replace(/^\uFEFF/, ""));
}
