import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "..");
export const SOURCE_FOLDERS = ["macro", "plugin", "runtime", "tools"];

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
