import type { types } from "@babel/core";
import type { Scope } from "./scope.ts";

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
