import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

/** How the file names a module that the config gave as a package or as an absolute path. */
export function specifierFor(from: string, filename: string | undefined): string {
  if (!isAbsolute(from)) return from;
  const path = relative(dirname(resolve(filename ?? "unknown")), from).replaceAll(sep, "/");
  // On Windows, no relative path leads to another drive.
  return isAbsolute(path) || /^\.\.(?:\/|$)/.test(path) ? path : `./${path}`;
}

/** The module's file name without its extension, to name a variable after. */
export function moduleWord(from: string): string {
  return /([^/\\]*?)(?:\.\w+)?$/.exec(from)?.[1] ?? "";
}
