import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { remembered } from "../cache/disk-memory.ts";
import type { PluginOptions } from "../operators/config-types.ts";

export const CONFIG_NAMES = ["infix.config.js", "infix.config.mjs", "infix.config.cjs"];

export interface ConfigRequest extends PluginOptions {
  /** The source file to be compiled. The nearest config file at or above it applies. */
  filename?: string | null | undefined;
  /** Where to look failing that, and what a relative `config` is relative to. */
  root?: string | undefined;
}

export interface Search {
  /** The config file. More than one, or one in TypeScript, is a fault. */
  found: string[];
  /** Where the search would have found one. */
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

/** Looks no further up than the repository's root, and never inside an installed package. */
function searchFrom(start: string, missing: string[]): Search {
  let directory = start.replace(/[/\\]node_modules(?:[/\\].*)?$/, "");
  for (;;) {
    const paths = CONFIG_NAMES.map((name) => join(directory, name));
    if (missing.includes(paths[0] as string)) return { found: [], missing };
    const found: string[] = [];
    for (const path of paths) (existsSync(path) ? found : missing).push(path);
    if (found.length > 1)
      return { found, missing, fault: `Keep only one of ${found.join(" and ")}.` };
    const typed = join(directory, "infix.config.ts");
    if (!found[0] && existsSync(typed)) {
      const fault = `${typed} cannot be read. Write it in JavaScript, as infix.config.js.`;
      return { found: [typed], missing, fault };
    }
    const parent = dirname(directory);
    if (found[0] || parent === directory || existsSync(join(directory, ".git")))
      return { found, missing };
    directory = parent;
  }
}
