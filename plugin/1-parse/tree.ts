import type { types as t } from "@babel/core";
import type { Position } from "../source/compile-error.ts";
import type { Operator } from "../operators/operator.ts";

// Our syntax rides on standard node types, marked in `extra`, so that Babel can clone the tree and
// work out its scopes. This module is the only one that knows which types.

/** One appearance of an operator, with its `not` if it has one. */
export interface OperatorUse {
  operator: Operator;
  /** The name as written, without `not`. */
  spelling: string;
  /** Whether `not` is written. The operator may be a negation in itself too. */
  withNot: boolean;
  loc: { start: Position; end: Position };
  /** JavaScript could also read this `===u` as a comparison with a variable `u`. */
  ambiguous: boolean;
}

/**
 * Operands joined by operators of one level: `uses[i]` stands between operands `i` and `i + 1`.
 * A run is flat, so its length does not add to the depth of the tree.
 */
export interface Run {
  operands: t.Expression[];
  uses: [OperatorUse, ...OperatorUse[]];
}

export interface MatchHead {
  /** Ours, or JavaScript's own. */
  operator: OperatorUse | "===" | "==" | "instanceof";
  /** The name given to the topic. Its declaration precedes the statement, in a block of their own. */
  topicName: string | undefined;
  /** The indices of `match`, of the `(`, of the `:`, of the `)` and of the `{`. */
  marks: Record<"keyword" | "open" | "colon" | "close" | "brace", number>;
}

export interface MatchLabel {
  /** `case if (…)`: a condition of its own, not a right operand. */
  isGuard: boolean;
  /** The indices of its parentheses. */
  open: number;
  close: number;
}

/** A run is a BinaryExpression. Operands past the second share a sequence on the right. */
export function writeRun(node: t.BinaryExpression, { operands, uses }: Run): void {
  const [first, ...rest] = operands as [t.Expression, t.Expression, ...t.Expression[]];
  node.left = first;
  node.operator = textOf(uses[0]) as t.BinaryExpression["operator"];
  node.right = rest.length === 1 ? rest[0] : sequenceOf(rest);
  node.extra = { ...node.extra, infixUses: uses };
}

function sequenceOf(expressions: t.Expression[]): t.SequenceExpression {
  const [first, last] = [expressions[0], expressions.at(-1)] as [t.Expression, t.Expression];
  const loc = first.loc && last.loc && { ...first.loc, end: last.loc.end };
  return { type: "SequenceExpression", expressions, start: first.start, end: last.end, loc };
}

export function usesOf(node: t.Node): Run["uses"] | undefined {
  return node.extra?.infixUses as Run["uses"] | undefined;
}

export function readRun(node: t.Node): Run | undefined {
  const uses = usesOf(node);
  if (!uses) return undefined;
  const { left, right } = node as t.BinaryExpression;
  const rest = uses.length === 1 ? [right] : (right as t.SequenceExpression).expressions;
  return { operands: [left as t.Expression, ...rest], uses };
}

/** A `match` is a SwitchStatement. Labels that share an arm are cases with no consequent. */
export function writeMatch(node: t.SwitchStatement, head: MatchHead): void {
  node.extra = { ...node.extra, matchHead: head };
}

export function readMatch(node: t.Node): MatchHead | undefined {
  return node.extra?.matchHead as MatchHead | undefined;
}

export function writeLabel(node: t.SwitchCase, label: MatchLabel): void {
  node.extra = { ...node.extra, matchLabel: label };
}

/** Gives nothing for `default`. */
export function readLabel(node: t.SwitchCase): MatchLabel | undefined {
  return node.extra?.matchLabel as MatchLabel | undefined;
}

export interface Arm {
  cases: t.SwitchCase[];
  /** The same cases, or none for `default`. */
  labels: t.SwitchCase[];
  body: t.BlockStatement;
}

export function armsOf(match: t.SwitchStatement): Arm[] {
  const arms: Arm[] = [];
  let cases: t.SwitchCase[] = [];
  for (const current of match.cases) {
    cases.push(current);
    const [body] = current.consequent as t.BlockStatement[];
    if (!body) continue;
    arms.push({ cases, labels: current.test ? cases : [], body });
    cases = [];
  }
  return arms;
}

export function markOurSyntax(program: t.Program): void {
  program.extra = { ...program.extra, hasInfixSyntax: true };
}

export function hasOurSyntax(program: t.Program): boolean {
  return program.extra?.hasInfixSyntax === true;
}

/** The use in its usual words: `is not`, `not elem`, `∈`. */
export function textOf({ operator, spelling, withNot }: OperatorUse): string {
  if (!withNot) return spelling;
  return operator.trailingNot ? `${spelling} not` : `not ${spelling}`;
}

export function isParenthesized(node: t.Node): boolean {
  return node.extra?.parenthesized === true;
}
