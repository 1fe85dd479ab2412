import type { types } from "@babel/core";
import { unknownPartsOf } from "../../2-analyze/pattern.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import { unwrapped } from "../../operators/directives.ts";
import type { Request } from "../core/lowering.ts";
import { unguarded } from "../imports/import-guard.ts";
import { cached } from "./cached.ts";
import { typeofIs } from "./common-type.ts";
import { withCheck } from "./declared.ts";
import { callIfClass, specializeClass } from "./instances.ts";
import { commonTest, completeTest } from "./leaves.ts";
import { afterSteps, hold } from "./operands.ts";
import { matchPattern } from "./patterns.ts";

export function specializeIs(request: Request): types.Expression | undefined {
  const {
    lowering,
    site,
    operands: [operand, constraint],
    pattern,
    call,
  } = request;
  const { t, file, uses } = lowering;
  const { scope } = site;
  const check = (checker: types.Expression, value: types.Expression): types.Expression =>
    t.callExpression(t.memberExpression(checker, t.identifier("check")), [value]);

  const asClass = specializeClass(request);
  if (asClass || !pattern) return asClass;

  if (pattern.kind === "unknown") {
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

  if (pattern.literal || pattern.kind === "Exact" || pattern.kind === "Length")
    return matchPattern(lowering, operand, pattern);

  // The constraint is built once, and again only if one of the file's variables in it has changed.
  const variables = unknownPartsOf(pattern).map(({ place }) => unguarded(unwrapped(nodeAt(place))));
  const isTopLevel = (node: types.Node): node is types.Identifier =>
    t.isIdentifier(node) && scope.getBinding(node.name)?.scope === file.program.scope;
  if (!variables.every(isTopLevel)) return undefined;
  const value = hold(t, site, operand);
  const test = completeTest(t, pattern, value.read);
  if (test) return t.inheritsComments(afterSteps(t, [value], test), constraint) as types.Expression;
  const common =
    pattern.kind === "leaf" && pattern.values.length === 0 && commonTest(t, pattern, value.read);
  if (!t.isCallExpression(unwrapped(constraint))) {
    // `is` would bring every kind of constraint into the bundle.
    const fallback = uses.runtimeExports.has(unwrapped(constraint))
      ? check(constraint, value.read())
      : call([value.read(), constraint]);
    return afterSteps(
      t,
      [value],
      common
        ? t.conditionalExpression(typeofIs(t, value.read(), common.type), common.test, fallback)
        : fallback,
    );
  }
  const built = withCheck(lowering, constraint, pattern);
  const kept = cached(
    lowering,
    "constraint",
    built,
    variables.map(({ name }) => name),
  );
  return afterSteps(t, [value], check(kept, value.read()));
}
