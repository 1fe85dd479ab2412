import type { types } from "@babel/core";
import type { Run } from "../syntax/tree.ts";
import { applyOperator } from "./apply.ts";
import type { Lowering } from "./context.ts";
import { inSequence, isStable } from "./expand.ts";
import { joinLogical, MAX_NESTING } from "./logic.ts";
import type { Site } from "./temporaries.ts";

export function lowerRun(lowering: Lowering, site: Site, run: Run): types.Expression {
  const { uses, operands } = run;
  const { assoc } = uses[0].operator;
  if (uses.length === 1 || assoc === "list")
    return applyOperator(lowering, site, uses[0], operands);
  return assoc === "chain" ? lowerChain(lowering, site, run) : foldLeft(lowering, site, run);
}

/** `a OP b OP c` becomes `op(op(a, b), c)`. */
function foldLeft(lowering: Lowering, site: Site, { uses, operands }: Run): types.Expression {
  const { t } = lowering;
  const steps: types.Expression[] = [];
  let result = operands[0] as types.Expression;
  uses.forEach((use, index) => {
    if (index > 0 && index % MAX_NESTING === 0) {
      const soFar = site.temporary();
      steps.push(t.assignmentExpression("=", soFar, result));
      result = t.cloneNode(soFar);
    }
    result = applyOperator(lowering, site, use, [result, operands[index + 1] as types.Expression]);
  });
  return inSequence(t, [...steps, result]);
}

/** `a OP b OP c` becomes `(x = a, y = b, op(x, y)) && op(y, c)`. */
function lowerChain(lowering: Lowering, site: Site, { uses, operands }: Run): types.Expression {
  const { t } = lowering;
  const hold = (operand: types.Expression, steps: types.Expression[]): types.Expression => {
    if (isStable(operand, site.scope)) return operand;
    const temporary = site.temporary();
    steps.push(t.assignmentExpression("=", temporary, operand));
    return t.cloneNode(temporary);
  };

  let previous: types.Expression | undefined;
  const links = uses.map((use, index) => {
    const steps: types.Expression[] = [];
    const left = previous ? t.cloneNode(previous) : hold(operands[0] as types.Expression, steps);
    const operand = operands[index + 1] as types.Expression;
    previous = index === uses.length - 1 ? operand : hold(operand, steps);
    return inSequence(t, [...steps, applyOperator(lowering, site, use, [left, previous])]);
  });
  return joinLogical(t, "&&", links);
}
