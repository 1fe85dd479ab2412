import type { types } from "@babel/core";
import { isGlobal, type Primitive } from "../../2-analyze/constants.ts";
import type { Scope } from "../../2-analyze/scope.ts";

// Small nodes that several constructs write.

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
