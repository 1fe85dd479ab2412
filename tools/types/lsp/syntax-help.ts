import { pathToFileURL } from "node:url";
import {
  FIXABLE_CODES,
  operatorAt,
  operatorsAt,
  proposalsAt,
  readSource,
  type EditedFile,
} from "../../../plugin/compiler.ts";
import { locationsIn } from "./config-functions.ts";
import { placesInSource } from "./places.ts";
import {
  pathOf,
  unique,
  type CodeAction,
  type CompletionItem,
  type Diagnostic,
  type Exchange,
  type Json,
  type Location,
} from "./protocol.ts";
import { Text, type View } from "./view.ts";

// What `plugin/editing` offers, in the protocol's terms.

const OPERATOR = 24;
/** TypeScript's own rank for local names and keywords. */
const SORT_TEXT = "11";

export async function ownFixes({ params, ask }: Exchange, view: View): Promise<CodeAction[]> {
  const { textDocument, range, context } = params;
  if (context.only && !context.only.some((kind: string) => "quickfix".startsWith(kind))) return [];
  const fixable: Diagnostic[] = context.diagnostics.filter(({ code }: Diagnostic) =>
    FIXABLE_CODES.includes(Number(code)),
  );
  const actions: CodeAction[] = [];
  for (const diagnostic of fixable.length > 0 ? fixable : [undefined]) {
    const span = view.source.spanOf(diagnostic?.range ?? range);
    const codes = diagnostic ? [Number(diagnostic.code)] : [];
    for (const { askAt, fixesFor } of proposalsAt(editedFileOf(view), span, codes, view.problems)) {
      const position = askAt !== undefined && view.output.positionAt(askAt);
      const list = position && (await ask({ textDocument, position }, "textDocument/completion"));
      const items: CompletionItem[] = list?.items ?? [];
      const suggestions = items.map(({ label, data }) => ({
        name: label,
        from: data?.autoImport?.moduleSpecifier,
      }));
      for (const { title, changes } of fixesFor(suggestions)) {
        const edits = changes.map((change) => ({
          range: view.source.rangeOf(change),
          newText: change.text,
        }));
        const edit = { changes: { [textDocument.uri]: edits } };
        actions.push({ title, kind: "quickfix", diagnostics: diagnostic && [diagnostic], edit });
      }
    }
  }
  return unique(actions);
}

/** A file that has no operator yet gets them offered too. */
export async function operatorItems(
  exchange: Exchange,
  view: View | undefined,
): Promise<CompletionItem[]> {
  const { params, ask, viewOf } = exchange;
  const { textDocument } = params;
  const [filename, code] = [pathOf(textDocument.uri), viewOf.sourceOf(textDocument.uri)];
  if (!filename || code === undefined) return [];
  const source = view?.source ?? new Text(code);
  const file = view ? editedFileOf(view) : { source: { filename, code }, segments: [] };
  const choices = operatorsAt(file, source.offsetAt(params.position));
  return Promise.all(
    choices.map(async ({ text, replaced, mention, describe }) => {
      const position = mention && view?.output.positionAt(mention.output.start);
      const found = position
        ? await ask({ textDocument, position }, "textDocument/definition")
        : [];
      const [defined] = locationsIn(placesInSource(found, viewOf));
      const { functionName, filterText } = describe(defined && textAt(defined, exchange));
      return {
        label: text,
        kind: OPERATOR,
        detail: functionName,
        labelDetails: { description: functionName },
        sortText: SORT_TEXT,
        filterText,
        textEdit: { range: source.rangeOf(replaced), newText: text },
      };
    }),
  );
}

function textAt({ uri, range }: Location, { viewOf }: Exchange): string | undefined {
  const path = pathOf(uri);
  const text = new Text(viewOf.sourceOf(uri) ?? (path ? readSource(path).code : ""));
  return text.slice(text.spanOf(range));
}

/** Where the operator at the cursor is declared or registered. */
export function declarationAt({ params }: Exchange, view: View): Json {
  const { declaration } = operatorAt(view.input, view.source.offsetAt(params.position)) ?? {};
  if (!declaration) return null;
  const start = { line: declaration.line, character: declaration.column };
  return [{ uri: pathToFileURL(declaration.filename).href, range: { start, end: start } }];
}

function editedFileOf({ input, segments }: View): EditedFile {
  return { source: input, segments };
}
