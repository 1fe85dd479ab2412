import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { digestOf } from "../cache/digests.ts";
import { ignoringEnvironment } from "../cache/environment.ts";
import type { Inputs } from "../cache/inputs.ts";
import { TYPED_MODULE } from "./to-common-js.ts";

const requireOwn = createRequire(import.meta.url);
/** A specifier that can name only a folder, such as `..` or `./lib/`. */
const FOLDER = /(?:^|\/)\.{0,2}$/;

/** The digest of each manifest and installed file when Node first read it. Node never reads one again. */
const seenByNode = new Map<string, string | null>();

/** Whose rules find and link a module: those of `import`, or those of `require`. */
export type Linking = "import" | "require";

export interface Resolved {
  file: string;
  /** Whether Node's loader may run the file: it is installed, and unchanged since Node first met it. */
  isForNode: boolean;
}

/** Finds what a config's module imports, and notes the files that decide it. */
export function resolveImport(
  importer: string,
  specifier: string,
  linking: Linking,
  inputs: Inputs,
): Resolved {
  if (/^(?:\.|file:)/.test(specifier) || isAbsolute(specifier)) {
    const file = realpathSync(resolvePath(importer, specifier, linking, inputs));
    return { file, isForNode: file.endsWith(".node") };
  }

  // Without a package of that name, the importer's own manifest decides, as it does for `#name`.
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const manifest = manifestOf(name, importer) ?? manifestAbove(importer);
  const isMoved = hasChanged(manifest ? [manifest] : [], inputs);
  const request = { importer, specifier, linking, conditions: conditionsOfImport() };
  const file = ignoringEnvironment(() =>
    isMoved ? resolveAfresh(request) : resolvePackage(request, requireOwn),
  );
  // An entry of `imports` may name one of Node's own modules.
  if (!isAbsolute(file)) return { file, isForNode: true };
  if (!file.includes(`${sep}node_modules${sep}`))
    return { file, isForNode: file.endsWith(".node") };
  const isUpgraded = hasChanged([file, ...withDependencies(manifestAbove(file))], inputs);
  const isOurs = isMoved || isUpgraded || TYPED_MODULE.test(file);
  return { file, isForNode: file.endsWith(".node") || !isOurs };
}

/** The path that Node would take comes first. Those that `require` or TypeScript would try follow. */
function resolvePath(
  importer: string,
  specifier: string,
  linking: Linking,
  inputs: Inputs,
): string {
  const isUrl = specifier.startsWith("file:") || (linking === "import" && specifier[0] === ".");
  const path = isUrl
    ? fileURLToPath(new URL(specifier, pathToFileURL(importer)))
    : resolve(dirname(importer), specifier) + (FOLDER.test(specifier) ? sep : "");
  const endings = TYPED_MODULE.test(importer) ? [".ts", ".js", ".json"] : [".js", ".json", ".ts"];
  const manifest = join(path, "package.json");
  const found = [
    path,
    ...(/\.[cm]?js$/.test(path) ? [path.replace(/js$/, "ts")] : []),
    ...endings.map((ending) => path + ending),
    manifest,
    ...endings.map((ending) => join(path, `index${ending}`)),
  ].find((candidate) => (inputs.noteFile(candidate), inputs.get(candidate)));
  return found && found !== manifest ? found : createRequire(importer).resolve(specifier);
}

function hasChanged(files: string[], inputs: Inputs): boolean {
  for (const file of files) {
    inputs.noteFile(file);
    if (!seenByNode.has(file)) seenByNode.set(file, digestOf(file));
  }
  return files.some((file) => seenByNode.get(file) !== digestOf(file));
}

function conditionsOfImport(): string[] {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
  const given = flags.match(/(?<=(?:^|\s)(?:-C\s+|--conditions[=\s]+)"?)[^\s"]+/g) ?? [];
  return ["node", "import", "module-sync", "node-addons", ...given];
}

interface PackageRequest {
  importer: string;
  specifier: string;
  linking: Linking;
  conditions: string[];
}

/**
 * Where the rules of one linking find nothing, those of the other are tried. `resolveAfresh` runs this
 * function's text, so it may use nothing but its parameters.
 */
function resolvePackage(
  { importer, specifier, linking, conditions }: PackageRequest,
  load: (name: string) => unknown,
): string {
  const { createRequire } = load("node:module") as typeof import("node:module");
  const url = load("node:url") as typeof import("node:url");
  let fault: unknown;
  for (const rules of new Set([linking, "import", "require"])) {
    try {
      if (rules === "require") return createRequire(importer).resolve(specifier);
      const { moduleResolve } = load("import-meta-resolve") as typeof import("import-meta-resolve");
      const found = moduleResolve(specifier, url.pathToFileURL(importer), new Set(conditions));
      return found.protocol === "file:" ? url.fileURLToPath(found) : found.href;
    } catch (error) {
      fault ??= error;
    }
  }
  throw fault;
}

/** Only a new process is free of what Node remembers about manifests and links. */
function resolveAfresh(request: PackageRequest): string {
  const { importer, specifier } = request;
  const load = `require("module").createRequire(${JSON.stringify(import.meta.url)})`;
  const args = ["-p", `(${resolvePackage})(${JSON.stringify(request)}, ${load})`];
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

/** A linked package's manifest is named through the link, since an upgrade may point that elsewhere. */
function manifestOf(name: string, importer: string): string | undefined {
  const folders = createRequire(importer).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name, "package.json")).find(existsSync);
}

/** The manifest of a file's package. One that only gives a folder its `type` does not count. */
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
