import type { types } from "@babel/core";
import { literalValue, unwrapped } from "../../operators/directives.ts";
import type { Scope } from "../../2-analyze/scope.ts";

export type Primitive = string | number | boolean | null | undefined;

/** The value of a literal, boxed so that `undefined` can be one. */
export function constantOf(given: types.Node, scope: Scope): { value: Primitive } | undefined {
  const node = unwrapped(given);
  if (node.type === "NullLiteral") return { value: null };
  if (isGlobal(node, "undefined", scope)) return { value: undefined };
  if (
    node.type === "UnaryExpression" &&
    node.operator === "-" &&
    node.argument.type === "NumericLiteral"
  ) {
    return { value: -node.argument.value };
  }
  const isPlainLiteral = /^(?:String|Numeric|Boolean|Template)Literal$/.test(node.type);
  const value = isPlainLiteral ? (literalValue(node) as Primitive) : undefined;
  return value === undefined ? undefined : { value };
}

export function isGlobal(node: types.Node, name: string, scope: Scope): boolean {
  return node.type === "Identifier" && node.name === name && scope.isGlobal(name);
}

/** A standard global, reached past any variable of its name. */
export function globalNamed(t: typeof types, name: string, scope: Scope): types.Expression {
  const identifier = t.identifier(name);
  return isGlobal(identifier, name, scope)
    ? identifier
    : t.memberExpression(t.identifier("globalThis"), identifier);
}

export function isArray(t: typeof types, value: types.Expression, scope: Scope): types.Expression {
  const callee = t.memberExpression(globalNamed(t, "Array", scope), t.identifier("isArray"));
  return t.callExpression(callee, [value]);
}

export function literalOf(t: typeof types, value: Primitive): types.Expression {
  if (value === undefined) return t.unaryExpression("void", t.numericLiteral(0));
  if (typeof value === "string") return t.stringLiteral(value);
  // `valueToNode` spells Infinity as 1 / 0, so that it needs no global.
  return t.valueToNode(value);
}
