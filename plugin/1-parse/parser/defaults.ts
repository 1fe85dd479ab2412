import type { types as t } from "@babel/core";
import { isParenthesized, usesOf } from "../tree.ts";

// Babel reads `(x = a or b) => …` and `[x = a or b] = …` as expressions first, and there a low
// operator groups as `(x = a) or b`. Once they turn out to be patterns, the default is `a or b`.

/** Whether `node` is a run whose leftmost operand is an assignment. */
export function hidesDefault(node: t.Node): boolean {
  if (!usesOf(node) || isParenthesized(node)) return false;
  const { left } = node as t.BinaryExpression;
  const isDefault = left.type === "AssignmentExpression" && left.operator === "=";
  return isDefault ? !isParenthesized(left) : hidesDefault(left);
}

/** Turns `(x = a) or b` into `x = (a or b)`, in place: the parent already holds the node. */
export function hoistDefault(node: t.Node): void {
  const outer = node as t.BinaryExpression;
  if (usesOf(outer.left)) hoistDefault(outer.left);
  const { left: target, right: value } = outer.left as t.AssignmentExpression;

  const run: t.BinaryExpression = Object.assign(Object.create(Object.getPrototypeOf(outer)), {
    type: outer.type,
    start: (value.extra?.parenStart as number | undefined) ?? value.start,
    end: outer.end,
    loc: outer.loc && value.loc && { ...outer.loc, start: value.loc.start },
    left: value,
    operator: outer.operator,
    right: outer.right,
    extra: outer.extra,
  });
  Object.assign(node, { type: "AssignmentExpression", operator: "=", left: target, right: run });
  delete node.extra;
}
