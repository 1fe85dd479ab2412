import { readMatch } from "../1-parse/match-tree.ts";
import { readOperatorImport } from "../1-parse/module-tree.ts";
import { readSection, usesOf } from "../1-parse/tree.ts";
import type { Place } from "./place.ts";

/** An operator or the word `match`, where an editor is to colour it. */
export interface Keyword {
  kind: "operator" | "match";
  start: number;
  end: number;
}

const operator = (start: number, end: number): Keyword => ({ kind: "operator", start, end });

export function keywordsAt({ node }: Place): Keyword[] {
  const match = readMatch(node);
  const keywords = [...(usesOf(node) ?? []), readSection(node), match?.operator].flatMap((use) =>
    typeof use === "object" ? operator(use.loc.start.index, use.loc.end.index) : [],
  );
  for (const { name, local, loc } of readOperatorImport(node) ?? []) {
    keywords.push(operator(loc.start.index, loc.start.index + name.length));
    if (local !== name) keywords.push(operator(loc.end.index - local.length, loc.end.index));
  }
  if (match) {
    const start = match.marks.keyword;
    keywords.push({ kind: "match", start, end: start + "match".length });
  }
  return keywords;
}
