import type { types } from "@babel/core";
import { HAIR } from "../../operators/precedence.ts";
import { withChildren } from "../../2-analyze/place.ts";
import { babelGenerator } from "../../source/babel.ts";
import type { Piece } from "./edits.ts";
import {
  fit,
  hasAmbiguousStart,
  IN_RANK,
  rankNeededAt,
  rankOf,
  type Fragment,
} from "./fragments.ts";

export interface PartPrinter {
  t: typeof types;
  code: string;
  /** The text of a node that is not left to the generator. */
  ownTextOf(node: types.Node): Fragment | undefined;
}

const HOLE_EDGE = "\0";
const STARTS_STATEMENT = /(?:=>|[;{}]|\belse|\)) ?$/;

/** Has Babel's generator print a new node, with a hole for each part that has a text of its own. */
export function generate(top: types.Node, printer: PartPrinter): Fragment {
  const { t, code } = printer;
  const holes: { pieces: Piece[]; isExpression: boolean }[] = [];
  const punch = (parent: types.Node, isTagged = false, leastRank?: number): types.Node => {
    if (t.isModuleSpecifier(parent)) return parent;
    const copy = withChildren(t, parent, (child, key) => {
      // A tag sees its template's raw text, so that stays as it is.
      if (isTagged && key === "quasis") return child;
      // In the head of a loop, a declaration has no semicolon, and a bare `in` would end the clause.
      const isHead = t.isFor(parent) && (key === "init" || key === "left");
      const least = isHead && key === "init" ? IN_RANK + HAIR : leastRank;
      const isPartial = key === "quasi" || (isHead && t.isVariableDeclaration(child));
      const fragment = isPartial ? undefined : printer.ownTextOf(child);
      if (!fragment) return punch(child, key === "quasi", least);
      const isExpression = t.isExpression(child);
      const needed = Math.max(rankNeededAt(parent, key, child), least ?? -Infinity);
      holes.push({ pieces: isExpression ? fit(fragment, needed) : fragment.pieces, isExpression });
      return { type: "Identifier", name: `${HOLE_EDGE}${holes.length - 1}${HOLE_EDGE}` };
    });
    return onOneLine(copy);
  };
  const parts = babelGenerator()
    .generate(punch(top), { concise: true, comments: false })
    .code.split(HOLE_EDGE);
  const pieces = parts.flatMap((part, index): Piece | Piece[] => {
    if (index % 2 === 0) return part || [];
    const hole = holes[Number(part)] as (typeof holes)[number];
    const before = parts[index - 1] as string;
    const isFirst = index === 1 && before === "" && t.isStatement(top);
    const mayStart = hole.isExpression && (isFirst || STARTS_STATEMENT.test(before));
    return mayStart && hasAmbiguousStart(code, hole.pieces)
      ? ["(", ...hole.pieces, ")"]
      : hole.pieces;
  });
  return { pieces, rank: rankOf(top) };
}

/** Takes the line breaks out of a copy of a literal. */
function onOneLine(node: types.Node): types.Node {
  if (node.type === "ObjectProperty") node.shorthand = false;
  if (node.type === "StringLiteral" && /[\0\r\n]/.test(String(node.extra?.raw))) delete node.extra;
  if (node.type !== "TemplateElement") return node;
  const escape = (found: string): string =>
    found.startsWith("\\") ? found.replace(/^\\\n/, "") : "\\n";
  return { ...node, value: { raw: node.value.raw.replace(/\\[^]|\n/g, escape) } };
}
