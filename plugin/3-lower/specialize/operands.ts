import type { types } from "@babel/core";
import { isStable } from "../../2-analyze/scope.ts";
import type { Site } from "../core/temporaries.ts";

/** An operand that specialised code reads several times, and evaluates once. */
export interface Held {
  /** The assignment that must come first, unless the operand can simply be read again. */
  step: types.Expression | undefined;
  read(): types.Expression;
}

export function hold(t: typeof types, site: Site, operand: types.Expression): Held {
  if ((t.isIdentifier(operand) && operand.name === site.stable) || isStable(operand, site.scope)) {
    // The first reading keeps the comments.
    let reads = 0;
    return {
      step: undefined,
      read: () => (reads++ === 0 ? operand : copyOf(t, operand)),
    };
  }
  const temporary = site.temporary();
  return {
    step: t.assignmentExpression("=", temporary, operand),
    read: () => t.identifier(temporary.name),
  };
}

function copyOf(t: typeof types, operand: types.Expression): types.Expression {
  if (operand.type !== "Identifier")
    return t.removeComments(t.cloneNode(operand)) as typeof operand;
  return { type: "Identifier", name: operand.name, loc: operand.loc };
}

/**
 * Always a sequence, even of one. It takes the operator's position, and so leaves the branches inside
 * without one: babel-plugin-istanbul then does not count them as the user's.
 */
export function afterSteps(
  t: typeof types,
  held: Held[],
  result: types.Expression,
): types.Expression {
  return t.sequenceExpression(
    [...held.map(({ step }) => step), result].filter((step) => step !== undefined),
  );
}
