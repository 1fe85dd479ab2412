import { join, sep } from "node:path";
import { escapePath, globSync } from "tinyglobby";
import { Report } from "../../plugin/compiler.ts";
import { statsOf } from "./file-identity.ts";

/** Windows' shells leave `*` and `?` to the program. Brackets stay as they are, since routes have them in their names. */
export function expandWildcards(given: string): string[] {
  const [, folder, rest] = /^([^*?]*\/|)(.*[*?].*)$/.exec(given.replaceAll(sep, "/")) ?? [];
  if (folder === undefined || rest === undefined || statsOf(given)) return [given];
  const found = globSync(rest.replace(/[^*?/]+/g, escapePath), {
    cwd: folder || ".",
    ignore: "**/node_modules/**",
    onlyFiles: false,
    expandDirectories: false,
    followSymbolicLinks: false,
  });
  if (found.length === 0) throw new Report(`Nothing matches ${given}. Check the pattern.`);
  return found.sort().map((name) => join(folder, name));
}
