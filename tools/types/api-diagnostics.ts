import { SourceMap, shouldReportDiagnostics, type CodeInformation } from "@volar/language-core";
import type { Diagnostic } from "typescript-7.1/sync";
import { Lines } from "../shared/lines.ts";
import { LINE_BREAKS, findingIn, type Finding } from "../../plugin/compiler.ts";
import { CATEGORIES, type RenderedCode } from "./language-plugin.ts";

// Takes the diagnostics of TypeScript 7's API back to the source, as Volar does for earlier versions.

/** The files that TypeScript was shown in another form. */
export type Files = Map<string, File>;

interface File {
  code: string;
  virtual: RenderedCode;
  /** Built for the file's first diagnostic, and kept for the rest. */
  map?: SourceMap<CodeInformation>;
  lines?: Lines;
}

export function ownErrors(files: Files, kind: "syntaxErrors" | "findings"): Diagnostic[] {
  return [...files].flatMap(([fileName, file]) =>
    file.virtual[kind].map((finding) => ({
      ...({ fileName, ...wordingOf(finding) } as Diagnostic),
      ...placeIn(file, finding.start, finding.end),
    })),
  );
}

function wordingOf({
  code,
  severity,
  message,
}: Omit<Finding, "start" | "end">): Partial<Diagnostic> {
  return { code, category: CATEGORIES[severity], text: message };
}

export function errorsAmong(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ category }) => category !== CATEGORIES.warning);
}

export function toSource(diagnostic: Diagnostic, files: Files): Diagnostic[] {
  const relatedInformation = diagnostic.relatedInformation?.flatMap((related) =>
    toSource(related, files),
  );
  const file = files.get(diagnostic.fileName ?? "");
  if (!file) return [{ ...diagnostic, relatedInformation }];
  file.map ??= new SourceMap(file.virtual.mappings);
  const [range] = file.map.toSourceRange(diagnostic.pos, diagnostic.end, true, (data) =>
    shouldReportDiagnostics(data, undefined, diagnostic.code),
  );
  if (!range) return [];
  const warning = findingIn(diagnostic.code, diagnostic.text);
  const place = placeIn(file, range[0], range[1]);
  return [{ ...diagnostic, ...(warning && wordingOf(warning)), relatedInformation, ...place }];
}

function placeIn(file: File, pos: number, end: number): Partial<Diagnostic> {
  const lines = (file.lines ??= new Lines(file.code));
  const positionOf = (index: number): { line: number; character: number } => {
    const { line, column } = lines.placeOf(index);
    return { line: line - 1, character: column - 1 };
  };
  const [startPosition, endPosition] = [positionOf(pos), positionOf(end)];
  const sourceLines = file.code
    .slice(pos - startPosition.character, lines.indexAt(endPosition.line + 2, 1))
    .split(LINE_BREAKS, endPosition.line - startPosition.line + 1)
    .map((text, index) => ({ line: startPosition.line + index, text }));
  return { pos, end, startPosition, endPosition, sourceLines };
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
