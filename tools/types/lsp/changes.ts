import { ResponseError } from "vscode-jsonrpc/node";
import {
  displayPath,
  HIDES_USES,
  MACRO,
  NO_RENAME_OF_OPERATORS,
  operatorAt,
} from "../../../plugin/compiler.ts";
import { shorthandOf, sourceIn } from "../extents.ts";
import { operatorsCalling } from "./config-functions.ts";
import { cursorAt, positionIn, rangeIn } from "./cursor.ts";
import {
  editInSource,
  placesEditedBy,
  provenEditsInSource,
  workspaceEditInSource,
  type EditsMapper,
} from "./edits.ts";
import { askAtCursor } from "./navigation.ts";
import { warnOfPatterns } from "./patterns.ts";
import {
  REQUEST_FAILED,
  unique,
  type CodeAction,
  type Diagnostic,
  type Exchange,
  type Feature,
  type Json,
  type TextEdit,
  type WorkspaceEdit,
} from "./protocol.ts";
import { ownFixes } from "./syntax-help.ts";
import type { View } from "./view.ts";

// The requests whose answers change files.

export const prepareRename: Feature = async (exchange, view) => {
  refuseOperator(exchange, view);
  const found = await askAtCursor(exchange, view);
  const range = found && view.mention(found.range ?? found);
  if (!range) return null;
  return found.range ? { ...found, range } : range;
};

export async function rename(exchange: Exchange, view: View | undefined): Promise<Json> {
  if (view) refuseOperator(exchange, view);
  const found = await askAtCursor(exchange, view);
  const edit = await renamedInSource(found, exchange, refusePartialRename);
  if (edit) await warnOfPatterns(edit, exchange, view);
  return edit;
}

function refusePartialRename(view: View, edits: TextEdit[]): void {
  const refuse = (reason: string): never => {
    throw new ResponseError(REQUEST_FAILED, `${displayPath(view.input.filename)} ${reason}`);
  };
  if (view.isFaulty) refuse(HIDES_USES);
  for (const span of edits.map(({ range }) => view.output.spanOf(range))) {
    // The source names it too, in an import or an expression that has been written anew.
    const isDeclared = view.holderOf(span, "import") && view.output.content[span.start - 1] !== '"';
    const replaced = view.holderOf(span, "glue")?.source;
    if (isDeclared || (replaced && view.source.slice(replaced) === view.output.slice(span)))
      refuse(`has ${view.output.slice(span)} from ${MACRO}. Rename it by hand.`);
  }
}

export async function renameFiles(exchange: Exchange): Promise<Json> {
  return renamedInSource(await exchange.ask(exchange.params), exchange, () => {});
}

function refuseOperator({ params }: Exchange, view: View): void {
  const isOnName = cursorAt(view, params.position)?.segment.kind === "name";
  if (isOnName || operatorAt(view.input, view.source.offsetAt(params.position)))
    throw new ResponseError(REQUEST_FAILED, NO_RENAME_OF_OPERATORS);
}

/** Generated text only repeats the user's names, so its edits are left out. */
async function renamedInSource(
  edit: WorkspaceEdit | null,
  exchange: Exchange,
  check: (view: View, edits: TextEdit[]) => void,
): Promise<Json> {
  if (!edit) return edit;
  let isInConfig = (await operatorsCalling(placesEditedBy(edit), exchange)).length > 0;
  const map: EditsMapper = (view, edits) => {
    check(view, edits);
    const spans = edits.map(({ range }) => view.output.spanOf(range));
    isInConfig ||= spans.some((span) => view.holderOf(span, "import"));
    const inSource = edits.flatMap(
      (each) => editInSource(view, each) ?? aliasEdit(view, each) ?? [],
    );
    return unique([
      ...inSource.map((each) => keepingKey(view, each)),
      ...edits.flatMap((each) => echoEdit(view, each) ?? []),
    ]);
  };
  const mapped = workspaceEditInSource(edit, exchange.viewOf, map);
  if (isInConfig) exchange.warn("An operator calls this. Make the same change in infix.config.js.");
  return mapped;
}

