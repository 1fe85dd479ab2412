import type { types } from "@babel/core";
import { MOST_LEVELS, tooDeep } from "../../1-parse/depth.ts";
import type { OperatorUse, Run } from "../../1-parse/tree.ts";
import type { Pattern } from "../../2-analyze/pattern.ts";
import { isStable } from "../../2-analyze/scope.ts";
import { inSequence, joinLogical, MAX_NESTING } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { applyOperator } from "./apply.ts";
import { lowerAssignment } from "./assignment.ts";

export function lowerRun(
  lowering: Lowering,
  site: Site,
  run: Run,
  pattern?: Pattern,
): types.Expression {
  const { uses, operands } = run;
  const { assoc } = uses[0].operator;
  if (uses[0].assigns) return lowerAssignment(lowering, site, run, pattern);
  if (pattern) return applyOperator(lowering, site, { ...uses[0], pattern }, operands);
  if (assoc === "list") return applyOperator(lowering, site, uses[0], operands);
  const isChain = assoc === "chain" && uses.length > 1;
  return isChain ? lowerChain(lowering, site, run) : foldLeft(lowering, site, run);
}

/** How many applications stand inside one another in the result of a fold. */
const depths = new WeakMap<types.Node, number>();

/** `a OP b OP c` becomes `op(op(a, b), c)`. Code that will run is cut into steps where it is long. */
function foldLeft(lowering: Lowering, site: Site, { uses, operands }: Run): types.Expression {
  const { t } = lowering;
  const cuts = lowering.target.isBuilt;
  const steps: types.Expression[] = [];
  const start = operands[0]?.loc?.start;
  let result = operands[0] as types.Expression;
  uses.forEach((use, index) => {
    const operand = operands[index + 1] as types.Expression;
    if (cuts && index > 0 && index % MAX_NESTING === 0) {
      const soFar = site.temporary();
      steps.push(t.assignmentExpression("=", soFar, result));
      result = t.cloneNode(soFar);
    }
    const depth = 1 + Math.max(depths.get(result) ?? 0, depths.get(operand) ?? 0);
    if (depth >= MOST_LEVELS && uses.length > 1) throw tooDeep(uses[0].loc.start);
    const end = operand.loc?.end;
    result = applyOperator(lowering, site, use, [result, operand]);
    if (cuts) return;
    depths.set(result, depth);
    // An error about an inner application is placed at all of it.
    if (index < uses.length - 1) result.loc ??= { start, end } as types.SourceLocation;
  });
  return inSequence(t, [...steps, result]);
}

/** `a OP f() OP c` becomes `op(a, value = f()) && op(value, c)`. */
function lowerChain(lowering: Lowering, site: Site, { uses, operands }: Run): types.Expression {
  const { t } = lowering;
  /** The operand at its first use, and at any later one. */
  const hold = (operand: types.Expression): [first: types.Expression, again: types.Expression] => {
    if (isStable(operand, site.scope))
      return [operand, t.removeComments(t.cloneNode(operand)) as types.Expression];
    const temporary = site.temporary();
    return [t.assignmentExpression("=", temporary, operand), t.cloneNode(temporary)];
  };

  const link = (
    use: OperatorUse,
    left: types.Expression,
    [first, again]: ReturnType<typeof hold>,
  ): types.Expression => {
    if (use.operator.implementation.kind !== "newOp" || !t.isAssignmentExpression(first))
      return applyOperator(lowering, site, use, [left, first]);
    // A `newOp` may use an operand twice or never, so the assignments go before it.
    const [leftFirst, leftAgain] = left === operands[0] ? hold(left) : [left, left];
    const isHeld = leftFirst !== left;
    const test = applyOperator(lowering, site, use, [
      isHeld ? leftAgain : left,
      t.cloneNode(again),
    ]);
    return inSequence(t, [...(isHeld ? [leftFirst] : []), first, test]);
  };

  let left = operands[0] as types.Expression;
  const links = uses.map((use, index) => {
    const operand = operands[index + 1] as types.Expression;
    if (index === uses.length - 1) return applyOperator(lowering, site, use, [left, operand]);
    const right = hold(operand);
    const test = link(use, left, right);
    left = right[1];
    return test;
  });
  return joinLogical(t, "&&", links);
}
