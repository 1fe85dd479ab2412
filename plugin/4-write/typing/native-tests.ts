import type { types } from "@babel/core";
import type { Scope } from "../../2-analyze/scope.ts";
import { constantOf } from "../../3-lower/specialize/constants.ts";
import { staticName } from "../../operators/directives.ts";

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
    (isPlainClass(constraint, scope)
      ? t.binaryExpression("instanceof", value, constraint)
      : undefined)
  );
}

/** A class of the platform or of this file. One with a static `check`, or that is a schema, tests in its own way. */
function isPlainClass(node: types.Node, scope: Scope, heirs: types.Node[] = []): boolean {
  if (node.type !== "Identifier") return false;
  const binding = scope.getBinding(node.name);
  if (!binding) return !NOT_BY_INSTANCE.has(node.name) && isPlatformClass(node.name);
  const declaration = binding.declaration.node;
  if (declaration.type !== "ClassDeclaration" || heirs.includes(declaration)) return false;
  const hasOwnTest = declaration.body.body.some(
    (member) =>
      "static" in member &&
      member.static &&
      "key" in member &&
      /^(?:check|~standard)$/.test(staticName(member.key)),
  );
  const { superClass } = declaration;
  return (
    !hasOwnTest && (!superClass || isPlainClass(superClass, binding.scope, [...heirs, declaration]))
  );
}

/** A global that a project declares itself could be any kind of constraint. */
function isPlatformClass(name: string): boolean {
  return (
    /^(?:HTML|SVG)\w*Element$|^(?:Element|Node|Text|File|Document)$|Event$/.test(name) ||
    (/^[A-Z]/.test(name) && Object(Reflect.get(globalThis, name)).prototype !== undefined)
  );
}
