import { dirname, relative, resolve } from "node:path";
import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { findSolution, findTsconfig } from "../../types/tsconfig-file.ts";

/**
 * The tsconfigs that have files: this one, and those that it refers to.
 * @param isBuild Without it, `check` follows only the references of a tsconfig that has no files.
 */
export function projectsOf(
  project: string,
  isBuild = true,
  seen: Set<string> = new Set(),
): [string, TsConfigJsonResolved][] {
  const path = findTsconfig(project);
  if (seen.has(path)) return [];
  seen.add(path);
  const tsconfig = parseTsconfig(path);
  const isSolution = findSolution(path) !== undefined;
  const referred = ((isBuild || isSolution ? tsconfig.references : []) ?? []).flatMap((reference) =>
    projectsOf(resolve(dirname(path), reference.path), true, seen),
  );
  return isSolution ? referred : [[relative(".", path), tsconfig], ...referred];
}
