import type { types } from "@babel/core";
import { HAIR } from "../../operators/precedence.ts";
import { withChildren } from "../../2-analyze/place.ts";
import { babelGenerator } from "../../source/babel.ts";
import type { Piece } from "./edits.ts";
import {
  fit,
  hasAmbiguousStart,
  IN_RANK,
  isOptionalChain,
  NAME_RANK,
  rankNeededAt,
  rankOf,
  type Fragment,
} from "./fragments.ts";
import { asAttribute } from "./jsx-text.ts";

export interface PartPrinter {
  t: typeof types;
  code: string;
  /** The text of a node that is not left to the generator. */
  ownTextOf(node: types.Node): Fragment | undefined;
}

/** What a node starts, by way of members, tags and `!`: the callee of a `new`, or an optional chain. */
type Lead = "new" | "chain" | undefined;

/** The generator sees only a name in a hole, so we must know what else bears on its parentheses. */
interface Context {
  isTagged?: boolean;
  leastRank?: number | undefined;
  lead?: Lead;
}

const HOLE_EDGE = "\0";
const STARTS_STATEMENT = /(?:=>|[;:{})]|\bdo|\belse) ?$/;

/** Has Babel's generator print a new node, with a hole for each part that has a text of its own. */
export function generate(top: types.Node, printer: PartPrinter): Fragment {
  const { t, code } = printer;
  const holes: { pieces: Piece[]; isExpression: boolean }[] = [];
  const punch = (parent: types.Node, { isTagged, leastRank, lead }: Context): types.Node => {
    if (t.isModuleSpecifier(parent)) return parent;
    const copy = withChildren(t, parent, (child, key) => {
      // A tag sees its template's raw text, so that stays as it is.
      if (isTagged && key === "quasis") return child;
      // In the head of a loop, a declaration has no semicolon, and a bare `in` would end the clause.
      const isHead = t.isFor(parent) && (key === "init" || key === "left");
      const least = isHead && key === "init" ? IN_RANK + HAIR : leastRank;
      const isPartial =
        key === "quasi" ||
        (isHead && t.isVariableDeclaration(child)) ||
        isNoVariable(parent, key, child);
      const own = isPartial ? undefined : printer.ownTextOf(child);
      const fragment = own && t.isJSXAttribute(parent) ? asAttribute(child, own) : own;
      const childLead = leadOf(parent, key, lead);
      if (!fragment)
        return punch(child, { isTagged: key === "quasi", leastRank: least, lead: childLead });
      const isExpression = t.isExpression(child);
      const needed = Math.max(rankOfHole(parent, key, child, childLead), least ?? -Infinity);
      holes.push({ pieces: isExpression ? fit(fragment, needed) : fragment.pieces, isExpression });
      return { type: "Identifier", name: `${HOLE_EDGE}${holes.length - 1}${HOLE_EDGE}` };
    });
    return onOneLine(copy);
  };
  // A chain may go on after the top node. If it must end there, the rank says so.
  const parts = babelGenerator()
    .generate(punch(top, { lead: "chain" }), { concise: true, comments: false })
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

/** A typed parameter needs parentheses where a bare one does not, and a key may be a keyword. */
function isNoVariable(parent: types.Node, key: string, child: types.Node): boolean {
  if (child.type !== "Identifier") return false;
  const isKey = key === "key" && !Object(parent).computed;
  return isKey || Boolean(child.typeAnnotation ?? child.optional);
}

function leadOf({ type }: types.Node, key: string, outer: Lead): Lead {
  if (type === "TSNonNullExpression") return outer;
  if (type === "NewExpression") return key === "callee" ? "new" : undefined;
  if (type.startsWith("Optional"))
    return key === "object" || key === "callee" ? "chain" : undefined;
  return outer === "new" && (key === "object" || key === "tag") ? outer : undefined;
}

function rankOfHole(parent: types.Node, key: string, child: types.Node, lead: Lead): number {
  // `new` would take the first arguments in its callee for its own.
  if (lead === "new") return NAME_RANK;
  if (lead === "chain" && isOptionalChain(child)) return -Infinity;
  const isDirective = parent.type === "ExpressionStatement" && child.type === "StringLiteral";
  const isAsyncOf =
    parent.type === "ForOfStatement" && child.type === "Identifier" && child.name === "async";
  return isDirective || isAsyncOf ? Infinity : rankNeededAt(parent, key, child);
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
