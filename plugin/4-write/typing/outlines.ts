import type { types } from "@babel/core";
import { isWildcard, type Pattern } from "../../2-analyze/pattern.ts";
import { isReference } from "../../2-analyze/references.ts";
import { isSamePath, keyedPartsOf, type Path } from "./paths.ts";
import { spelled } from "./spelling.ts";

// No type can say "a number but NaN", or tell two classes of one structure apart. So a later label takes
// the rest of such a type, once earlier ones have taken their share at the same path.

/** A pattern, as seen from one path. */
export interface Outline {
  /** Its alternatives at that path. */
  there: Pattern[];
  /** The fields that it only needs to be there. */
  needs: Path[];
  /** All else that it asks, as texts. */
  conditions: string[];
}

/** The earlier patterns that, outside a path, test nothing that this one does not. */
export function earlierOutlines(
  t: typeof types,
  whole: Pattern,
  earlier: Pattern[],
  path: Path,
): Outline[] {
  const own = new Set(outlineOf(t, whole, path).conditions);
  return earlier
    .map((other) => outlineOf(t, other, path))
    .filter(({ conditions }) => conditions.every((condition) => own.has(condition)));
}

function outlineOf(t: typeof types, whole: Pattern, wanted: Path): Outline {
  const { there, needs, conditions }: Outline = { there: [], needs: [], conditions: [] };
  const visit = (pattern: Pattern, path: Path): void => {
    const keyed = keyedPartsOf(pattern);
    const at = path.join();
    if (isSamePath(path, wanted))
      there.push(...(pattern.kind === "Any" ? pattern.parts : [pattern]));
    else if (keyed && !pattern.literal?.fields.some(({ computedKey }) => computedKey)) {
      if (typeof keyed[0]?.key !== "string")
        conditions.push(`${at} ${keyed.length} ${Boolean(pattern.literal?.rest)}`);
      for (const { key, pattern: part } of keyed) visit(part, [...path, key]);
    } else if (isWildcard(pattern)) {
      if (typeof path.at(-1) === "string") needs.push(path);
    } else if (pattern.kind === "value")
      conditions.push(`${at} ${typeof pattern.value} ${pattern.value}`);
    else if (isReference(pattern.place.node))
      conditions.push(`${at} ${spelled(t, pattern.place.node, 0)}`);
    else conditions.push(`${pattern.place.node.start}`);
  };
  visit(whole, []);
  return { there, needs, conditions };
}
