import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export type ModuleFormat = "module" | "commonjs";

/** The `type` of the nearest package.json. */
export function packageTypeOf(filename: string): ModuleFormat | undefined {
  for (let directory = dirname(filename); ; directory = dirname(directory)) {
    const manifest = join(directory, "package.json");
    if (existsSync(manifest)) {
      return JSON.parse(readFileSync(manifest, "utf8").replace(/^\uFEFF/, "")).type;
    }
    if (dirname(directory) === directory) return undefined;
  }
}
