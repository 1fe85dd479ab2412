import type { types } from "@babel/core";
import { ASSIGNMENT_RANK, HAIR } from "../../operators/precedence.ts";
import { withChildren } from "../../2-analyze/place.ts";
import { operatorOf } from "../../3-lower/callee.ts";
import { babelGenerator } from "../../source/babel.ts";
import { commonFormOf } from "./common-forms.ts";
import { ghost, point, type Ghost, type Piece } from "./edits.ts";
import {
  CALL_RANK,
  fit,
  hasAmbiguousStart,
  IN_RANK,
  NAME_RANK,
  rankNeededAt,
  rankOf,
  type Fragment,
} from "./fragments.ts";
import { spanOfLoc, type Separator } from "./layout.ts";

export interface Surroundings {
  t: typeof types;
  code: string;
  /** The user's own text for a node, if it is to be copied. */
  copyOf(node: types.Node): Fragment | undefined;
  /** What stood around the operator before this operand, to go around the comma instead. */
  separatorBefore?(operand: types.Node): Separator | undefined;
}

const HOLE_EDGE = "\0";
const STARTS_STATEMENT = /(?:=>|[;{}]|\belse|\)) ?$/;

/**
 * Prints a tree on one line, except for the parts that are still as the user wrote them: those are
 * copied. Babel's generator prints the uncommon new nodes, with a hole for each part that has a text of its own.
 */
export function print(root: types.Node, around: Surroundings): Fragment {
  const { t, code } = around;

  /** The text of a node that is not left to the generator. */
  function ownTextOf(node: types.Node): Fragment | undefined {
    const isFromSource = node.loc && isCopyable(t, node);
    const copied = isFromSource && around.copyOf(node);
    if (copied) return copied;
    if (node.extra?.ghosts && node.type === "ParenthesizedExpression") return printWithGhosts(node);
    const operator = node.type === "Identifier" && operatorOf(node);
    if (operator)
      return {
        pieces: [{ kind: "name", text: node.name, ...spanOfLoc(operator) }],
        rank: NAME_RANK,
      };
    if (node.type === "CallExpression" && operatorOf(node.callee))
      return placed(node, printCall(node));
    const isPlaced = isFromSource || (node.loc && node.type === "SwitchCase");
    return isPlaced && node.type !== "Identifier" ? placed(node, written(node)) : undefined;
  }

  function fragmentOf(node: types.Node): Fragment {
    return ownTextOf(node) ?? written(node);
  }

  function written(node: types.Node): Fragment {
    const form = commonFormOf(node);
    if (!form) return generate(node);
    const pieces: Piece[] = [];
    const add = (piece: Piece): void => {
      const last = pieces.length - 1;
      if (typeof piece === "string" && last >= 0 && typeof pieces[last] === "string")
        pieces[last] += piece;
      else pieces.push(piece);
    };
    form.forEach((part) => {
      if (typeof part === "string") add(part);
      else if (isOwnName(part[0])) add(part[0].name);
      else fitted(node, part[0], part[1]).forEach(add);
    });
    return { pieces, rank: rankOf(node) };
  }

  function fitted(
    parent: types.Node,
    child: types.Node,
    key: string,
    fragment = fragmentOf(child),
    leastRank = -Infinity,
  ): Piece[] {
    return t.isExpression(child)
      ? fit(fragment, Math.max(rankNeededAt(parent, key, child), leastRank))
      : fragment.pieces;
  }

  function placed({ loc, type }: types.Node, { pieces, rank }: Fragment): Fragment {
    if (!loc) return { pieces, rank };
    const end = type.endsWith("Expression") ? [point(loc.end.index)] : [];
    return { pieces: [point(loc.start.index), ...pieces, ...end], rank };
  }

  /** TypeScript looks through parentheses for the place of an error, so each start has a point. */
  function printWithGhosts({ expression, extra }: types.ParenthesizedExpression): Fragment {
    const { beside, after, operands } = extra?.ghosts as Ghosts;
    const [first, last] = operands.map(({ loc }) => loc);
    const open = first ? ["(", point(first.start.index)] : ["("];
    const close = last ? [point(last.end.index), ")"] : [")"];
    const test = [...open, ...fragmentOf(expression).pieces, ...beside.map(ghost), ...close];
    return { pieces: after ? [...open, ...test, ghost(after), ...close] : test, rank: NAME_RANK };
  }

  function printCall({ callee, arguments: operands }: types.CallExpression): Fragment {
    const pieces = [...fit(fragmentOf(callee), CALL_RANK), "("];
    operands.forEach((argument, index) => {
      // A lazy operand stands in a function, and one that is needed again in an assignment.
      const thunk =
        t.isArrowFunctionExpression(argument) && !argument.loc ? argument.body : undefined;
      const operand =
        thunk ?? (t.isAssignmentExpression(argument) && !argument.loc ? argument.right : argument);
      const { before = "", after = " " } = (index > 0 && around.separatorBefore?.(operand)) || {};
      if (index > 0) pieces.push(`${before},${after}`);
      if (thunk?.loc) pieces.push(point(thunk.loc.start.index));
      for (const piece of fit(fragmentOf(argument), ASSIGNMENT_RANK)) pieces.push(piece);
    });
    pieces.push(")");
    return { pieces, rank: CALL_RANK };
  }

  function generate(top: types.Node): Fragment {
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
        const fragment = isPartial ? undefined : ownTextOf(child);
        if (!fragment) return punch(child, key === "quasi", least);
        holes.push({
          pieces: fitted(parent, child, key, fragment, least),
          isExpression: t.isExpression(child),
        });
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

  return fragmentOf(root);
}

/** Text for the type checker around a test: `((test beside) after)`. */
export interface Ghosts {
  beside: Ghost[];
  after?: string;
  operands: types.Node[];
}

export function withGhosts(expression: types.Expression, ghosts: Ghosts): types.Expression {
  return { type: "ParenthesizedExpression", expression, extra: { ghosts } };
}

/** A name that we made up. It is the most common new node, and fits anywhere. */
function isOwnName(node: types.Node): node is types.Identifier {
  if (node.type !== "Identifier" || node.loc || node.typeAnnotation || node.optional) return false;
  return !operatorOf(node);
}

/** The generator looks inside the other kinds of node, to print what is around them. */
function isCopyable(t: typeof types, node: types.Node): boolean {
  return t.isExpression(node) || t.isStatement(node) || t.isObjectMember(node) || t.isJSXText(node);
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
