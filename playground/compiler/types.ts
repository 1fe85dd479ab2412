// What the page asks about types. Each answer is plain data, at the source's own offsets.
import ts from "typescript";
import { withoutLinks } from "../../plugin/compiler.ts";
import { filenameOf, type Program } from "./compile.ts";
import type { Mark } from "./marks.ts";
import { createService, type Declarations } from "./service.ts";

export interface Problem extends Mark {
  severity: "error" | "warning";
  message: string;
}

export interface Description {
  signature: string;
  documentation: string;
}

export interface Suggestion {
  name: string;
  /** What finds it when typed. A symbol is found by the name of its function. */
  filterText: string;
  detail: string;
  sortText: string;
  /** Where the text that it replaces starts, if that is not the word at the cursor. */
  from: number | undefined;
}

let loading: Promise<ReturnType<typeof createService>> | undefined;

async function serviceFor(program: Program): Promise<ts.LanguageService> {
  loading ??= fetch("declarations.json")
    .then((response) => response.json() as Promise<Declarations>)
    .then(createService);
  return (await loading)(program);
}

/** Like tsc, it says nothing of types while there is a fault in the syntax. */
export async function problems(program: Program): Promise<Problem[]> {
  const service = await serviceFor(program);
  const syntactic = service.getSyntacticDiagnostics(filenameOf(program));
  const found =
    syntactic.length > 0 ? syntactic : service.getSemanticDiagnostics(filenameOf(program));
  return found
    .map(({ start = 0, length = 0, category, messageText }): Problem => ({
      from: start,
      to: start + length,
      severity: category === ts.DiagnosticCategory.Error ? "error" : "warning",
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }))
    .sort((a, b) => a.from - b.from);
}

export async function hover(
  program: Program,
  at: number,
): Promise<(Mark & Description) | undefined> {
  const info = (await serviceFor(program)).getQuickInfoAtPosition(filenameOf(program), at);
  if (!info) return undefined;
  const { start, length } = info.textSpan;
  return { from: start, to: start + length, ...describe(info) };
}

export async function suggestions(
  program: Program,
  at: number,
  triggerCharacter?: string,
): Promise<Suggestion[]> {
  const found = (await serviceFor(program)).getCompletionsAtPosition(filenameOf(program), at, {
    triggerCharacter: triggerCharacter as ts.CompletionsTriggerCharacter | undefined,
  });
  return (found?.entries ?? []).map((entry) => ({
    name: entry.name,
    filterText: entry.filterText ?? entry.name,
    detail: entry.labelDetails?.description ?? entry.kind,
    sortText: entry.sortText,
    from: entry.replacementSpan?.start,
  }));
}

export async function suggestionDetails(
  program: Program,
  at: number,
  name: string,
): Promise<Description | undefined> {
  const service = await serviceFor(program);
  const path = filenameOf(program);
  const details = service.getCompletionEntryDetails(path, at, name, {}, undefined, {}, undefined);
  return details && describe(details);
}

function describe(info: Pick<ts.QuickInfo, "displayParts" | "documentation">): Description {
  return {
    signature: withoutLinks(ts.displayPartsToString(info.displayParts)),
    documentation: ts
      .displayPartsToString(info.documentation)
      .replace(/\s*\[MDN Reference\].*/, ""),
  };
}
