import { pathToFileURL } from "node:url";
import { HELPERS, isLink } from "../../../plugin/compiler.ts";
import { sourceIn } from "../extents.ts";
import { cursorAt, echoAt, offsetNear } from "./cursor.ts";
import { editsInSource } from "./edits.ts";
import type { CompletionItem, Exchange, Json, Range } from "./protocol.ts";
import { operatorItems } from "./syntax-help.ts";
import type { View } from "./view.ts";

const VARIABLE = 6;

export async function completion(exchange: Exchange, view: View | undefined): Promise<Json> {
  const [list, operators] = await Promise.all([
    stockCompletion(exchange, view),
    operatorItems(exchange, view),
  ]);
  if (operators.length === 0) return list;
  return { isIncomplete: false, ...list, items: [...operators, ...(list?.items ?? [])] };
}

async function stockCompletion({ params, ask }: Exchange, view: View | undefined): Promise<Json> {
  const cursor = view && (echoAt(view, params.position) ?? cursorAt(view, params.position));
  const position = view?.output.positionAt(cursor?.offset ?? offsetNear(view, params.position));
  const list = await ask({ ...params, position: position ?? params.position });
  if (!list?.items) return list;
  // The variable of a file that is no module is a global, and shows in every other file too.
  const isOurs = ({ label, kind, data }: CompletionItem): boolean =>
    label === HELPERS ||
    isLink(label) ||
    (kind === VARIABLE && !data?.autoImport && !!view?.isAdded(label));
  const items: CompletionItem[] = list.items.filter((item: CompletionItem) => !isOurs(item));
  if (!view) return { ...list, items };

  // A range may run on into what completes a half-typed line, which the source does not have.
  const inSource = (range: Range): Range => {
    if (!cursor || cursor.segment.kind === "name") return wordBefore(view, params.position);
    return view.source.rangeOf(sourceIn(cursor.segment, view.output.spanOf(range)));
  };
  const withRanges = (edit: Json): Json => {
    if (!edit) return edit;
    if (edit.start) return inSource(edit);
    if (edit.range) return { ...edit, range: inSource(edit.range) };
    return { ...edit, insert: inSource(edit.insert), replace: inSource(edit.replace) };
  };
  const { itemDefaults } = list;
  return {
    ...list,
    itemDefaults: itemDefaults && {
      ...itemDefaults,
      editRange: withRanges(itemDefaults.editRange),
    },
    items: items.flatMap((item) => {
      const { textEdit, additionalTextEdits: further } = item;
      const additionalTextEdits = further && editsInSource(view, further);
      if (further && !additionalTextEdits) return [];
      // Some completions rewrite what precedes the dot, and that may hold an operator.
      const start = textEdit && ("range" in textEdit ? textEdit.range : textEdit.insert).start;
      const isCopy = cursor?.segment.kind === "copy";
      if (start && isCopy && view.output.offsetAt(start) < cursor.segment.output.start) return [];
      return { ...item, textEdit: withRanges(textEdit), additionalTextEdits };
    }),
  };
}

function wordBefore({ source }: View, position: Range["end"]): Range {
  const end = source.offsetAt(position);
  const line = source.slice({ start: Math.max(end - position.character, 0), end });
  const length = /[\p{ID_Continue}$]*$/u.exec(line)?.[0].length ?? 0;
  return source.rangeOf({ start: end - length, end });
}

/** Resolving an item adds its import. The item's own edit is in the source's terms already. */
export async function resolveCompletion({ params, ask, viewOf, warn }: Exchange): Promise<Json> {
  // An operator's item is ours, and is whole.
  if (!params.data) return params;
  const filename = params.data.fileName;
  const view = viewOf(filename && pathToFileURL(filename).href);
  if (!view) return ask(params);
  const item = await ask({ ...params, additionalTextEdits: undefined });
  const added = item.additionalTextEdits && editsInSource(view, item.additionalTextEdits);
  if (item.additionalTextEdits && !added)
    warn(`The import of ${item.label} cannot be added safely here. Write it yourself.`);
  return {
    ...item,
    textEdit: params.textEdit,
    additionalTextEdits: added ?? params.additionalTextEdits,
  };
}
