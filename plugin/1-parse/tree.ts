import type { types as t } from "@babel/core";
import type { Position } from "../source/compile-error.ts";
import type { Operator } from "../operators/operator.ts";

// Our syntax rides on standard node types, marked in `extra`, so that Babel can clone the tree and
// work out its scopes. Only this module and the `-tree` ones beside it know which types.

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

export function spanning(expressions: t.Expression[]): Pick<t.Node, "start" | "end" | "loc"> {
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

/** `(⊕)`, an operator as a function, is an empty function expression. */
export function writeSection(node: t.FunctionExpression, section: OperatorUse): void {
  const body = { type: "BlockStatement", body: [], directives: [] };
  Object.assign(node, { id: null, params: [], body, async: false, generator: false });
  node.extra = { ...node.extra, section };
}

export function readSection(node: t.Node): OperatorUse | undefined {
  return node.extra?.section as OperatorUse | undefined;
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
export function isNegated(use: OperatorUse): boolean {
  return use.withNot !== Boolean(use.operator.negated);
}

export function isParenthesized(node: t.Node): boolean {
  return node.extra?.parenthesized === true;
}
