import { fileURLToPath } from "node:url";
import { Report } from "./report.ts";

export const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;
export const DECLARATION_FILE = /\.d\.(?:[^./\\]+\.)?[cm]?ts$/;

/** Linked instead of installed, this package lies outside node_modules. */
const OWN_FOLDER = fileURLToPath(new URL(".", import.meta.url));

/** Files that the hosts compile: installed packages are plain JavaScript already. */
export function isProjectSource(filename: string): boolean {
  const isInstalled = /[/\\]node_modules[/\\]/.test(filename) || filename.startsWith(OWN_FOLDER);
  return SOURCE_FILE.test(filename) && !isInstalled;
}

export function notASourceFile(path: string): Report {
  return new Report(
    `${path} is not a source file. Name a .js, .jsx, .mjs, .cjs, .ts, .tsx, .mts or .cts file.`,
  );
}

export function hasJsx(filename: string): boolean {
  return !/\.[cm]?ts$/.test(filename);
}
