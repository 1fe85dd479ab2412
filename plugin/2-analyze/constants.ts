import type { types } from "@babel/core";
import { literalValue, unwrapped } from "../operators/directives.ts";
import type { Scope } from "./scope.ts";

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
