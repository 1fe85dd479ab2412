import { SourceMap, shouldReportDiagnostics } from "@volar/language-core";
import type { Diagnostic } from "typescript-7.1/sync";
import { PROBLEM_CODE, type RenderedCode } from "./language-plugin.ts";

// Takes the diagnostics of TypeScript 7's API back to the source, as Volar does for earlier versions.

/** The files that TypeScript was shown in another form. */
export type Files = Map<string, { code: string; virtual: RenderedCode }>;

export function ownProblems(files: Files): Diagnostic[] {
  return [...files].flatMap(([fileName, { code, virtual }]) =>
    virtual.problems.map(({ start, end, message }) => ({
      ...({ fileName, code: PROBLEM_CODE, category: 1, text: message } as Diagnostic),
      ...placeIn(code, start, end),
    })),
  );
}

export function toSource(diagnostic: Diagnostic, files: Files): Diagnostic[] {
  const relatedInformation = diagnostic.relatedInformation?.flatMap((related) =>
    toSource(related, files),
  );
  const file = files.get(diagnostic.fileName ?? "");
  if (!file) return [{ ...diagnostic, relatedInformation }];
  const [range] = new SourceMap(file.virtual.mappings).toSourceRange(
    diagnostic.pos,
    diagnostic.end,
    true,
    (data) => shouldReportDiagnostics(data, undefined, diagnostic.code),
  );
  return range
    ? [{ ...diagnostic, relatedInformation, ...placeIn(file.code, range[0], range[1]) }]
    : [];
}

function placeIn(code: string, pos: number, end: number): Partial<Diagnostic> {
  const LINE_END = /\r\n|[\r\n\u2028\u2029]/;
  const [startPosition, endPosition] = [pos, end].map((index) => {
    const before = code.slice(0, index).split(LINE_END);
    return { line: before.length - 1, character: (before.at(-1) as string).length };
  }) as [{ line: number; character: number }, { line: number; character: number }];
  const lines = code.split(LINE_END).map((text, line) => ({ line, text }));
  return {
    pos,
    end,
    startPosition,
    endPosition,
    sourceLines: lines.slice(startPosition.line, endPosition.line + 1),
  };
}

export function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const unique = new Map(
    diagnostics.map((each) => [`${each.fileName} ${each.pos} ${each.code} ${each.text}`, each]),
  );
  const byName = (a = "", b = ""): number => (a < b ? -1 : a > b ? 1 : 0);
  return [...unique.values()].sort(
    (a, b) => byName(a.fileName, b.fileName) || a.pos - b.pos || a.end - b.end,
  );
}
