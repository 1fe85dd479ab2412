import type { types } from "@babel/core";
import { withChildren } from "../../2-analyze/place.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import { fit, type Fragment } from "../text/fragments.ts";
import { print } from "../text/printer.ts";

// TypeScript narrows only references: a variable, or a path of fields from one.

type Member = types.MemberExpression | types.OptionalMemberExpression;

export function isMember(node: types.Node): node is Member {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isReference(node: types.Node): boolean {
  if (node.type === "TSNonNullExpression") return isReference(node.expression);
  if (!isMember(node))
    return (
      node.type === "ThisExpression" || (node.type === "Identifier" && node.name !== "undefined")
    );
  const isKey =
    !node.computed || /^(?:Identifier|StringLiteral|NumericLiteral)$/.test(node.property.type);
  return isKey && isReference(node.object);
}

/** `x`, if the node is `typeof x`. */
export function subjectOfTypeof(node: types.Node): types.Expression | undefined {
  const isTypeof = node.type === "UnaryExpression" && node.operator === "typeof";
  return isTypeof && isReference(node.argument) ? node.argument : undefined;
}

/** Whether a test of it may also narrow something else: its owner, or what was destructured beside it. */
export function mayDiscriminate(node: types.Node, scope: Scope): boolean {
  if (node.type === "TSNonNullExpression") return mayDiscriminate(node.expression, scope);
  if (node.type !== "Identifier") return isMember(node) && isReference(node);
  const declaration = scope.getBinding(node.name)?.declaration.node;
  if (declaration?.type === "VariableDeclarator")
    return (
      declaration.id.type !== "Identifier" ||
      Boolean(declaration.init && isMember(declaration.init))
    );
  const parameters: types.Node[] = declaration && "params" in declaration ? declaration.params : [];
  const isPlain = (parameter: types.Node): boolean =>
    parameter.type === "AssignmentPattern"
      ? isPlain(parameter.left)
      : parameter.type === "Identifier" && parameter.name === node.name;
  return parameters.length > 0 && !parameters.some(isPlain);
}

/** A type guard narrows the owner of its argument only through an optional chain. */
export function withOptionalLink(node: types.Expression): types.Expression {
  if (node.type === "TSNonNullExpression") return withOptionalLink(node.expression);
  const isPublic = isMember(node) && node.property.type !== "PrivateName";
  return isPublic
    ? ({ ...node, type: "OptionalMemberExpression", optional: true } as types.Expression)
    : node;
}

/** `.kind` on a `never` is an error, of type `any`. `["kind"]` is a `never`. */
export function withBrackets(t: typeof types, node: types.Expression): types.Expression {
  if (node.type === "TSNonNullExpression") return withBrackets(t, node.expression);
  if (!isMember(node) || node.computed || node.property.type !== "Identifier") return node;
  return { ...node, computed: true, property: t.stringLiteral(node.property.name) };
}

/** Whether it can be spelled a second time. An operator inside would double its text at each level. */
export function isRepeatable(t: typeof types, root: types.Node): boolean {
  let isPlain = true;
  t.traverseFast(root, (node) => void (isPlain &&= !node.extra?.isLowered && !t.isStatement(node)));
  return isPlain;
}

/** The node on one line, fitted to a place that needs this rank. */
export function spelled(t: typeof types, root: types.Node, rank: number): string {
  const unplaced = (node: types.Node): types.Node => ({
    ...withChildren(t, node, unplaced),
    loc: null,
    extra: { ...node.extra, operator: undefined },
  });
  const fragment: Fragment = print(unplaced(root), { t, code: "", copyOf: () => undefined });
  return fit(fragment, rank).join("");
}
