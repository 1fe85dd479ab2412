import { withoutLinks } from "../../../plugin/compiler.ts";
import { functionBehind, keyOf, locationsIn, operatorsCalling } from "./config-functions.ts";
import { cursorAt, mentionAt, positionIn, rangeIn } from "./cursor.ts";
import { placesInSource } from "./places.ts";
import { unique, type Exchange, type Feature, type Json } from "./protocol.ts";
import { declarationAt } from "./syntax-help.ts";
import type { View } from "./view.ts";

// Requests that may lead from a file without operators into one with them.

/** Asks about the cursor's counterpart. Where there is none, there is no answer. */
export async function askAtCursor(
  { params, ask }: Exchange,
  view: View | undefined,
  method?: string,
): Promise<Json> {
  if (!view || !params.position) return ask(params, method);
  const cursor = mentionAt(view, params.position);
  if (!cursor) return null;
  return ask({ ...params, position: view.output.positionAt(cursor.offset) }, method);
}

export async function places(exchange: Exchange, view: View | undefined): Promise<Json> {
  return placesInSource(await askAtCursor(exchange, view), exchange.viewOf, view);
}

/** Asks about the function itself, if the cursor is on an operator that calls it through our variable. */
async function askAboutFunction({ params, ask }: Exchange, view: View): Promise<Json> {
  const segment = cursorAt(view, params.position)?.segment;
  const position = segment?.kind === "name" && functionBehind(view, segment);
  return position ? ask({ ...params, position }) : null;
}

export async function definition(exchange: Exchange, view: View | undefined): Promise<Json> {
  const found = await places(exchange, view);
  if (!view || locationsIn(found).length > 0) return found;
  const behind = placesInSource(await askAboutFunction(exchange, view), exchange.viewOf, view);
  return locationsIn(behind).length > 0 ? behind : (declarationAt(exchange, view) ?? found);
}

export async function references(exchange: Exchange, view: View | undefined): Promise<Json> {
  const [found, declarations] = await Promise.all([
    places(exchange, view),
    askAtCursor(exchange, view, "textDocument/definition"),
  ]);
  const all = [...(found ?? []), ...(await operatorsCalling(locationsIn(declarations), exchange))];
  return all.length > 0 ? [...new Map(all.map((each) => [keyOf(each), each])).values()] : found;
}

export const hover: Feature = async (exchange, view) => {
  const [found, ofFunction] = await Promise.all([
    askAtCursor(exchange, view),
    askAboutFunction(exchange, view),
  ]);
  const range = found?.range && view.mention(found.range);
  if (!range) return null;
  const { contents } = ofFunction ?? found;
  return { contents: { ...contents, value: withoutLinks(contents.value) }, range };
};

/** Incoming or outgoing. */
export async function calls({ params, ask, viewOf }: Exchange): Promise<Json> {
  const { item } = params;
  const view = viewOf(item.uri);
  const ranges = view && {
    range: rangeIn(view, item.range),
    selectionRange: rangeIn(view, item.selectionRange),
  };
  const found: Json[] | null = await ask({ ...params, item: { ...item, ...ranges } });
  const mapped = found?.flatMap((call) =>
    placesInSource([call], viewOf, call.from ? viewOf(call.from.uri) : view),
  );
  return mapped?.filter(({ fromRanges }) => fromRanges.length > 0) ?? null;
}

export async function resolveLens({ params, ask, viewOf }: Exchange): Promise<Json> {
  const view = viewOf(params.data?.uri);
  const lens = await ask(view ? { ...params, range: rangeIn(view, params.range) } : params);
  const [uri, , listed] = lens.command?.arguments ?? [];
  if (!Array.isArray(listed)) return { ...lens, range: params.range };
  const locations = placesInSource(listed, viewOf);
  const command = {
    ...lens.command,
    title: lens.command.title
      .replace(/\d+/, locations.length)
      .replace(/^(1 (?:reference|implementation))s$/, "$1"),
    arguments: [uri, params.range.start, locations],
  };
  return { ...lens, range: params.range, command };
}

export const selectionRanges: Feature = async ({ params, ask }, view) => {
  const positions = params.positions.map((position: Json) => positionIn(view, position));
  const found: Json[] | null = await ask({ ...params, positions });
  return found?.map((innermost, index) => {
    const at = view.source.offsetAt(params.positions[index]);
    const spans = [{ start: at, end: at }];
    for (let node = innermost; node; node = node.parent) {
      const range = view.extent(node.range);
      const [span, inner] = [range && view.source.spanOf(range), spans.at(-1)];
      if (span && inner && span.start <= inner.start && inner.end <= span.end) spans.push(span);
    }
    return unique(spans.length > 1 ? spans.slice(1) : spans).reduceRight<Json>(
      (parent, span) => ({ range: view.source.rangeOf(span), parent }),
      undefined,
    );
  });
};
