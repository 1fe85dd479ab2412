import { readMatch } from "../1-parse/match-tree.ts";
import type { Source } from "../1-parse/source.ts";
import type { Span } from "../4-write/text/edits.ts";
import { spanOf } from "../4-write/text/layout.ts";
import { nodesOf } from "./edited-file.ts";

/** The braces of each `match`, which TypeScript does not see. */
export function matchFoldsOf(source: Source): Span[] {
  if (!source.code.includes("match")) return [];
  return nodesOf(source).flatMap((node) => {
    const match = readMatch(node);
    return match ? { start: match.marks.brace, end: spanOf(node).end } : [];
  });
}
