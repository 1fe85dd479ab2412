import { createRequire } from "node:module";
import { resolve } from "node:path";
import { displayPath, Report, SOURCE_FILE } from "../../plugin/compiler.ts";
import { inputsOfWatchChild, isWatchChild, superviseWatch } from "../types/restart-watch.ts";
import { findSolution, hasDependentProjects } from "../types/tsconfig-file.ts";

const ASKS_FOR_DECLARATIONS = /^--?(?:d|declaration|declarationDir|emitDeclarationOnly)$/i;
const BUILD = /^--?(?:b|build)$/i;
const NO_EMIT = /^--noEmit$/i;
const PROJECT = /^--?(?:p|project)$/i;
const WATCH = /^--?(?:w|watch)$/i;
const CHECKS_NOTHING = /^--?(?:h|help|\?|all|v|version|init|showConfig|listFilesOnly)$/i;

/** `tsc --noEmit`, with the project's own TypeScript. */
export async function check(given: string[]): Promise<number | undefined> {
  const requireFromProject = createRequire(resolve("package.json"));
  const version = versionOf(requireFromProject);
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 7 && minor === 0)) {
    throw new Report(
      `fp-equal check cannot use TypeScript ${version}. It needs 5.9, 6.0 or 7.1: npm install --save-dev typescript@~${major < 5 ? "5.9" : "7.1"}`,
    );
  }
  const args = withEmitFlags(followingReferences(given, major));
  if (major < 7 && isOn(WATCH, given) && !isWatchChild()) return superviseWatch();
  const { findVueTools, loadVueTools } = await import("../types/vue.ts");
  const vueManifest = findVueTools(requireFromProject);
  const vue = vueManifest && major < 7 ? loadVueTools(vueManifest) : undefined;
  if (vueManifest && !vue) {
    console.error(
      "fp-equal check leaves out .vue files. To check them: npm install --save-dev typescript@~6.0 vue-tsc@3",
    );
  }
  if (major >= 7) {
    const { checkWithApi } = await import("../types/check-with-api.ts");
    const isBuild = BUILD.test(args[0] ?? "");
    return checkWithApi(requireFromProject.resolve, { args: args.slice(isBuild ? 1 : 0), isBuild });
  }
  const { checkWithVolar } = await import("../types/check-with-volar.ts");
  const watched = isWatchChild() ? inputsOfWatchChild() : undefined;
  checkWithVolar(requireFromProject.resolve("typescript/lib/tsc.js"), args, vue, watched);
  return undefined;
}

function isOn(flag: RegExp, args: string[]): boolean {
  return args.some((argument, index) => flag.test(argument) && args[index + 1] !== "false");
}

function versionOf(requireFromProject: NodeJS.Require): string {
  try {
    return requireFromProject("typescript/package.json").version;
  } catch {
    throw new Report(
      "fp-equal check uses the project's own TypeScript. Install it: npm install --save-dev typescript",
    );
  }
}

/** Without --build, tsc would check nothing of a tsconfig that only refers to others, and pass. */
function followingReferences(args: string[], major: number): string[] {
  const isOtherWork = (argument: string): boolean =>
    [BUILD, CHECKS_NOTHING, SOURCE_FILE].some((pattern) => pattern.test(argument));
  if (args.some(isOtherWork)) return args;
  const index = args.findIndex((argument) => PROJECT.test(argument));
  const solution = findSolution(index < 0 ? undefined : args[index + 1]);
  if (!solution) return args;
  if (major < 7 && isOn(NO_EMIT, args) && hasDependentProjects(solution)) {
    throw new Report(
      `The projects of ${displayPath(solution)} depend on each other, and before TypeScript 7 each is checked against the others' declaration files. Leave out --noEmit: fp-equal check then writes those, and no JavaScript.`,
    );
  }
  const flags = index < 0 ? args : args.toSpliced(index, 2);
  // After --build, -d would ask for a dry run.
  return ["--build", solution, ...flags.map((flag) => flag.replace(/^--?d$/i, "--declaration"))];
}

/** Nothing is written unless declarations are asked for, and then only they are. */
function withEmitFlags(args: string[]): string[] {
  if (BUILD.test(args[0] ?? "")) return args;
  if (!isOn(ASKS_FOR_DECLARATIONS, args) || isOn(NO_EMIT, args)) return [...args, "--noEmit"];
  return [...args, "--declaration", "--emitDeclarationOnly", "--noEmit", "false"];
}
