import type { types } from "@babel/core";
import type { Scope } from "../../2-analyze/scope.ts";
import { joinLogical } from "../core/logic.ts";
import { globalNamed, isArray } from "../core/nodes.ts";
import { typeofIs } from "./common-type.ts";

// What the runtime's `Length` and `Exact` do, for the value in a variable. Both may throw for a proxy.

/** The length to hold against the bounds, or -1. Code points are counted only where units cannot decide. */
export function lengthOf(
  t: typeof types,
  scope: Scope,
  value: string,
  [min, max]: number[],
): types.Expression {
  const read = (): types.Expression => t.identifier(value);
  const length = (owner = read()): types.Expression =>
    t.memberExpression(owner, t.identifier("length"));
  const replaced = t.callExpression(t.memberExpression(read(), t.identifier("replace")), [
    t.regExpLiteral("[\\ud800-\\udbff][\\udc00-\\udfff]", "g"),
    t.stringLiteral("_"),
  ]);
  const isSure = isWithin(t, length, [2 * (min as number), max]);
  return t.conditionalExpression(
    typeofIs(t, read(), "string"),
    length(t.conditionalExpression(isSure, read(), replaced)),
    t.conditionalExpression(isArray(t, read(), scope), length(), t.valueToNode(-1)),
  );
}

export function isWithin(
  t: typeof types,
  read: () => types.Expression,
  bounds: (number | undefined)[],
): types.Expression {
  const tests = bounds.flatMap((bound, index) =>
    bound === undefined
      ? []
      : t.binaryExpression(index ? "<=" : ">=", read(), t.valueToNode(bound)),
  );
  return joinLogical(t, "&&", tests);
}

export function hasNoOtherKey(
  t: typeof types,
  scope: Scope,
  value: string,
  keys: string[],
): types.Expression {
  const call = (
    owner: types.Expression,
    name: string,
    args: types.Expression[],
  ): types.Expression => t.callExpression(t.memberExpression(owner, t.identifier(name)), args);
  const key = (): types.Identifier => t.identifier("key");
  const isEnumerable = t.memberExpression(
    t.objectExpression([]),
    t.identifier("propertyIsEnumerable"),
  );
  const isNamed = keys.map((name) => t.binaryExpression("===", key(), t.stringLiteral(name)));
  const isHidden = t.unaryExpression("!", call(isEnumerable, "call", [t.identifier(value), key()]));
  const every = (list: string, test: types.Expression): types.Expression =>
    call(call(globalNamed(t, "Object", scope), list, [t.identifier(value)]), "every", [
      t.arrowFunctionExpression([key()], test),
    ]);
  // Together these are faster than `Reflect.ownKeys`.
  return t.logicalExpression(
    "&&",
    every("keys", keys.length > 0 ? joinLogical(t, "||", isNamed) : t.booleanLiteral(false)),
    every("getOwnPropertySymbols", isHidden),
  );
}
