import type { types } from "@babel/core";
import { childOf, type Place } from "../../2-analyze/place.ts";
import { operatorOf } from "../../3-lower/core/callee.ts";
import type { Lowering, Request } from "../../3-lower/core/lowering.ts";
import { unwrapped } from "../../operators/directives.ts";
import { runtimeFunctionOf, type Operator } from "../../operators/operator.ts";
import { UNARY_RANK } from "../../operators/precedence.ts";
import type { Ghost } from "../text/edits.ts";
import { withGhosts } from "../text/printer.ts";
import {
  GhostWriter,
  helperNamed,
  HELPERS,
  reportedAt,
  type CheckOptions,
} from "./ghost-writer.ts";
import { exactTestOf } from "./native-tests.ts";
import { patternProbes } from "./pattern-probes.ts";
import { isRepeatable, spelled } from "./spelling.ts";
import { questionAbout } from "./survey.ts";

// TypeScript narrows best by its own operators. So the type checker sees an operator as its call, which
// is checked and shown like any other, followed by ghost text that does the narrowing. No position in a
// ghost leads back to the source, so no error, hover or rename ever comes from one.
//
//     a equ "x"    (H.equ(…)(a, "x"), (H.noneIfText(a, "x"))) || a === "x"
//
// If `a` can only be a string or nullish, the left side leaves nothing of it, and `===` alone decides
// the types in both branches. Otherwise the left side can be true as well, which leaves `a` as it was.
//
// A bare call beside a comma is avoided. TypeScript would resolve it to find the type of any variable
// at all, and in a loop that makes the operand's own type circular. Nor does it narrow by an `&&`
// or `||` to the right of a comma.

/** The runtime's functions that narrow. */
export const NARROWERS = ["equ", "elem", "is"];

/** The operator's call with its ghosts, or nothing where the call says it all. */
export function narrowing(
  operator: Operator,
  request: Request,
  options: CheckOptions,
): types.Expression | undefined {
  const name = runtimeFunctionOf(operator);
  if (request.operands.length !== 2 || !NARROWERS.includes(name)) return undefined;
  const { t } = request.lowering;
  const call = request.call(request.operands);
  const [subject, other] = request.operands;
  const { pattern } = request;
  const probes =
    pattern?.literal && options.strict && isRepeatable(t, subject)
      ? patternProbes(spelled(t, subject, UNARY_RANK), pattern)
      : [];
  const callThrough = (helper: string): void => {
    call.callee = throughHelper(t, call.callee as types.Expression, helper, options, probes);
  };
  if (name !== "is" || !options.narrow) callThrough(name);
  else if (pattern?.literal) callThrough("matches");
  if (!request.operands.every((operand) => isRepeatable(t, operand))) return call;

  const question = options.isSurvey && other.loc && questionAbout(name, request, HELPERS);
  const asked = question ? reportedAt(other, `${question} === ""`) : [];
  const ghosts = new GhostWriter(request, options).write(name, call, asked);
  // No signature of `is` would refuse such a constraint, unless it is cast, and the ghost gives the result.
  const [value, constraint] = request.operands;
  const isSure =
    name === "is" &&
    unwrapped(constraint) === constraint &&
    exactTestOf(t, value, constraint, request.site.scope);
  if (ghosts && isSure && options.narrow && options.isUnseen) callThrough("equ");
  const test = name === "is" ? t.unaryExpression("void", call) : call;
  return ghosts ? withGhosts(test, { ...ghosts, operands: request.operands }) : call;
}

/** A call of a function form is checked as its operator is, if that must not narrow. */
export function keepFromNarrowing(
  { t, editor }: Lowering,
  call: Place<types.CallExpression>,
  operator: Operator,
): void {
  const name = runtimeFunctionOf(operator);
  const callee = childOf<types.Expression>(call, "callee");
  if (NARROWERS.includes(name)) editor.replace(callee, throughHelper(t, callee.node, name));
}

/** The helper of this name, in place of the callee. */
function throughHelper(
  t: typeof types,
  callee: types.Expression,
  name: string,
  { isUnseen }: Partial<CheckOptions> = {},
  probes: Ghost[] = [],
): types.Expression {
  const shown = t.callExpression(callee, [
    helperNamed(t, "anything"),
    name === "is" || name === "matches" ? t.nullLiteral() : t.arrayExpression([]),
  ]);
  const given = isUnseen ? callee : shown;
  const argument =
    probes.length > 0
      ? withGhosts(t.unaryExpression("void", given), { beside: probes, operands: [] })
      : given;
  return Object.assign(t.callExpression(helperNamed(t, name), [argument]), {
    extra: { operator: operatorOf(callee) },
  });
}
