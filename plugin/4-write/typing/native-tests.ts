import type { types } from "@babel/core";
import { isBuiltInClass, isPlainClass } from "../../2-analyze/classes.ts";
import { constantOf } from "../../2-analyze/constants.ts";
import type { Scope } from "../../2-analyze/scope.ts";

const TYPES = new Set(["String", "Boolean", "BigInt", "Symbol", "Function"]);
/** The classes for which `is` has a rule of its own. */
const NOT_BY_INSTANCE = new Set([...TYPES, "Number", "Object", "Array"]);

/** JavaScript's own test that gives the same answer as `value is constraint` for every value. */
export function exactTestOf(
  t: typeof types,
  value: types.Expression,
  constraint: types.Expression,
  scope: Scope,
): types.BinaryExpression | undefined {
  if (constantOf(constraint, scope)) return t.binaryExpression("===", value, constraint);
  if (
    !t.isIdentifier(constraint) ||
    !TYPES.has(constraint.name) ||
    !scope.isGlobal(constraint.name)
  )
    return undefined;
  return t.binaryExpression(
    "===",
    t.unaryExpression("typeof", value),
    t.stringLiteral(constraint.name.toLowerCase()),
  );
}

/** The same, or one that differs only for values that a type cannot tell apart, as those of another realm. */
export function nativeTestOf(
  t: typeof types,
  value: types.Expression,
  constraint: types.Expression,
  scope: Scope,
): types.Expression | undefined {
  return (
    exactTestOf(t, value, constraint, scope) ??
    (isPlainClass(constraint, scope, isPlatformClass)
      ? t.binaryExpression("instanceof", value, constraint)
      : undefined)
  );
}

/** A global that a project declares itself could be any kind of constraint. */
function isPlatformClass(name: string): boolean {
  if (NOT_BY_INSTANCE.has(name)) return false;
  return (
    isBuiltInClass(name) ||
    name.endsWith("Event") ||
    (/^[A-Z]/.test(name) && Object(Reflect.get(globalThis, name)).prototype !== undefined)
  );
}
