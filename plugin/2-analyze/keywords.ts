import { readMatch } from "../1-parse/match-tree.ts";
import { readSection, usesOf, type OperatorUse } from "../1-parse/tree.ts";
import type { Place } from "./place.ts";

/** An operator or the word `match`, where an editor is to colour it. */
export interface Keyword {
  kind: "operator" | "match";
  start: number;
  end: number;
}

export function keywordsAt({ node }: Place): Keyword[] {
  const match = readMatch(node);
  const keywords = [...(usesOf(node) ?? []), readSection(node), match?.operator]
    .filter((use): use is OperatorUse => typeof use === "object")
    .map(({ loc }): Keyword => ({ kind: "operator", start: loc.start.index, end: loc.end.index }));
  if (!match) return keywords;
  const start = match.marks.keyword;
  return [{ kind: "match", start, end: start + "match".length }, ...keywords];
}
