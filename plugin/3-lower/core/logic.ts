import type { types } from "@babel/core";

/** Babel and the engines recurse over nested code, so what is longer than this is cut into parts. */
export const MAX_NESTING = 64;

/** `a && b && c`, grouped in halves where it is long. */
export function joinLogical(
  t: typeof types,
  operator: "&&" | "||",
  parts: types.Expression[],
): types.Expression {
  if (parts.length <= MAX_NESTING)
    return parts.reduce((left, right) => t.logicalExpression(operator, left, right));
  const half = parts.length >> 1;
  const halves = [parts.slice(0, half), parts.slice(half)];
  return joinLogical(
    t,
    operator,
    halves.map((some) => joinLogical(t, operator, some)),
  );
}

export function inSequence(t: typeof types, steps: types.Expression[]): types.Expression {
  return steps.length === 1 ? (steps[0] as types.Expression) : t.sequenceExpression(steps);
}
