import { HELPERS, matchFoldsOf } from "../../../plugin/compiler.ts";
import { wholeOutputOf } from "./cursor.ts";
import { editsInSource } from "./edits.ts";
import { placesInSource } from "./places.ts";
import {
  unique,
  type Exchange,
  type Feature,
  type FoldingRange,
  type InlayHint,
  type Json,
  type Position,
} from "./protocol.ts";
import type { View } from "./view.ts";

// What an editor draws over a file. Operands change places, so a part of it is asked for as the whole.

function askForAll({ params, ask }: Exchange, view: View | undefined): Promise<Json> {
  return ask(view && params.range ? { ...params, range: wholeOutputOf(view) } : params);
}

function isWanted({ params }: Exchange, { source }: View, position: Position): boolean {
  if (!params.range) return true;
  const [at, { start, end }] = [source.offsetAt(position), source.spanOf(params.range)];
  return start <= at && at <= end;
}

/** A token is five numbers, and its place is counted from the one before. */
export const semanticTokens: Feature = async (exchange, view) => {
  const found = await askForAll(exchange, view);
  if (!found) return found;
  const tokens = new Map<number, number[]>();
  let [line, character] = [0, 0];
  for (let index = 0; index < found.data.length; index += 5) {
    const [lines, columns, length, ...kind] = found.data.slice(index, index + 5);
    [line, character] = [line + lines, lines > 0 ? columns : character + columns];
    const end = { line, character: character + length };
    const start = view.original({ start: { line, character }, end })?.start;
    if (start && isWanted(exchange, view, start))
      tokens.set(view.source.offsetAt(start), [length, ...kind]);
  }
  let previous = { line: 0, character: 0 };
  const data = [...tokens]
    .sort(([a], [b]) => a - b)
    .flatMap(([offset, rest]) => {
      const [from, to] = [previous, view.source.positionAt(offset)];
      previous = to;
      const columns = to.character - (to.line === from.line ? from.character : 0);
      return [to.line - from.line, columns, ...rest];
    });
  return { data };
};

export async function inlayHints(exchange: Exchange, view: View | undefined): Promise<Json> {
  const found: InlayHint[] | null = await askForAll(exchange, view);
  const hints = found?.flatMap((hint): InlayHint | [] => {
    const label =
      typeof hint.label === "string"
        ? hint.label
        : hint.label.map((part) => ({
            ...part,
            location: placesInSource(part.location, exchange.viewOf) ?? undefined,
          }));
    if (!view) return { ...hint, label };
    // A hint follows a name, or the punctuation of a call. Either must be the user's.
    const end = view.output.offsetAt(hint.position);
    const position = view.original(view.output.rangeOf({ start: end - 1, end }))?.end;
    if (!position || !isWanted(exchange, view, position)) return [];
    if (JSON.stringify(label).includes(HELPERS)) return [];
    const textEdits = hint.textEdits && editsInSource(view, hint.textEdits);
    return { ...hint, position, label, textEdits };
  });
  return hints ? unique(hints) : null;
}

export const foldingRanges: Feature = async (exchange, view) => {
  const found: FoldingRange[] | null = await askForAll(exchange, view);
  const folds = found?.flatMap((fold): FoldingRange | [] => {
    const at = view.output.offsetAt({ line: fold.startLine, character: fold.startCharacter ?? 0 });
    // A fold takes in the space before its brace, and a generated one has no place of its own.
    const isGap = view.output.content[at] === " " && !view.isCopied(at);
    const range = view.extent({
      start: view.output.positionAt(at + Number(isGap)),
      end: { line: fold.endLine, character: fold.endCharacter ?? Infinity },
    });
    if (!range || range.start.line === range.end.line) return [];
    return {
      ...fold,
      startLine: range.start.line,
      startCharacter: fold.startCharacter && range.start.character,
      endLine: range.end.line,
      endCharacter: fold.endCharacter && range.end.character,
    };
  });
  // The tests of a `match` all start on its first line. The widest of their folds is the whole.
  const widestLast = folds?.toSorted((a, b) => a.endLine - b.endLine) ?? [];
  const own = matchFoldsOf(view.input)
    .map((span) => view.source.rangeOf(span))
    .map(({ start, end }): FoldingRange => ({ startLine: start.line, endLine: end.line }))
    .filter(({ startLine, endLine }) => startLine < endLine);
  return [...new Map([...own, ...widestLast].map((fold) => [fold.startLine, fold])).values()].sort(
    (a, b) => a.startLine - b.startLine,
  );
};
