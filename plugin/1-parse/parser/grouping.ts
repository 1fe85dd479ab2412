import type { types as t } from "@babel/core";
import { CompileError, type Position } from "../../source/compile-error.ts";
import type { Associativity } from "../../operators/options.ts";
import {
  JAVASCRIPT_RANKS,
  javascriptAssociativity,
  POWER_RANK,
} from "../../operators/precedence.ts";
import { isParenthesized, textOf, usesOf, type OperatorUse } from "../tree.ts";

// The rules for two operators of one level that stand side by side without parentheses.

interface Joint {
  text: string;
  rank: number;
  assoc: Associativity;
  /** Known for ours only. */
  at?: Position;
}

function jointOfUse(use: OperatorUse): Joint {
  const { level, assoc } = use.operator;
  return { text: textOf(use), rank: level.rank, assoc, at: use.loc.start };
}

function jointOf(node: t.Node): Joint | undefined {
  const uses = usesOf(node);
  if (uses) return jointOfUse(uses[0]);
  if (!("left" in node && "operator" in node)) return undefined;
  const rank = JAVASCRIPT_RANKS.get(node.operator);
  if (rank === undefined) return undefined;
  return { text: node.operator, rank, assoc: javascriptAssociativity(rank) };
}

function refuse(first: Joint, second: Joint): never {
  const [a, b] = [first.text, second.text];
  const fault =
    first.assoc !== second.assoc
      ? `\`${a}\` and \`${b}\` are on one level with different associativity (${first.assoc} and ${second.assoc})`
      : a === b
        ? `\`${a}\` is not associative`
        : `\`${a}\` and \`${b}\` are on one level and not associative`;
  throw new CompileError(
    `${fault}. Add parentheses: \`(a ${a} b) ${b} c\` or \`a ${a} (b ${b} c)\`.`,
    second.at ?? first.at,
  );
}

/** Checks that `next` may extend the run that ends in `previous`. */
export function checkContinuation(previous: OperatorUse, next: OperatorUse): void {
  const { assoc } = previous.operator;
  const isOneList = previous.operator === next.operator && !previous.withNot && !next.withNot;
  const continues =
    assoc === "list" ? isOneList : assoc !== "none" && assoc === next.operator.assoc;
  if (!continues) refuse(jointOfUse(previous), jointOfUse(next));
}

/** Checks a finished operator node, ours or JavaScript's, against its outer operands. */
export function checkOperands(node: t.Node, left: t.Node, right: t.Node): void {
  if (!usesOf(node) && !usesOf(left) && !usesOf(right)) return;
  const outer = jointOf(node);
  if (!outer) return;
  for (const operand of [left, right]) {
    const inner = isParenthesized(operand) ? undefined : jointOf(operand);
    if (inner?.rank !== outer.rank || inner.assoc === outer.assoc) continue;
    if (operand === left) refuse(inner, outer);
    refuse(outer, inner);
  }
  const isUnary = left.type === "UnaryExpression" || left.type === "AwaitExpression";
  if (outer.at && outer.rank === POWER_RANK && isUnary && !isParenthesized(left)) {
    throw new CompileError(
      `Like \`**\`, \`${outer.text}\` refuses a unary left operand. Add parentheses: \`(-a) ${outer.text} b\` or \`-(a ${outer.text} b)\`.`,
      outer.at,
    );
  }
}

/** Checks what stands to the left of `OP=`. */
export function checkTarget(target: t.Node, use: OperatorUse): void {
  if (
    /^(?:(?:TS(?:As|Satisfies|NonNull)|Parenthesized)Expression|TSTypeAssertion)$/.test(target.type)
  )
    return checkTarget((target as t.TSAsExpression).expression, use);
  if (target.type === "Identifier" || target.type === "MemberExpression") return;
  throw new CompileError(
    `The left side of \`${use.spelling}\` must be a variable or a field. For a value alone, leave out the \`=\`.`,
    use.loc.start,
  );
}
