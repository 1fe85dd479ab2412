import type { types } from "@babel/core";
import { isGlobal } from "../../2-analyze/constants.ts";
import { isReference, subjectOfTypeof } from "../../2-analyze/references.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import { joinLogical } from "../../3-lower/core/logic.ts";
import type { Request } from "../../3-lower/core/lowering.ts";
import { isArray } from "../../3-lower/core/nodes.ts";
import { unwrapped } from "../../operators/directives.ts";
import { UNARY_RANK } from "../../operators/precedence.ts";
import type { Position } from "../../source/compile-error.ts";
import { nativeTestOf } from "./native-tests.ts";
import { spelled } from "./spelling.ts";

// `eject --trust-types` writes JavaScript's own test where the types say that it means the same. To learn
// where that is, `check` is run as a survey: each such operator draws a marked error at its right operand.
// That serves every version of TypeScript, and an operator that was not checked stays a call.

/** The right operands of the operators that a survey has vouched for. */
export type Trusted = ReadonlySet<string>;

export function placeKey({ line, column }: Pick<Position, "line" | "column">): string {
  return `${line}:${column}`;
}

export function isTrusted(trusted: Trusted | undefined, { loc }: types.Node): boolean {
  return loc != null && trusted?.has(placeKey(loc.start)) === true;
}

/** The call of a helper that gives the mark if the types allow `plainTestOf`. */
export function questionAbout(
  name: string,
  { lowering: { t }, site: { scope }, operands: [left, right] }: Request,
  helpers: string,
): string | undefined {
  const text = (node: types.Node): string => spelled(t, node, UNARY_RANK);
  if (name === "equ") return `${helpers}.markIfText(${text(left)}, ${text(right)})`;
  if (name === "elem") {
    const others = listedFor(t, left, right)?.map(text).join(", ");
    return others && `${helpers}.markIfText(${text(left)}, ${helpers}.oneOf(${others}))`;
  }
  if (isGlobal(right, "Array", scope)) return `${helpers}.markUnlessReadonly(${text(left)})`;
  return nativeTestOf(t, left, right, scope) && `${helpers}.markIfObject(${text(left)})`;
}

/** JavaScript's own form of an operator that has been vouched for. */
export function plainTestOf(
  t: typeof types,
  name: string,
  [left, right]: Request["operands"],
  scope: Scope,
): types.Expression | undefined {
  const equals = (other: types.Expression): types.Expression =>
    t.binaryExpression("===", left, other);
  if (name === "equ") return equals(right);
  if (name === "elem") {
    const listed = listedFor(t, left, right);
    return listed && joinLogical(t, "||", listed.map(equals));
  }
  return isGlobal(right, "Array", scope)
    ? isArray(t, left, scope)
    : nativeTestOf(t, left, right, scope);
}

/** A chain of `===` reads its subject again for each element, and stops at the first hit. */
function listedFor(
  t: typeof types,
  subject: types.Node,
  list: types.Node,
): types.Expression[] | undefined {
  const array = unwrapped(list);
  const elements = t.isArrayExpression(array) ? array.elements : [];
  const arePlain = elements.every((each) => each && (t.isStringLiteral(each) || isReference(each)));
  return arePlain && elements.length > 0 && isReference(subjectOfTypeof(subject) ?? subject)
    ? (elements as types.Expression[])
    : undefined;
}
