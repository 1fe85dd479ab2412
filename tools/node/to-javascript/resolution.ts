import { statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isProjectSource, TYPESCRIPT_FILE } from "../../../plugin/compiler.ts";
import { projectOf } from "./tsconfig.ts";

export const OWN_PACKAGE = /^fp-equal\.macro(?:\/runtime)?$/;
export const requireOwn = createRequire(import.meta.url);

const RELATIVE = /^\.\.?(?:\/|$)/;
const SOURCE_EXTENSIONS = [".ts", ".tsx", ".js", ".jsx"];

/** What a path that names no file may mean, by TypeScript's conventions. */
export function alternativesTo(path: string): string[] {
  if (!RELATIVE.test(path) && !isAbsolute(path)) return [];
  if (/\.[cm]js$/.test(path)) return [path.replace(/js$/, "ts")];
  const stem = path.replace(/\.jsx?$/, "");
  const stems = stem === path ? [stem, `${stem}/index`] : [stem];
  return stems.flatMap((name) => SOURCE_EXTENSIONS.map((extension) => name + extension));
}

export function isPath(specifier: string): boolean {
  return RELATIVE.test(specifier) || isAbsolute(specifier);
}

/** Whether it starts with a drive or a share, as a module on another drive must be named. */
export function isWindowsPath(specifier: string): boolean {
  return process.platform === "win32" && /^(?:[a-z]:|[/\\])[/\\]/i.test(specifier);
}

/** Node's `import` would take a drive's letter for the scheme of a URL. */
export function forImport(specifier: string): string {
  return isWindowsPath(specifier) ? pathToFileURL(specifier).href : specifier;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    return false;
  }
}

/** The file that an absolute path means. */
export function fileAt(path: string): string | undefined {
  return [path, ...alternativesTo(path)].map((name) => resolve(name)).find(isFile);
}

/**
 * The TypeScript beside a file that Node has found, if that is what tsc would have built and run.
 * JavaScript that finds JavaScript keeps it.
 */
export function sourceBehind(found: string, specifier: string, importer: string): string {
  const isGuessedJson =
    found.endsWith(".json") && isPath(specifier) && !specifier.endsWith(".json");
  if (!isGuessedJson && !TYPESCRIPT_FILE.test(importer)) return found;
  const built = isGuessedJson ? found.replace(/json$/, "js") : found;
  if (!/\.[cm]?jsx?$/.test(built) || !isProjectSource(built)) return found;
  const source = alternativesTo(built).find((name) => TYPESCRIPT_FILE.test(name) && isFile(name));
  // A file that names its namesake does not mean itself.
  return source && source !== importer ? source : found;
}

/** The file for a name in tsconfig's `paths`. It comes before a package of that name. */
export function aliasedFile(specifier: string, importer: string): string | undefined {
  if (isPath(specifier) || isBuiltin(specifier) || !isProjectSource(importer)) return undefined;
  const isNamed = Object.keys(projectOf(importer)?.options.paths ?? {}).some((pattern) => {
    const [start = "", end] = pattern.split("*");
    if (end === undefined) return specifier === start;
    return pattern !== "*" && specifier.startsWith(start) && specifier.endsWith(end);
  });
  return isNamed ? mappedFile(specifier, importer) : undefined;
}

/** The file that TypeScript would find where Node has failed with this error. */
export function fallbackFile(
  specifier: string,
  importer: string,
  error: unknown,
): string | undefined {
  if (isPath(specifier))
    return firstFile([resolve(dirname(importer), specifier)], specifier, importer);
  const missing = missingPathIn(error);
  const source = missing && (fileAt(missing) ?? sourceOfOutput(missing, importer));
  if (source && isProjectSource(source)) return source;
  return isProjectSource(importer) ? mappedFile(specifier, importer) : undefined;
}

/** The file that a specifier means to TypeScript, if it differs from Node or agrees with `require`. */
export function fileMeantBy(specifier: string, importer: string): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  try {
    const found =
      (isPath(specifier)
        ? fileAt(resolve(dirname(importer), specifier))
        : aliasedFile(specifier, importer)) ?? createRequire(importer).resolve(specifier);
    return sourceBehind(found, specifier, importer);
  } catch (error) {
    return fallbackFile(specifier, importer, error);
  }
}

function mappedFile(specifier: string, importer: string): string | undefined {
  return firstFile(projectOf(importer)?.pathsFor(specifier) ?? [], specifier, importer);
}

function firstFile(paths: string[], specifier: string, importer: string): string | undefined {
  const found = paths.map(fileAt).find(Boolean);
  return found && sourceBehind(found, specifier, importer);
}

/** Where a package's `imports` or `exports` led. */
function missingPathIn(error: unknown): string | undefined {
  const { url, message } = Object(error) as { url?: unknown; message?: string };
  if (String(url).startsWith("file:")) return fileURLToPath(String(url));
  const path = /^Cannot find module '(.*?)'(?: imported from |$)/m.exec(message ?? "")?.[1];
  return path && isAbsolute(path) ? path : undefined;
}

function sourceOfOutput(path: string, importer: string): string | undefined {
  const project = projectOf(importer);
  if (!project?.options.outDir) return undefined;
  const { outDir, rootDir = "." } = project.options;
  const name = relative(resolve(dirname(project.path), outDir), path);
  if (name.startsWith("..")) return undefined;
  return fileAt(join(resolve(dirname(project.path), rootDir), name));
}
