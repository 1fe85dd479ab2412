import type { types } from "@babel/core";
import { hoisterOf } from "../../2-analyze/boundary.ts";
import { findAbove, hasType as isNode, type Place } from "../../2-analyze/place.ts";
import { unwrapped } from "../../operators/directives.ts";
import type { Lowering } from "../lowering.ts";
import { isLoweredPattern } from "../patterns.ts";
import { cached } from "./cached.ts";
import { writeCompiler } from "./check-writer.ts";
import { hasType } from "./common-type.ts";
import { commonTest, completeTest } from "./leaves.ts";
import { afterSteps, hold } from "./operands.ts";
import { matchPattern } from "./patterns.ts";
import { planOf, unknownPlansIn, type Plan } from "./plan.ts";
import type { Request } from "./request.ts";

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

/** Gives such a call a straight-line check, which the modules that import it use too. */
export function compileDeclaredConstraint(
  lowering: Lowering,
  call: Place<types.CallExpression>,
): void {
  const declarator = declaratorOf(call);
  if (!declarator || !lowering.constraints.has(declarator)) return;
  const plan = planOf(call.node, {
    scope: call.scope,
    runtimeExports: lowering.uses.runtimeExports,
  });
  if (plan.kind !== "unknown") lowering.editor.replace(call, compiled(lowering, call.node, plan));
}

function declaratorOf({ parent }: Place): types.Node | undefined {
  const outer = parent && findAbove(parent, ({ node }) => unwrapped(node) === node);
  return isNode(outer, "VariableDeclarator") && outer.node.id.type === "Identifier"
    ? outer.node
    : undefined;
}

/** The constraint is still built as written, for its text, its messages and its unknown parts. */
function compiled(lowering: Lowering, constraint: types.Expression, plan: Plan): types.Expression {
  const { t, file } = lowering;
  // Inside a component, its `try` and its loops would make React Compiler give up.
  const writer = lowering.fileFunction("check", () => writeCompiler(t, file.program.scope, plan));
  const method = t.memberExpression(constraint, t.stringLiteral("~compile"), true);
  return t.callExpression(method, [writer]);
}

export function specializeIs({
  lowering,
  site,
  operands: [operand, constraint],
  call,
}: Request): types.Expression | undefined {
  const { t, file, uses } = lowering;
  const { scope } = site;
  const around = { scope, runtimeExports: uses.runtimeExports };
  const check = (checker: types.Expression, value: types.Expression): types.Expression =>
    t.callExpression(t.memberExpression(checker, t.identifier("check")), [value]);

  const plan = planOf(constraint, around);
  if (plan.kind === "unknown") {
    // A call of its own lets the engine inline this check. The one inside `is` serves them all.
    const binding = t.isIdentifier(constraint) ? scope.getBinding(constraint.name) : undefined;
    if (binding?.kind !== "import" && binding?.kind !== "const") return undefined;
    // The operand comes first: the constant may be initialised only while it awaits.
    const value = hold(t, site, operand);
    if (binding.kind === "const" && lowering.constraints.has(binding.declaration.node)) {
      const direct = check(constraint, value.read());
      return value.step ? afterSteps(t, [value], direct) : direct;
    }
    const again = (): types.Expression => t.identifier((constraint as types.Identifier).name);
    const isOurs = t.logicalExpression(
      "&&",
      constraint,
      t.memberExpression(again(), t.stringLiteral("~compile"), true),
    );
    return afterSteps(
      t,
      [value],
      t.conditionalExpression(isOurs, check(again(), value.read()), call([value.read(), again()])),
    );
  }

  if (isLoweredPattern(constraint)) return matchPattern(lowering, operand, constraint, plan);

  // It is built once, and again only if one of the file's variables in it has changed.
  const variables = unknownPlansIn(plan).map(({ node }) => node);
  const isTopLevel = (node: types.Node): node is types.Identifier =>
    t.isIdentifier(node) && scope.getBinding(node.name)?.scope === file.program.scope;
  if (!variables.every(isTopLevel)) return undefined;
  const value = hold(t, site, operand);
  const test = completeTest(t, plan, value.read);
  if (test) return t.inheritsComments(afterSteps(t, [value], test), constraint) as types.Expression;
  const common =
    plan.kind === "leaf" && plan.values.length === 0 && commonTest(t, plan, value.read);
  if (!t.isCallExpression(unwrapped(constraint))) {
    const fallback = call([value.read(), constraint]);
    return afterSteps(
      t,
      [value],
      common
        ? t.conditionalExpression(hasType(t, value.read(), common.type), common.test, fallback)
        : fallback,
    );
  }
  const built = compiled(lowering, constraint, plan);
  const kept = cached(
    lowering,
    "constraint",
    built,
    variables.map(({ name }) => name),
  );
  return afterSteps(t, [value], check(kept, value.read()));
}
