import type { types } from "@babel/core";
import { constantOf } from "../../2-analyze/constants.ts";
import {
  isMember,
  isReference,
  mayDiscriminate,
  subjectOfTypeof,
} from "../../2-analyze/references.ts";
import type { Request } from "../../3-lower/core/lowering.ts";
import { unwrapped } from "../../operators/directives.ts";
import { runtimeFunctionOf, type Operator } from "../../operators/operator.ts";
import type { Span } from "../text/edits.ts";
import { spanOfLoc } from "../text/layout.ts";
import { NARROWERS } from "./narrowing.ts";
import { exactTestOf, nativeTestOf } from "./native-tests.ts";
import { isTrusted, plainTestOf, type Trusted } from "./survey.ts";

/** Something to tell the user about a stretch of the source. */
export interface Remark extends Span {
  message: string;
}

/**
 * For TypeScript that leaves us: JavaScript's own test where that is the same, since it narrows as the
 * operator did. Otherwise the call stays, with a remark if it may narrow less.
 */
export function forTsc(
  operator: Operator,
  request: Request,
  remarks: Remark[],
  trusted: Trusted | undefined,
): types.Expression | undefined {
  const { lowering, site, operands, loc } = request;
  const [left, right] = operands;
  const name = runtimeFunctionOf(operator);
  const exact =
    name === "is" && isReference(left) && exactTestOf(lowering.t, left, right, site.scope);
  if (exact) return exact;
  const isVouchedFor = NARROWERS.includes(name) && isTrusted(trusted, right);
  const plain = isVouchedFor && plainTestOf(lowering.t, name, operands, site.scope);
  if (plain) return plain;
  const loss = operands.length === 2 && lossOf(name, request);
  if (loss && loc && isUsedLater(request)) remarks.push({ ...spanOfLoc(loc), message: loss });
  return undefined;
}

function lossOf(
  name: string,
  { lowering: { t }, site: { scope }, operands }: Request,
): string | undefined {
  if (!NARROWERS.includes(name)) return undefined;
  const subject = operands
    .slice(0, name === "equ" ? 2 : 1)
    .find((node) => subjectOfTypeof(node) ?? isReference(node));
  if (!subject) return undefined;
  const other = unwrapped(operands[subject === operands[0] ? 1 : 0]);
  if (subjectOfTypeof(subject) || mayDiscriminate(subject, scope))
    return `a call of ${name} narrows its argument, but not what that belongs to`;
  if (name === "is") {
    const isNative =
      nativeTestOf(t, subject, operands[1], scope) ?? t.isIdentifier(other, { name: "Array" });
    return isNative
      ? "a call of is narrows a little otherwise than instanceof and Array.isArray do"
      : undefined;
  }
  const values = name === "elem" && t.isArrayExpression(other) ? other.elements : [other];
  return values.every((value) => value && constantOf(value, scope))
    ? undefined
    : `a call of ${name} narrows fully only by a literal`;
}

/** What is never read again needs no narrowing. */
function isUsedLater({ lowering: { file }, site: { scope }, operands, loc }: Request): boolean {
  return operands.some((operand) => {
    let root: types.Node = subjectOfTypeof(operand) ?? operand;
    while (isMember(root) || root.type === "TSNonNullExpression")
      root = isMember(root) ? root.object : root.expression;
    if (root.type !== "Identifier") return root.type === "ThisExpression";
    const binding = scope.getBinding(root.name);
    const isLater = ({ node }: { node: types.Node }): boolean =>
      (node.start as number) > (loc?.end.index as number);
    const last = file
      .mentionsOf(root.name)
      .findLast((place) => !isLater(place) || place.scope.getBinding(root.name) === binding);
    return mayDiscriminate(root, scope) || (last !== undefined && isLater(last));
  });
}
