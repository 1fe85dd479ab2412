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
  /** Whether it is `OP=`. Then `spelling` has the `=`, and `operator` the level of an assignment. */
  assigns?: boolean | undefined;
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
  /** Whether its arms are `=> value`. Then it stands in a block, which is the body of a DoExpression. */
  isValue: boolean;
  /** The indices of `match`, of the `(`, of the `:`, of the `)` and of the `{`. */
  marks: Record<"keyword" | "open" | "colon" | "close" | "brace", number>;
}

/** The indices of a pair of parentheses. */
interface Parentheses {
  open: number;
  close: number;
}

/** `case (value) if (condition)`. It has at least one of the two. */
export interface MatchLabel {
  value: Parentheses | undefined;
  condition: Parentheses | undefined;
}

/** A run is a BinaryExpression. Operands past the second share a sequence on the right. */
export function writeRun(node: t.BinaryExpression, { operands, uses }: Run): void {
  const [first, ...rest] = operands as [t.Expression, t.Expression, ...t.Expression[]];
  node.left = first;
  node.operator = textOf(uses[0]) as t.BinaryExpression["operator"];
  node.right =
    rest.length === 1
      ? rest[0]
      : { type: "SequenceExpression", expressions: rest, ...spanning(rest) };
  node.extra = { ...node.extra, infixUses: uses };
}

function spanning(expressions: t.Expression[]): Pick<t.Node, "start" | "end" | "loc"> {
  const [first, last] = [expressions[0], expressions.at(-1)] as [t.Expression, t.Expression];
  const loc = first.loc && last.loc && { ...first.loc, end: last.loc.end };
  return { start: first.start, end: last.end, loc };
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

type LabelPart = (Parentheses & { node: t.Expression }) | undefined;

/** A label with both parts has them on the two sides of an `&&`. */
export function writeLabel(node: t.SwitchCase, value: LabelPart, condition: LabelPart): void {
  const [left, right] = [value?.node, condition?.node];
  node.test =
    left && right
      ? { ...spanning([left, right]), type: "LogicalExpression", operator: "&&", left, right }
      : (left ?? right);
  const [first, second] = [value, condition].map(
    (part) => part && { open: part.open, close: part.close },
  );
  node.extra = { ...node.extra, matchLabel: { value: first, condition: second } };
}

export function partsOf(node: t.SwitchCase): Partial<Record<keyof MatchLabel, t.Expression>> {
  const label = readLabel(node);
  const test = node.test as t.LogicalExpression;
  if (label?.value && label.condition) return { value: test.left, condition: test.right };
  return label?.value ? { value: test } : label ? { condition: test } : {};
}

/** The right operand of a label that has no condition. */
export function unguardedValueOf(node: t.SwitchCase): t.Expression | undefined {
  const { value, condition } = partsOf(node);
  return condition ? undefined : value;
}

/** Gives nothing for `default`. */
export function readLabel(node: t.SwitchCase): MatchLabel | undefined {
  return node.extra?.matchLabel as MatchLabel | undefined;
}

export interface Arm {
  cases: t.SwitchCase[];
  /** The same cases, or none for `default`. */
  labels: t.SwitchCase[];
  /** A block. In a `match` that gives a value, an expression or a `throw`. */
  body: t.Statement;
}

export function armsOf(match: t.SwitchStatement): Arm[] {
  const arms: Arm[] = [];
  let cases: t.SwitchCase[] = [];
  for (const current of match.cases) {
    cases.push(current);
    const [body] = current.consequent;
    if (!body) continue;
    arms.push({ cases, labels: current.test ? cases : [], body });
    cases = [];
  }
  return arms;
}

export function isModuleSyntax(statement: t.Statement): boolean {
  if (statement.type === "ImportDeclaration") return (statement.importKind ?? "value") === "value";
  const isType = "exportKind" in statement && statement.exportKind === "type";
  return statement.type.startsWith("Export") && !isType;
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

/** Whether it is the opposite of its operator's function. A `not` before `∉` undoes that negation. */
export function isNegated(use: MatchHead["operator"]): boolean {
  return typeof use === "object" && use.withNot !== Boolean(use.operator.negated);
}

export function isParenthesized(node: t.Node): boolean {
  return node.extra?.parenthesized === true;
}
