import type { types } from "@babel/core";
import { constantOf } from "../../2-analyze/constants.ts";
import type { ConstructOf } from "../../2-analyze/constructs.ts";
import { isStable } from "../../2-analyze/scope.ts";
import { standingFor } from "../core/callee.ts";
import { joinLogical } from "../core/logic.ts";
import type { Lowering, Request } from "../core/lowering.ts";
import { typeofIs } from "./common-type.ts";
import { afterSteps, hold, type Held } from "./operands.ts";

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

/** The call that makes a range, marked for an operator that has it as its operand. */
export function markedRange({ operands, call }: Request, below: "<" | "<="): types.Expression {
  return Object.assign(call(operands), { extra: { below } });
}

/** `x is a ..< b` and `x ∈ a ..< b` become comparisons where all three are numbers. No range is made. */
export function specializeInRange(
  { lowering: { t }, site, operands: [operand, range], call }: Request,
  members: "interval" | "counted",
): types.Expression | undefined {
  const below = range.extra?.below as "<" | "<=" | undefined;
  if (!below || !t.isCallExpression(range)) return undefined;
  const nodes = [operand, ...range.arguments] as types.Expression[];
  const held = nodes.map((node) => hold(t, site, node));
  const [value, start, end] = held as [Held, Held, Held];
  const isNumber = ({ read }: Held): types.Expression => typeofIs(t, read(), "number");
  const bounds = [start, end].filter(
    (_, index) => typeof constantOf(nodes[index + 1] as types.Node, site.scope)?.value !== "number",
  );
  const guards =
    members === "counted"
      ? [
          ...[value, ...bounds].map(isNumber),
          ...[value, start].map(({ read }) => isSmallInteger(t, read)),
        ]
      : bounds.map(isNumber);
  const test = joinLogical(t, "&&", [
    ...(members === "interval" ? [isNumber(value)] : []),
    t.binaryExpression(">=", value.read(), start.read()),
    t.binaryExpression(below, value.read(), end.read()),
  ]);
  if (guards.length === 0)
    return t.inheritsComments(afterSteps(t, held, test), range) as types.Expression;
  const made = t.inheritsComments(
    t.callExpression(range.callee, [start.read(), end.read()]),
    range,
  );
  const fallback = call([value.read(), made as types.Expression]);
  return afterSteps(t, held, t.conditionalExpression(joinLogical(t, "&&", guards), test, fallback));
}

/** Counting from such a number reaches each integer above it. The runtime knows about other numbers. */
function isSmallInteger(t: typeof types, read: Held["read"]): types.Expression {
  return t.binaryExpression("===", t.binaryExpression("|", read(), t.numericLiteral(0)), read());
}

/**
 * `for (const i of a ..< b)` becomes `for (let _start = a, _end = b, i = _start; i < _end; i++)`. For bounds
 * that are not plain numbers, `i` starts at the range's `"~first"`, so that the range checks them.
 */
export function countThrough(
  { t, names, editor }: Lowering,
  { place, isInclusive }: ConstructOf<"rangeLoop">,
): void {
  const { left, right, body } = place.node;
  const { name } = (left as types.VariableDeclaration).declarations[0]?.id as types.Identifier;
  const { callee, arguments: bounds } = right as types.CallExpression;
  const [counter, start, end] = [name, names.next("start"), names.next("end")].map(
    (each) => () => t.identifier(each),
  ) as [() => types.Identifier, () => types.Identifier, () => types.Identifier];
  const range = t.inheritsComments(t.callExpression(callee, [start(), end()]), right);
  const arePlain = joinLogical(t, "&&", [
    typeofIs(t, start(), "number"),
    typeofIs(t, end(), "number"),
    isSmallInteger(t, start),
  ]);
  const first = t.memberExpression(range as types.Expression, t.stringLiteral("~first"), true);
  const loop = t.forStatement(
    t.variableDeclaration("let", [
      t.variableDeclarator(start(), bounds[0] as types.Expression),
      t.variableDeclarator(end(), bounds[1] as types.Expression),
      t.variableDeclarator(counter(), t.conditionalExpression(arePlain, start(), first)),
    ]),
    t.binaryExpression(isInclusive ? "<=" : "<", counter(), end()),
    t.updateExpression("++", counter()),
    body,
  );
  editor.replace(place, loop);
}
