import type { types as t } from "@babel/core";
import * as Rank from "../../operators/precedence.ts";
import type { Piece } from "./edits.ts";

/** An expression as text, with how tightly it holds together. */
export interface Fragment {
  pieces: Piece[];
  rank: number;
}

export const SEQUENCE_RANK = -5;
/** Fine as an operand, but not before `.` or `(`: a number, an optional chain, an object literal. */
const OPERAND_RANK = 14;
export const CALL_RANK = 15;
export const NAME_RANK = 16;
/** Also the rank of `as` and `satisfies`. */
export const IN_RANK = Rank.JAVASCRIPT_RANKS.get("in") as number;

export function rankOf(node: t.Node): number {
  switch (node.type) {
    case "SequenceExpression":
      return SEQUENCE_RANK;
    case "ArrowFunctionExpression":
    case "AssignmentExpression":
    case "ConditionalExpression":
    case "YieldExpression":
      return Rank.ASSIGNMENT_RANK;
    case "BinaryExpression":
    case "LogicalExpression":
      // `??` may not stand bare beside `||`.
      return node.operator === "??" ? 0 : (Rank.JAVASCRIPT_RANKS.get(node.operator) ?? 0);
    case "TSAsExpression":
    case "TSInstantiationExpression":
    case "TSSatisfiesExpression":
      return 0;
    case "AwaitExpression":
    case "TSTypeAssertion":
    case "UnaryExpression":
    case "UpdateExpression":
      return Rank.UNARY_RANK;
    case "ArrayExpression":
    case "CallExpression":
    case "MemberExpression":
    case "StringLiteral":
    case "TemplateLiteral":
      return CALL_RANK;
    case "TSNonNullExpression":
      return isOptionalChain(node) ? OPERAND_RANK : CALL_RANK;
    case "Identifier":
    case "ThisExpression":
      return NAME_RANK;
    default:
      return OPERAND_RANK;
  }
}

/** A `!` does not end one: `a?.b!.c` skips `.c` too. */
export function isOptionalChain(node: t.Node): boolean {
  return node.type === "TSNonNullExpression"
    ? isOptionalChain(node.expression)
    : node.type.startsWith("Optional");
}

/** The way to a `>` that a parenthesis, a template or a new line follows, within one statement. */
const UP_TO_CLOSING_ANGLE = /[^;]*?(?<!=)>\s*[(`\n/]/y;

/**
 * The rank of the user's own text. TypeScript reads `f(a < b, c > (d))` as a call of `a` with type
 * arguments, so an operand with a `<` gets parentheses if a later one may close it.
 */
export function rankOfCopy(code: string, node: t.Node): number {
  const rank = rankOf(node);
  if (rank >= Rank.UNARY_RANK) return rank;
  const [start, end] = [node.start as number, node.end as number];
  UP_TO_CLOSING_ANGLE.lastIndex = end;
  const mayOpen = code.slice(start, end).includes("<") && UP_TO_CLOSING_ANGLE.test(code);
  return mayOpen ? SEQUENCE_RANK : rank;
}

/** The lowest rank that may stand without parentheses as `parent[key]`. */
export function rankNeededAt(parent: t.Node, key: string, child?: t.Node): number {
  // Parentheses would end the chain.
  if (parent.type.startsWith("Optional") && child && isOptionalChain(child)) return OPERAND_RANK;
  switch (parent.type) {
    case "BinaryExpression":
    case "LogicalExpression": {
      const rank = Rank.JAVASCRIPT_RANKS.get(parent.operator) ?? NAME_RANK;
      if (parent.operator === "??") return Rank.AND_RANK + Rank.HAIR;
      if (rank === Rank.POWER_RANK) return key === "left" ? OPERAND_RANK : rank;
      return key === "left" ? rank : rank + Rank.HAIR;
    }
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return IN_RANK;
    case "UnaryExpression":
      // `- -a` must not become `--a`.
      return /[-+]/.test(parent.operator) ? OPERAND_RANK : Rank.UNARY_RANK;
    case "AwaitExpression":
    case "TSTypeAssertion":
      return Rank.UNARY_RANK;
    case "ConditionalExpression":
      return key === "test" ? 0 : Rank.ASSIGNMENT_RANK;
    case "Decorator":
      return NAME_RANK;
    case "NewExpression":
      return key === "callee" ? NAME_RANK : Rank.ASSIGNMENT_RANK;
    case "AssignmentExpression":
    case "AssignmentPattern":
      // A cast may be a target, but only in parentheses.
      return key === "left" ? CALL_RANK : Rank.ASSIGNMENT_RANK;
    case "TSNonNullExpression":
    case "TSInstantiationExpression":
    case "UpdateExpression":
      return CALL_RANK;
    default:
      return /^(?:object|callee|tag|superClass)$/.test(key) ? CALL_RANK : Rank.ASSIGNMENT_RANK;
  }
}

export function fit({ pieces, rank }: Fragment, needed: number): Piece[] {
  return rank >= needed ? pieces : ["(", ...pieces, ")"];
}

export function asArgument(fragment: Fragment): Piece[] {
  return fit(fragment, Rank.ASSIGNMENT_RANK);
}

/** How the text starts. */
export function openingOf(code: string, pieces: Piece[]): string {
  for (const piece of pieces) {
    if (typeof piece === "string") {
      if (piece) return piece;
    } else if (piece.kind === "copy") return code.slice(piece.start, piece.end);
    else if (piece.kind === "name") return piece.text;
    else if (piece.kind === "edit") return openingOf(code, piece.edit.pieces);
  }
  return "";
}

/** Whether it would begin a block or a declaration, if it came first in a statement or an arrow's body. */
export function hasAmbiguousStart(code: string, pieces: Piece[]): boolean {
  return /^(?:\{|(?:async\s+)?(?:function|class)\b)/.test(openingOf(code, pieces));
}
