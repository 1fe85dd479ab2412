import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type * as GetTsconfig from "get-tsconfig";
import type { TsConfigJson, TsConfigResult } from "get-tsconfig";
import { displayPath, messageOf, Report, TYPESCRIPT_FILE } from "../../../plugin/compiler.ts";

export type CompilerOptions = TsConfigJson.CompilerOptions;

export interface Project extends TsConfigResult {
  options: CompilerOptions;
  includes(filename: string): boolean;
  /** Where `paths` and `baseUrl` send a specifier. */
  pathsFor(specifier: string): string[];
}

const load = createRequire(import.meta.url);
const projects = new Map<string, Project>();
const byFile = new Map<string, Project | undefined>();

/** As in an editor: the nearest project that includes the file, itself or by `references`. Failing that, the nearest. */
export function projectOf(filename: string): Project | undefined {
  if (!byFile.has(filename)) byFile.set(filename, search(filename));
  return byFile.get(filename);
}

/** For a host that outlives an edit. */
export function forgetProjects(): void {
  projects.clear();
  byFile.clear();
}

function search(filename: string): Project | undefined {
  let nearest: Project | undefined;
  for (let folder = dirname(filename); ; folder = dirname(folder)) {
    const path = join(folder, "tsconfig.json");
    if (existsSync(path)) {
      // JavaScript runs without a tsconfig, so a broken one must not stop it.
      nearest ??= TYPESCRIPT_FILE.test(filename) ? projectAt(path) : unlessBroken(path);
      const owner = ownerAmong(path, filename);
      if (owner) return owner;
    }
    if (folder === dirname(folder)) return nearest;
  }
}

function ownerAmong(root: string, filename: string): Project | undefined {
  const paths = new Set([root]);
  let owner: Project | undefined;
  for (const path of paths) {
    const project = unlessBroken(path);
    // A referenced project compiles its own files, even those that the root includes too.
    if (project?.includes(filename)) owner = project;
    if (owner && owner.path !== root) break;
    for (const reference of project?.config.references ?? []) {
      const named = resolve(dirname(path), reference.path);
      paths.add(named.endsWith(".json") ? named : join(named, "tsconfig.json"));
    }
  }
  return owner;
}

/** Another part of a repository may not be installed. */
function unlessBroken(path: string): Project | undefined {
  try {
    return projectAt(path);
  } catch {
    return undefined;
  }
}

function projectAt(path: string): Project {
  const project = projects.get(path) ?? readProject(path);
  projects.set(path, project);
  return project;
}

function readProject(path: string): Project {
  const library = load("get-tsconfig") as typeof GetTsconfig;
  try {
    const config = library.parseTsconfig(path);
    const options = config.compilerOptions ?? {};
    // JSX in a JavaScript file needs options too.
    const withJs = { ...config, compilerOptions: { ...options, allowJs: true } };
    const matchFile = library.createFilesMatcher({ path, config: withJs }, true);
    const matchPaths = library.createPathsMatcher({ path, config });
    return {
      path,
      config,
      options: { useDefineForClassFields: definesFields(options, path), ...options },
      includes: (filename) => matchFile(filename) !== undefined,
      pathsFor: (specifier) => matchPaths?.(specifier) ?? [],
    };
  } catch (error) {
    throw new Report(`${displayPath(path)} cannot be read: ${messageOf(error)}`);
  }
}

function definesFields({ target }: CompilerOptions, path: string): boolean {
  if (target) return !/^es(?:[356]|201\d|202[01])$/i.test(target);
  try {
    // The default target was ES5 until TypeScript 6.
    return parseInt(createRequire(path)("typescript/package.json").version) >= 6;
  } catch {
    return true;
  }
}
