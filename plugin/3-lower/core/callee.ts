import type { types } from "@babel/core";
import type { Loc } from "./editor.ts";

/** Marks the callee that stands for an operator, so that errors, hover and stack traces lead there. */
export function standingFor(
  operator: Loc | null | undefined,
  callee: types.Expression,
): types.Expression {
  // A stack trace points at the callee, or at the parenthesis after it. Both map to the operator.
  callee.loc = operator && ({ start: operator.start, end: operator.start } as types.SourceLocation);
  callee.extra = { operator };
  // A reader reaches an imported operator as a member of its module.
  if (callee.type === "MemberExpression" && !callee.computed) callee.property.extra = { operator };
  return callee;
}

export function operatorOf(callee: types.Node): Loc | undefined {
  return (callee.extra?.operator as Loc | null | undefined) ?? undefined;
}
