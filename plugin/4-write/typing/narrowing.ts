import type { types } from "@babel/core";
import { hasStructure, type Pattern } from "../../2-analyze/pattern.ts";
import { childOf, nodeAt, type Place } from "../../2-analyze/place.ts";
import { isReference } from "../../2-analyze/references.ts";
import type { Warnings } from "../../2-analyze/warnings/warnings.ts";
import { operatorOf } from "../../3-lower/core/callee.ts";
import type { Lowering, Request } from "../../3-lower/core/lowering.ts";
import { unwrapped } from "../../operators/directives.ts";
import { runtimeFunctionOf, type Operator } from "../../operators/operator.ts";
import { UNARY_RANK } from "../../operators/precedence.ts";
import { TYPESCRIPT_FILE } from "../../source/file-kinds.ts";
import { ghost, type Ghost } from "../text/edits.ts";
import { asExpression, withGhosts, type Ghosts } from "../text/printer.ts";
import { slipsIn } from "./coverage.ts";
import { describeAsText, isUntypedPredicate } from "./descriptions.ts";
import { atomsOf, partAt } from "./paths.ts";
import { Echoes } from "./echoes.ts";
import {
  GhostWriter,
  helperNamed,
  HELPERS,
  reportedAt,
  type CheckOptions,
} from "./ghost-writer.ts";
import { exactTestOf } from "./native-tests.ts";
import { patternProbes } from "./pattern-probes.ts";
import { isRepeatable, spelled, withOptionalLink } from "./spelling.ts";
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
  warnings: Warnings | undefined,
  code: string,
): types.Expression | undefined {
  const name = runtimeFunctionOf(operator);
  if (request.operands.length !== 2 || !NARROWERS.includes(name)) return undefined;
  const { t } = request.lowering;
  const call = request.call(request.operands);
  const [subject, other] = request.operands;
  const { pattern } = request;
  const probes =
    pattern && hasStructure(pattern) && isRepeatable(t, subject)
      ? probesOf(t, concreteOf(request.lowering, subject), pattern, options, warnings)
      : [];
  const echoes = options.isInEditor ? echoesOf(name, request, code) : [];
  probes.push(...echoes);
  const callThrough = (helper: string): void => {
    call.callee = throughHelper(t, call.callee as types.Expression, helper, options, probes);
  };
  const structural =
    name === "is" &&
    options.narrow &&
    pattern &&
    byStructure(request.lowering, subject, pattern, probes);
  if (structural)
    return withGhosts(t.unaryExpression("void", call), {
      ...structural,
      operands: request.operands,
    });
  const helper = name !== "is" || !options.narrow ? name : pattern?.literal && "matches";
  if (helper) callThrough(helper);
  if (!request.operands.every((operand) => isRepeatable(t, operand))) return call;

  const question = options.isSurvey && other.loc && questionAbout(name, request, HELPERS);
  const asked = question ? reportedAt(other, `${question} === ""`) : [];
  if (!helper) asked.push(...echoes);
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

function echoesOf(name: string, { lowering, operands, pattern }: Request, code: string): Ghost[] {
  const { t } = lowering;
  const [left, right] = operands;
  const [subject, other] =
    name === "equ" && t.isStringLiteral(left) ? [right, left] : [left, right];
  if (!isRepeatable(t, subject)) return [];
  const echoes = new Echoes(t, code, spelled(t, subject, UNARY_RANK));
  if (pattern) return echoes.ofPattern(pattern);
  return name === "elem" ? echoes.ofList(other) : echoes.ofValue(other);
}

/**
 * The true branch gets what the pattern keeps, and the false one loses only the members that fit whole.
 * A predicate's parameter gets the type of its part.
 */
function byStructure(
  lowering: Lowering,
  subject: types.Expression,
  pattern: Pattern,
  probes: Ghost[],
): Omit<Ghosts, "operands"> | undefined {
  if (!hasStructure(pattern) || !isReference(subject)) return undefined;
  const { t } = lowering;
  const value = concreteOf(lowering, subject);
  const description = describeAsText(t, pattern, value);
  for (const { pattern: part, path } of atomsOf(pattern)) {
    const predicate = nodeAt(part.place);
    if (!isUntypedPredicate(t, predicate)) continue;
    const tested = partAt(`${HELPERS}.keep(${value}, ${description})`, path);
    const operands = [asExpression([ghost(tested)]), predicate];
    lowering.editor.replace(part.place, t.callExpression(helperNamed(t, "on"), operands));
  }
  const narrowTo = (helper: string): string =>
    `${HELPERS}.like(${spelled(t, withOptionalLink(subject), UNARY_RANK)}, ${HELPERS}.${helper}(${value}, ${description}))`;
  return {
    beside: [...probes, `, ${HELPERS}.maybe`],
    after: ` && ${narrowTo("keep")} || ${narrowTo("taken")}`,
  };
}

/** Under `satisfies`, a value of a type parameter has the type of its constraint, if that is a union. */
function concreteOf({ t, file }: Lowering, subject: types.Expression): string {
  const suffix = TYPESCRIPT_FILE.test(file.filename ?? "") ? " satisfies unknown" : "";
  return `${HELPERS}.concrete(${spelled(t, subject, UNARY_RANK)}${suffix})`;
}

function probesOf(
  t: typeof types,
  subject: string,
  pattern: Pattern,
  { strict }: CheckOptions,
  warnings: Warnings | undefined,
): Ghost[] {
  const refusals = strict ? patternProbes(subject, pattern) : [];
  return [...refusals, ...(warnings ? slipsIn(t, subject, pattern, warnings, refusals) : [])];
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
