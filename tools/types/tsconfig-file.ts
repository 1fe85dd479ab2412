import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseTsconfig } from "get-tsconfig";
import { Report } from "../../plugin/compiler.ts";

/** The tsconfig of a project that is named by its file or its folder, or else the nearest one. */
export function findTsconfig(project: string | undefined): string {
  if (project) {
    const path = statSync(project, { throwIfNoEntry: false })?.isDirectory()
      ? join(project, "tsconfig.json")
      : project;
    if (existsSync(path)) return resolve(path);
    throw new Report(`${path} does not exist. Check the path of the project.`);
  }
  for (let directory = process.cwd(); ; directory = dirname(directory)) {
    if (existsSync(join(directory, "tsconfig.json"))) return join(directory, "tsconfig.json");
    if (dirname(directory) === directory)
      throw new Report("There is no tsconfig.json here. Name one with --project.");
  }
}

/** The project's tsconfig, if it has no files of its own and only refers to other projects. */
export function findSolution(project: string | undefined): string | undefined {
  try {
    const path = findTsconfig(project);
    const { files, include, references } = parseTsconfig(path);
    const hasNoFiles = (files ?? include) && !files?.length && !include?.length;
    return hasNoFiles && references?.length ? path : undefined;
  } catch {
    // TypeScript reports a missing or broken tsconfig in its own words.
    return undefined;
  }
}

/** Whether a project of this solution refers to another, and so is checked against its declarations. */
export function hasDependentProjects(solution: string, seen: Set<string> = new Set()): boolean {
  if (seen.has(solution)) return false;
  seen.add(solution);
  try {
    const { references = [] } = parseTsconfig(solution);
    if (!findSolution(solution)) return references.length > 0;
    return references.some(({ path }) =>
      hasDependentProjects(findTsconfig(resolve(dirname(solution), path)), seen),
    );
  } catch {
    // TypeScript reports a missing or broken tsconfig in its own words.
    return false;
  }
}
