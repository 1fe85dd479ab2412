import type { types } from "@babel/core";
import { unwrapped } from "../../operators/directives.ts";
import { isLoweredPattern } from "../patterns.ts";
import { cached } from "./cached.ts";
import { hasType } from "./common-type.ts";
import { withCheck } from "./declared.ts";
import { callIfClass, specializeClass } from "./instances.ts";
import { commonTest, completeTest } from "./leaves.ts";
import { afterSteps, hold } from "./operands.ts";
import { matchPattern } from "./patterns.ts";
import { planOf, unknownPlansIn } from "../../2-analyze/pattern.ts";
import type { Request } from "../core/request.ts";

export function specializeIs(request: Request): types.Expression | undefined {
  const {
    lowering,
    site,
    operands: [operand, constraint],
    call,
  } = request;
  const { t, file, uses } = lowering;
  const { scope } = site;
  const around = { scope, runtimeExports: uses.runtimeExports };
  const check = (checker: types.Expression, value: types.Expression): types.Expression =>
    t.callExpression(t.memberExpression(checker, t.identifier("check")), [value]);

  const asClass = specializeClass(request);
  if (asClass) return asClass;

  const plan = planOf(constraint, around);
  if (plan.kind === "unknown") {
    // A call of its own lets the engine inline this check. The one inside `is` serves them all.
    const isNamed = t.isIdentifier(constraint) && !scope.isDynamic;
    const binding = isNamed ? scope.getBinding(constraint.name) : undefined;
    if (binding?.kind !== "import" && binding?.kind !== "const") return undefined;
    // The operand comes first: the constant may be initialised only while it awaits.
    const value = hold(t, site, operand);
    if (binding.kind === "const" && lowering.constraints.has(binding.declaration.node)) {
      const direct = check(constraint, value.read());
      return value.step ? afterSteps(t, [value], direct) : direct;
    }
    const again = (): types.Identifier => t.identifier((constraint as types.Identifier).name);
    const isOurs = t.logicalExpression(
      "&&",
      constraint,
      t.memberExpression(again(), t.stringLiteral("~compile"), true),
    );
    const direct = check(again(), value.read());
    // By custom, only a capital letter starts the name of a class.
    const other = /^[A-Z]/.test(again().name)
      ? callIfClass(lowering, value.read(), again())
      : call([value.read(), again()]);
    return afterSteps(t, [value], t.conditionalExpression(isOurs, direct, other));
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
    // `is` would bring every kind of constraint into the bundle.
    const fallback = uses.runtimeExports.has(unwrapped(constraint))
      ? check(constraint, value.read())
      : call([value.read(), constraint]);
    return afterSteps(
      t,
      [value],
      common
        ? t.conditionalExpression(hasType(t, value.read(), common.type), common.test, fallback)
        : fallback,
    );
  }
  const built = withCheck(lowering, constraint, plan);
  const kept = cached(
    lowering,
    "constraint",
    built,
    variables.map(({ name }) => name),
  );
  return afterSteps(t, [value], check(kept, value.read()));
}
