import type ts from "typescript";
import { CATEGORIES, reworded } from "./language-plugin.ts";

/** Runs code inside tsc, where `given` is a variable. */
export type Evaluate = (code: string, given?: unknown) => unknown;

type Program = Pick<ts.Program, "getSemanticDiagnostics">;
type Report = (diagnostic: ts.Diagnostic) => void;

/**
 * tsc fails on any diagnostic, whatever its category. So its two functions that judge a program are shown
 * the errors alone. Its build information still has the warnings, and an incremental run repeats them.
 */
export function keepWarningsFromFailing(evaluate: Evaluate): void {
  const judge = evaluate("emitFilesAndReportErrors") as (...args: unknown[]) => unknown;
  const mayEmit = evaluate("handleNoEmitOptions") as typeof judge;
  evaluate(
    "emitFilesAndReportErrors = given",
    (program: Program, report: Report, ...rest: unknown[]) =>
      judge(withErrorsOnly(program, report), report, ...rest),
  );
  evaluate("handleNoEmitOptions = given", (program: Program, ...rest: unknown[]) =>
    mayEmit(withErrorsOnly(program), ...rest),
  );
}

function withErrorsOnly(program: Program, report?: Report): Program {
  const getSemanticDiagnostics: Program["getSemanticDiagnostics"] = (...args) => {
    const all = program.getSemanticDiagnostics(...args).map(reworded);
    const warnings = all.filter(({ category }) => category === CATEGORIES.warning);
    for (const warning of warnings) report?.(warning);
    return all.filter((diagnostic) => !warnings.includes(diagnostic));
  };
  return Object.assign(Object.create(program), { getSemanticDiagnostics });
}
