import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { remembered } from "../cache/disk-memory.ts";

export type ModuleFormat = "module" | "commonjs";

/** The `type` of the nearest package.json. */
export function packageTypeOf(filename: string): ModuleFormat | undefined {
  const directory = dirname(filename);
  if (directory === filename) return undefined;
  return remembered("type", directory, () => {
    const manifest = join(directory, "package.json");
    if (!existsSync(manifest)) return packageTypeOf(directory);
    return JSON.parse(readFileSync(manifest, "utf8").replace(/^\uFEFF/, "")).type;
  });
}
