import { TextDocument } from "vscode-languageserver-textdocument";
import { HELPERS, type Span } from "../../../plugin/compiler.ts";
import { sourceIn } from "../extents.ts";
import {
  unique,
  type Location,
  type TextEdit,
  type ViewOf,
  type WorkspaceEdit,
} from "./protocol.ts";
import { View } from "./view.ts";

// TypeScript edits the output. An edit is passed on only if it means the same in the source.

/** Gives nothing if the edits of one file are not safe. */
export type EditsMapper = (view: View, edits: TextEdit[]) => TextEdit[] | undefined;

/** All of the edits or none. */
export const editsInSource: EditsMapper = (view, edits) => {
  const mapped = edits.flatMap((edit) => editInSource(view, edit) ?? []);
  return mapped.length === edits.length ? unique(mapped) : undefined;
};

/** Also renders the result, and refuses edits that would break the operators' syntax. */
export const provenEditsInSource: EditsMapper = (view, edits) => {
  const mapped = editsInSource(view, edits);
  if (!mapped) return undefined;
  const code = TextDocument.applyEdits(TextDocument.create("", "", 0, view.input.code), mapped);
  const faults = View.of({ ...view.input, code }, false)?.problems ?? [];
  return faults.length > view.problems.length ? undefined : mapped;
};

export function editInSource(view: View, edit: TextEdit): TextEdit | undefined {
  if (edit.newText.includes(HELPERS)) return undefined;
  const span = view.output.spanOf(edit.range);
  const place =
    span.start === span.end ? insertionPlace(view, span, edit.newText) : replacedPlace(view, span);
  return place && { ...edit, range: view.source.rangeOf(place) };
}

function replacedPlace(view: View, span: Span): Span | undefined {
  const copy = view.holderOf(span, "copy");
  const place = copy && sourceIn(copy, span);
  // A faulty line is copied as blanks.
  return place && view.source.slice(place) === view.output.slice(span) ? place : undefined;
}

function insertionPlace(view: View, span: Span, text: string): Span | undefined {
  const isOwnLine = /^\s*\n|\n\s*$/.test(text);
  // Before `a |> f`, an `await` would apply to `a` alone.
  if (!isOwnLine && view.segmentsAt(span).some(({ edge }) => edge)) return undefined;
  const copy = view.holderOf(span, "copy");
  if (copy) return sourceIn(copy, span);
  if (!isOwnLine) return undefined;
  // No text is copied before an operator's use that starts the file.
  if (span.start === 0) return span;

  // Beside our own declarations, which are at the top or the end of the file.
  if (!view.holderOf(span, "import")) return undefined;
  const first = view.segments.findIndex(({ kind }) => kind === "import");
  const at = view.segments[first - 1]?.source.end ?? 0;
  return { start: at, end: at };
}

/** Gives nothing unless the edits of every file are safe. */
export function workspaceEditInSource(
  edit: WorkspaceEdit,
  viewOf: ViewOf,
  map: EditsMapper,
): WorkspaceEdit | undefined {
  let isSafe = true;
  const inFile = (uri: string, edits: TextEdit[]): TextEdit[] => {
    const view = viewOf(uri);
    const mapped = view ? map(view, edits) : edits;
    isSafe &&= mapped !== undefined;
    return mapped ?? [];
  };
  const changes =
    edit.changes &&
    Object.fromEntries(
      Object.entries(edit.changes)
        .map(([uri, edits]) => [uri, inFile(uri, edits)] as const)
        .filter(([, edits]) => edits.length > 0),
    );
  const documentChanges = edit.documentChanges?.flatMap((change): typeof change | [] => {
    if (!("edits" in change)) return change;
    const { uri } = change.textDocument;
    const edits = inFile(uri, change.edits as TextEdit[]);
    // The versions that TypeScript knows are ours, and not the editor's.
    return edits.length > 0 ? { textDocument: { uri, version: null }, edits } : [];
  });
  return isSafe ? { ...edit, changes, documentChanges } : undefined;
}

export function placesEditedBy({ changes = {}, documentChanges = [] }: WorkspaceEdit): Location[] {
  const byFile = documentChanges.flatMap((change) =>
    "edits" in change ? [[change.textDocument.uri, change.edits] as const] : [],
  );
  return [...Object.entries(changes), ...byFile].flatMap(([uri, edits]) =>
    edits.map(({ range }) => ({ uri, range })),
  );
}
