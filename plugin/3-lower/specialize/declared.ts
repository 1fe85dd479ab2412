import type { types } from "@babel/core";
import { hoisterOf } from "../../2-analyze/boundary.ts";
import { childOf, findAbove, hasType, type Place } from "../../2-analyze/place.ts";
import { unwrapped } from "../../operators/directives.ts";
import type { Lowering } from "../core/lowering.ts";
import { writeCompiler } from "./check-writer.ts";
import { namesParts, writeComparer } from "./comparer-writer.ts";
import { planOf, type Plan, type Surroundings } from "../../2-analyze/pattern.ts";
import { isInert, markPure } from "./purity.ts";

// A constraint is still built as written, for its text, its messages and its unknown parts. It is then
// handed straight-line code, which the modules that import it use too.

/** Finds each `const User = Shape({ … })` whose outermost call the compiler knows. */
export function noteDeclaredConstraints({ file, uses, constraints }: Lowering): void {
  const references = uses.imports.flatMap(({ names }) => names.flatMap((name) => name.references));
  for (const { key, parent: call, scope } of references.map(({ place }) => place)) {
    const declarator = key === "callee" && call && declaratorOf(call);
    if (!declarator || hoisterOf(file, call)) continue;
    const plan = planOf(call.node, { scope, runtimeExports: uses.runtimeExports });
    if (plan.kind !== "unknown") constraints.add(declarator);
  }
}

/** Compiles the constraint that a call of the runtime's declares, or that it gives to `equalBy`. */
export function compileConstraintIn(
  lowering: Lowering,
  call: Place<types.CallExpression>,
  name: string,
): void {
  const { file, uses, editor, constraints } = lowering;
  const isGiven = name === "equalBy" && call.node.arguments.length === 1;
  const declarator = declaratorOf(call);
  if (!(isGiven || declarator) || hoisterOf(file, call)) return;
  const place = (isGiven ? childOf(call, "arguments", 0) : call) as Place<types.Expression>;
  const around = { scope: call.scope, runtimeExports: uses.runtimeExports };
  const plan = planOf(place.node, around);

  let result = place.node;
  if (declarator && constraints.has(declarator) && plan.kind !== "unknown")
    result = withCheck(lowering, result, plan);
  if (namesParts(plan, around) && mayBeCompared(lowering, call))
    result = withComparer(lowering, result, plan, around);
  if (result === place.node) return;
  const mayBeUnused =
    !isGiven && call.scope === file.program.scope && isInert(lowering, place.node);
  editor.replace(place, mayBeUnused ? markPure(lowering, result) : result);
}

export function withCheck(
  lowering: Lowering,
  constraint: types.Expression,
  plan: Plan,
): types.Expression {
  const { t, file } = lowering;
  // Inside a component, its `try` and its loops would make React Compiler give up.
  const writer = lowering.fileFunction("check", () => writeCompiler(t, file.program.scope, plan));
  return callMethod(t, constraint, "~compile", writer);
}

function withComparer(
  lowering: Lowering,
  constraint: types.Expression,
  plan: Plan,
  around: Surroundings,
): types.Expression {
  const writer = lowering.fileFunction("compare", () => writeComparer(lowering.t, plan, around));
  return callMethod(lowering.t, constraint, "~compare", writer);
}

/** Whether this file calls `equalBy`, or could export the constraint to one that does. */
function mayBeCompared({ file, uses }: Lowering, { scope }: Place): boolean {
  const mayExport =
    file.hasName("exports") ||
    file.hasName("module") ||
    file.statements.some(({ node }) => node.type.includes("Export"));
  if (mayExport && scope.functionScope === file.program.scope) return true;
  return uses.imports.some(({ names }) =>
    names.some(({ references }) => references.some(({ exported }) => exported === "equalBy")),
  );
}

function callMethod(
  t: typeof types,
  constraint: types.Expression,
  name: string,
  writer: types.Expression,
): types.Expression {
  return t.callExpression(t.memberExpression(constraint, t.stringLiteral(name), true), [writer]);
}

function declaratorOf({ parent }: Place): types.Node | undefined {
  const outer = parent && findAbove(parent, ({ node }) => unwrapped(node) === node);
  return hasType(outer, "VariableDeclarator") && outer.node.id.type === "Identifier"
    ? outer.node
    : undefined;
}
