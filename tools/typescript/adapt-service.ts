import type ts from "typescript";
import { diagnosticOf, type RenderedCode } from "./language-plugin.ts";

type Service = ts.LanguageService;

/** Adds our syntax errors to Volar's language service, and keeps its edits off the operators. */
export function adaptService(
  service: Service,
  codeOf: (filename: string) => RenderedCode | undefined,
): Service {
  // An edit of generated text maps to the operator that the text stands for, and would overwrite it.
  const isSafe = (changes: readonly ts.FileTextChanges[]): boolean =>
    changes.every(({ fileName, textChanges }) =>
      textChanges.every(({ span }) => {
        const end = span.start + span.length;
        return !codeOf(fileName)?.operators.some(
          (operator) =>
            (operator.start < end || operator.start === span.start) && span.start < operator.end,
        );
      }),
    );

  const overrides: Partial<Service> = {
    getSyntacticDiagnostics(filename) {
      const stock = service.getSyntacticDiagnostics(filename);
      const file = service.getProgram()?.getSourceFile(filename);
      const own = file && codeOf(filename)?.problems.map((problem) => diagnosticOf(file, problem));
      return [...(own ?? []), ...stock];
    },
    getCodeFixesAtPosition: (...args) =>
      service
        .getCodeFixesAtPosition(...args)
        .filter(({ changes }) => changes.length > 0 && isSafe(changes)),
    getCombinedCodeFix(...args) {
      const fix = service.getCombinedCodeFix(...args);
      return isSafe(fix.changes) ? fix : { changes: [] };
    },
    getEditsForRefactor(...args) {
      const refactor = service.getEditsForRefactor(...args);
      return refactor && isSafe(refactor.edits) ? refactor : undefined;
    },
    getEditsForFileRename: (...args) =>
      service.getEditsForFileRename(...args).map((file) => ({
        ...file,
        textChanges: file.textChanges.filter((change) =>
          isSafe([{ ...file, textChanges: [change] }]),
        ),
      })),
  };
  return new Proxy(service, {
    get: (target, key) => Reflect.get(Object.hasOwn(overrides, key) ? overrides : target, key),
  });
}
