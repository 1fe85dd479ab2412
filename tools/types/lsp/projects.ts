import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig } from "get-tsconfig";
import type { CheckOptions } from "../../../plugin/compiler.ts";
import { checkOptionsOrDefaults } from "../check-options.ts";
import { findTsconfig } from "../tsconfig-file.ts";

interface Project {
  tsconfig: string;
  options: CheckOptions;
  has(file: string): boolean;
  aliasesOf: ((specifier: string) => string[]) | null;
}

/** Finds the tsconfig that a file belongs to. It remembers what it has read. */
export class Projects {
  private readonly byFolder = new Map<string, Project[]>();

  optionsFor(file: string): CheckOptions {
    return this.ownerOf(file)?.options ?? checkOptionsOrDefaults(undefined);
  }

  /** False for what the tsconfig does not list, such as a bundle. */
  isListed(file: string): boolean {
    return this.ownerOf(file)?.has(file) ?? true;
  }

  /** Where the tsconfig's `paths` send an import. */
  aliasesOf(specifier: string, importer: string): string[] {
    return (this.ownerOf(importer)?.aliasesOf?.(specifier) ?? []).map((path) => resolve(path));
  }

  private ownerOf(file: string): Project | undefined {
    const projects = this.around(dirname(file));
    return (projects.length > 1 && projects.find(({ has }) => has(file))) || projects[0];
  }

  /** The nearest project, and all that it refers to. */
  around(folder: string): Project[] {
    let projects = this.byFolder.get(folder);
    if (!projects) {
      const tsconfig = ["tsconfig.json", "jsconfig.json"]
        .map((name) => join(folder, name))
        .find((path) => existsSync(path));
      const parent = dirname(folder);
      projects = tsconfig ? projectsOf(tsconfig) : parent === folder ? [] : this.around(parent);
      this.byFolder.set(folder, projects);
    }
    return projects;
  }
}

function projectsOf(project: string, seen = new Set<string>()): Project[] {
  try {
    const tsconfig = findTsconfig(project);
    if (seen.has(tsconfig)) return [];
    seen.add(tsconfig);
    const config = parseTsconfig(tsconfig);
    const matches = createFilesMatcher({ path: tsconfig, config });
    const referred = (config.references ?? []).flatMap(({ path }) =>
      projectsOf(resolve(dirname(tsconfig), path), seen),
    );
    const options = checkOptionsOrDefaults(tsconfig);
    const aliasesOf = createPathsMatcher({ path: tsconfig, config });
    const has = (file: string): boolean => matches(file) !== undefined;
    return [{ tsconfig, options, has, aliasesOf }, ...referred];
  } catch {
    // TypeScript reports a missing or broken tsconfig in its own words.
    return [];
  }
}