function keepingKey({ source, rendered }: View, edit: TextEdit): TextEdit {
  const { end } = source.spanOf(edit.range);
  const shorthand = rendered.shorthands.find((span) => span.end === end);
  if (!shorthand) return edit;
  return { range: source.rangeOf(shorthand), newText: `${shorthand.key}: const ${edit.newText}` };
}

function echoEdit(view: View, edit: TextEdit): TextEdit | undefined {
  const span = view.output.spanOf(edit.range);
  const echo = view.holderOf(span, "echo");
  if (!echo) return undefined;
  const start = shorthandOf(view.rendered, echo)?.start;
  if (start === undefined) return { ...edit, range: view.source.rangeOf(sourceIn(echo, span)) };
  return { range: view.source.rangeOf({ start, end: start }), newText: `${edit.newText}: ` };
}

/** After `import { is as isA }`, the operator is spelled as the variable is, and changes with it. */
function aliasEdit(view: View, edit: TextEdit): TextEdit | undefined {
  const operator = view.holderOf(view.output.spanOf(edit.range), "name");
  if (!operator) return undefined;
  const name = view.output.slice(operator.output);
  const { content } = view.source;
  const lists = content.matchAll(/\{([^{}]*)\}\s*(?:from\s*|=\s*require\()["']([^"']+)/g);
  const isAlias = [...lists].some(
    ([, names = "", from]) =>
      from === MACRO &&
      [...names.matchAll(/(?:\sas\s|:)\s*([^\s,]+)/g)].some(([, local]) => local === name),
  );
  if (!isAlias || !view.source.slice(operator.source).endsWith(name)) return undefined;
  const { end } = operator.source;
  return { ...edit, range: view.source.rangeOf({ start: end - name.length, end }) };
}

export async function codeActions(exchange: Exchange, view: View | undefined): Promise<Json> {
  const [stock, own] = await Promise.all([
    stockActions(exchange, view),
    view ? ownFixes(exchange, view) : [],
  ]);
  return own.length > 0 ? [...own, ...(stock ?? [])] : stock;
}

async function stockActions(
  { params, ask, viewOf }: Exchange,
  view: View | undefined,
): Promise<Json> {
  const given: Diagnostic[] = params.context.diagnostics;
  const shown = given.map((each) => (view ? { ...each, range: rangeIn(view, each.range) } : each));
  const range = view ? rangeIn(view, params.range) : params.range;
  const context = { ...params.context, diagnostics: shown };
  const found: CodeAction[] | null = await ask({ ...params, range, context });
  const keyOf = ({ code, range: { start } }: Diagnostic): string =>
    `${code} ${start.line} ${start.character}`;

  const actions = found?.flatMap((action): CodeAction | [] => {
    // An import that only a faulty line uses would seem unused.
    if (view?.isFaulty && action.kind?.startsWith("source.")) return [];
    const edit = action.edit && workspaceEditInSource(action.edit, viewOf, provenEditsInSource);
    if (action.edit && !edit) return [];
    if (!view) return { ...action, edit };
    if (view.isAdded(/^Change spelling to '(.*)'/.exec(action.title)?.[1] ?? "")) return [];
    const fixed = action.diagnostics?.map(keyOf);
    const diagnostics =
      fixed && given.filter((_, index) => fixed.includes(keyOf(shown[index] as Diagnostic)));
    return { ...action, edit, diagnostics };
  });
  return actions ? unique(actions) : null;
}

/** The closing tag of a JSX element. */
export const autoInsert: Feature = async ({ params, ask }, view) => {
  const found = await ask({ ...params, _vs_position: positionIn(view, params._vs_position) });
  const range = found && view.original(found._vs_textEdit.range);
  return range ? { ...found, _vs_textEdit: { ...found._vs_textEdit, range } } : null;
};
