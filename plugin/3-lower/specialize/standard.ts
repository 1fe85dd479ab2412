import type { types } from "@babel/core";
import type { ConstructOf } from "../../2-analyze/constructs.ts";
import { isStable } from "../../2-analyze/scope.ts";
import { standingFor } from "../core/callee.ts";
import type { Lowering, Request } from "../core/lowering.ts";
import { afterSteps, hold } from "./operands.ts";

/** `x |> f` becomes `f(x)`. Where reading `f` first could change anything, `x` goes into a temporary. */
export function specializePipe({
  lowering: { t },
  site,
  operands: [value, stage],
  loc,
}: Request): types.Expression {
  const isInert = isStable(stage, site.scope) || t.isArrowFunctionExpression(stage);
  const held = isInert ? undefined : hold(t, site, value);
  // The stage is a value, so its call gives no `this`, and is no direct `eval`.
  const isPlain =
    t.isArrowFunctionExpression(stage) ||
    t.isCallExpression(stage) ||
    (t.isIdentifier(stage) && stage.name !== "eval");
  const callee = isPlain ? stage : t.sequenceExpression([t.numericLiteral(0), stage]);
  const call = t.callExpression(isPlain ? callee : standingFor(loc, callee), [
    held?.read() ?? value,
  ]);
  return held?.step ? afterSteps(t, [held], call) : call;
}

/** `for (const i of a ..< b)` becomes `for (let { "~first": i, end: _end } = range(a, b); i < _end; i++)`. */
export function countThrough(
  { t, names, editor }: Lowering,
  { place, isInclusive }: ConstructOf<"rangeLoop">,
): void {
  const { left, right, body } = place.node;
  const { name } = (left as types.VariableDeclaration).declarations[0]?.id as types.Identifier;
  const end = names.next("end");
  const bounds = t.objectPattern([
    t.objectProperty(t.stringLiteral("~first"), t.identifier(name)),
    t.objectProperty(t.identifier("end"), t.identifier(end)),
  ]);
  const loop = t.forStatement(
    t.variableDeclaration("let", [t.variableDeclarator(bounds, right)]),
    t.binaryExpression(isInclusive ? "<=" : "<", t.identifier(name), t.identifier(end)),
    t.updateExpression("++", t.identifier(name)),
    body,
  );
  editor.replace(place, loop);
}
