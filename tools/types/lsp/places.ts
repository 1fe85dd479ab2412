import { HELPERS } from "../../../plugin/compiler.ts";
import { unique, type Json, type Range, type ViewOf } from "./protocol.ts";
import type { View } from "./view.ts";

// Locations, links, highlights, symbols and calls: all are objects with a range, and perhaps a URI.

/** Takes an answer to the source, and leaves out what lies in generated text. */
export function placesInSource(value: Json, viewOf: ViewOf, view?: View): Json {
  if (Array.isArray(value)) {
    const kept = value.flatMap((each) => {
      // What the user declared in a generated function or variable is still there.
      const mapped = placesInSource(each, viewOf, view);
      return mapped === null ? placesInSource(each?.children ?? [], viewOf, view) : [mapped];
    });
    return unique(kept);
  }
  if (typeof value !== "object" || value === null) return value;
  if (isRange(value)) return view ? (view.mention(value) ?? null) : value;

  const uri = value.targetUri ?? value.uri;
  const own = uri ? viewOf(uri) : view;
  const mapped: Json = {};
  for (const [key, part] of Object.entries<Json>(value)) {
    const result = partInSource(value, key, part);
    if (result === null && part !== null && key !== "originSelectionRange") return null;
    mapped[key] = result ?? undefined;
  }
  // An anonymous function is named after the call that it is passed to.
  if (own && String(mapped.name).includes(HELPERS)) mapped.name = "<function>";
  return mapped;

  function partInSource(owner: Json, key: string, part: Json): Json {
    if (key === "data") return part;
    if (key === "originSelectionRange") return placesInSource(part, viewOf, view);
    if (key === "location" && "name" in owner && part.range) {
      const range = declarationIn(viewOf(part.uri), part.range);
      return range && { ...part, range };
    }
    const isWhole = key === "targetRange" || (key === "range" && "selectionRange" in owner);
    if (isWhole) return own ? (own.extent(part) ?? null) : part;
    if (key === "selectionRange") return declarationIn(own, part);
    return placesInSource(part, viewOf, own);
  }
}

/** A declaration is the user's if its first character is. */
function declarationIn(view: View | undefined, range: Range): Range | null {
  if (!view) return range;
  const { start, end } = view.output.spanOf(range);
  return ((start === end || view.isCopied(start)) && view.extent(range)) || null;
}

function isRange(value: Json): value is Range {
  return typeof value.start?.line === "number" && typeof value.end?.line === "number";
}
