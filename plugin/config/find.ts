import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { remembered } from "../cache/disk-memory.ts";
import type { PluginOptions } from "../operators/config-types.ts";

/** JavaScript comes first, since a TypeScript config beside it may be its source. */
const NAMES_BY_LANGUAGE = [
  ["infix.config.js", "infix.config.mjs", "infix.config.cjs"],
  ["infix.config.ts", "infix.config.mts", "infix.config.cts"],
];
export const CONFIG_NAMES = NAMES_BY_LANGUAGE.flat();

export interface ConfigRequest extends PluginOptions {
  /** The source file to be compiled. The nearest config file at or above it applies. */
  filename?: string | null | undefined;
  /** Where the search starts if the source file has no config, and the base of a relative `config`. */
  root?: string | undefined;
}

export interface Search {
  /** The config file. More than one is a fault. */
  found: string[];
  /** The paths at which the search looked in vain. */
  missing: string[];
  fault?: string;
}

export function findConfig({ config, filename, root = process.cwd() }: ConfigRequest): Search {
  if (typeof config === "string") {
    const file = resolve(root, config);
    if (existsSync(file)) return { found: [file], missing: [] };
    const fault = `${file} does not exist. Correct the option "config", or create the file.`;
    return { found: [], missing: [file], fault };
  }
  if (config !== undefined) return { found: [], missing: [] };
  const folder = filename && dirname(resolve(root, filename));
  return remembered("search", `${folder}\0${root}`, () => {
    const near = folder ? searchFrom(folder, []) : undefined;
    return near?.found.length ? near : searchFrom(resolve(root), near?.missing ?? []);
  });
}

/** The search stops at the repository's root, and never looks inside an installed package. */
function searchFrom(start: string, missing: string[]): Search {
  let directory = start.replace(/[/\\]node_modules(?:[/\\].*)?$/, "");
  for (;;) {
    if (missing.includes(join(directory, CONFIG_NAMES[0] as string))) return { found: [], missing };
    const found: string[] = [];
    for (const names of NAMES_BY_LANGUAGE) {
      const paths = found[0] ? [] : names.map((name) => join(directory, name));
      for (const path of paths) (existsSync(path) ? found : missing).push(path);
    }
    if (found.length > 1)
      return { found, missing, fault: `Keep only one of ${found.join(" and ")}.` };
    const parent = dirname(directory);
    if (found[0] || parent === directory || existsSync(join(directory, ".git")))
      return { found, missing };
    directory = parent;
  }
}
