import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "..");
/** `std` comes last, as the others compile it. */
export const SOURCE_FOLDERS = ["macro", "plugin", "runtime", "tools", "std"];

/** The one module that is written in our own syntax. */
export const STD_ENTRY = join("std", "index.ts");

/** Where `strip.js` keeps the source as JavaScript. */
export const STRIPPED = join(ROOT, ".stripped");

/** The package's modules, as paths from the root. */
export function sourceFiles() {
  return SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /(?<!\.d)\.ts$/.test(name))
      .map((name) => join(folder, name)),
  );
}

export function declarationsIn(folder) {
  return readdirSync(join(folder, "dist")).filter((name) => /\.d\.[cm]ts$/.test(name));
}
