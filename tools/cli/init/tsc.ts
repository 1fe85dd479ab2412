import { findSolution, hasDependentProjects } from "../../types/tsconfig-file.ts";
import type { Plan } from "./plan.ts";
import { replaceCalls } from "./scripts.ts";
import { projectsOf } from "./tsconfigs.ts";

const READS_NO_SOURCE = /^(?:v|version|h|help|\?|all|init|showconfig|clean)$/;
/** With these `check` writes declarations, even where the tsconfig has `noEmit`. */
const ASKS_FOR_FILES = /^(?:d|declaration|declarationdir|emitdeclarationonly|ignoreconfig)$/;
/** On TypeScript 7 `check` refuses some flags, so only the usual ones are taken to be served. */
const SERVED_ON_SEVEN =
  /^(?:b|build|p|project|w|watch|preservewatchoutput|pretty|composite|ignoreconfig|jsx|lib|target|types|(?:no|strict|skip|allow|check|module|isolated)\w*)$/;

/** tsc takes one dash or two, and any case. */
const flagOf = (argument: string): string => /^--?(.+)/.exec(argument)?.[1]?.toLowerCase() ?? "";
const isBuild = (args: string[]): boolean => /^(?:b|build)$/.test(flagOf(args[0] ?? ""));

/** Puts `fp-equal check` in the place of each tsc that is certain to write nothing. */
export function replaceTsc(plan: Plan, isSeven: boolean): void {
  replaceCalls(plan, ["tsc", "vue-tsc", "tsgo"], "fp-equal check", (call) => {
    const { script, tool, isElsewhere } = call;
    const uses = call.uses.filter(readsSource);
    if (uses.length === 0) return false;
    if (!uses.every((args) => writesNothing(args, isElsewhere))) {
      plan.ask(
        `The script "${script}" may write files with ${tool}, which cannot read operators, so it is left alone. Use these instead:`,
        "fp-equal check   (with --declaration, it writes declarations)\nfp-equal compile src --out-dir dist",
      );
      return false;
    }
    if (!isElsewhere && uses.some(needsDeclarations)) {
      plan.ask(
        `The script "${script}" is left alone: ${tool} checks none of the projects that its tsconfig refers to, and they need each other's declarations. This checks them, and writes those:`,
        "fp-equal check --build",
      );
      return false;
    }
    const doubtful = call.uses.flat().find((word) => !SERVED_ON_SEVEN.test(flagOf(word) || "p"));
    if (tool !== "tsgo" && !(isSeven && doubtful) && uses.length === call.uses.length) return true;
    plan.ask(
      `The script "${script}" runs ${tool}, which cannot read operators. It is left alone, because check may not serve ${tool === "tsgo" ? "a project without the package typescript" : doubtful}. Try this in its place:`,
      "fp-equal check",
    );
    return false;
  });
}

function readsSource(args: string[]): boolean {
  // After --build, -v is --verbose.
  const flags = args.map(flagOf).filter((flag) => flag !== "v" || !isBuild(args));
  return !flags.some((flag) => READS_NO_SOURCE.test(flag));
}

/** `check` follows a tsconfig that only has references, and would fail on those under `noEmit`. */
function needsDeclarations(args: string[]): boolean {
  const index = args.findIndex((argument) => /^(?:p|project)$/.test(flagOf(argument)));
  const solution = !isBuild(args) && findSolution(index < 0 ? "." : args[index + 1]);
  return !!solution && hasDependentProjects(solution);
}

function writesNothing(args: string[], isElsewhere: boolean): boolean {
  const flags = args.map(flagOf);
  // A response file may hold any flag.
  if (args.some((argument) => argument.startsWith("@"))) return false;
  const last = flags.lastIndexOf("noemit");
  if (last >= 0) return !/^(?:false|null)$/.test(args[last + 1] ?? "");
  if (isElsewhere || flags.some((flag) => ASKS_FOR_FILES.test(flag))) return false;
  const named = args.flatMap((argument, index) => {
    if (flags[index] || /^(?:true|false)$/.test(argument)) return [];
    // Any other word may be a source file, with which tsc reads no tsconfig.
    return isBuild(args) || /^(?:p|project)$/.test(flags[index - 1] ?? "") ? argument : undefined;
  });
  try {
    return (named.length > 0 ? named : ["."]).every(
      (project) =>
        project !== undefined &&
        projectsOf(project, isBuild(args)).every(
          ([, { compilerOptions }]) => compilerOptions?.noEmit,
        ),
    );
  } catch {
    // An earlier command may write the tsconfig.
    return false;
  }
}
