import type { NodePath, types } from "@babel/core";
import { unwrapped } from "../../operators/directives.ts";
import type { Lowering } from "../context.ts";
import { joinLogical } from "../logic.ts";
import type { Site } from "../temporaries.ts";
import { CheckWriter } from "./check-writer.ts";
import { hasType } from "./common-type.ts";
import type { Request } from "./request.ts";
import { commonTest, completeTest } from "./leaves.ts";
import { afterSteps, hold } from "./operands.ts";
import { planOf, unknownsIn, type Plan } from "./plan.ts";

/** Finds each `const User = Shape({ … })` whose outermost call the compiler knows. */
export function noteDeclaredConstraints(lowering: Lowering, references: NodePath[]): void {
  const { t, exportsByNode, constraints } = lowering;
  for (const { key, parent, parentPath } of references) {
    const declarator =
      key === "callee" && parentPath?.findParent((outer) => unwrapped(outer.node) === outer.node);
    if (!declarator || !declarator.isVariableDeclarator() || !t.isIdentifier(declarator.node.id))
      continue;
    const isKnown = planOf(parent, { scope: declarator.scope, exportsByNode }).kind !== "unknown";
    if (isKnown) constraints.set(declarator.node, declarator.scope);
  }
}

/** Gives each of them a straight-line check, which the modules that import it use too. */
export function compileDeclaredConstraints(lowering: Lowering): void {
  for (const [node, scope] of lowering.constraints) {
    const declarator = node as types.VariableDeclarator;
    const init = declarator.init as types.Expression;
    const plan = planOf(init, { scope, exportsByNode: lowering.exportsByNode });
    if (plan.kind !== "unknown") declarator.init = compiled(lowering, scope, init, plan);
  }
}

/** The constraint is still built as written, for its text, its messages and its unknown parts. */
function compiled(
  { t }: Lowering,
  scope: Site["scope"],
  constraint: types.Expression,
  plan: Plan,
): types.Expression {
  const method = t.memberExpression(constraint, t.stringLiteral("~compile"), true);
  const call = t.callExpression(method, [new CheckWriter(t, scope).write(plan)]);
  call.loc = constraint.loc;
  return call;
}

export function specializeIs({
  lowering,
  site,
  operands: [operand, constraint],
  call,
}: Request): types.Expression | undefined {
  const { t, exportsByNode } = lowering;
  const { scope } = site;
  const around = { scope, exportsByNode };
  const check = (checker: types.Expression, value: types.Expression): types.Expression =>
    t.callExpression(t.memberExpression(checker, t.identifier("check")), [value]);

  const plan = planOf(constraint, around);
  if (plan.kind === "unknown") {
    // A call of its own lets the engine inline this check. The one inside `is` serves them all.
    const binding = t.isIdentifier(constraint) ? scope.getBinding(constraint.name) : undefined;
    if (binding?.kind !== "module" && binding?.kind !== "const") return undefined;
    // The operand comes first: the constant may be initialised only while it awaits.
    const value = hold(t, site, operand);
    if (binding.kind === "const" && lowering.constraints.has(binding.path.node)) {
      const direct = check(constraint, value.read());
      return value.step ? afterSteps(t, [value], direct) : direct;
    }
    const again = (): types.Expression => t.identifier(binding.identifier.name);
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

  // It is built once, and again only if one of the file's variables in it has changed.
  const variables = unknownsIn(plan);
  const isTopLevel = (node: types.Node): boolean =>
    t.isIdentifier(node) && scope.getBinding(node.name)?.scope.path.isProgram() === true;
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
  const built = compiled(lowering, scope, constraint, plan);
  return afterSteps(
    t,
    [value],
    check(cachedWhileSame(lowering, built, variables as types.Identifier[]), value.read()),
  );
}

function cachedWhileSame(
  lowering: Lowering,
  built: types.Expression,
  variables: types.Identifier[],
): types.Expression {
  if (variables.length === 0) return lowering.cached("constraint", built);
  const { t } = lowering;
  const cache = lowering.fileVariable("constraint");
  const copies = variables.map(({ name }) => ({ name, copy: lowering.fileVariable(name) }));
  const pairs = <Node>(
    make: (copy: types.Identifier, variable: types.Identifier) => Node,
  ): Node[] => copies.map(({ name, copy }) => make(t.identifier(copy), t.identifier(name)));
  const isCurrent = joinLogical(t, "&&", [
    t.identifier(cache),
    ...pairs((copy, variable) => t.binaryExpression("===", copy, variable)),
  ]);
  const rebuild = t.sequenceExpression([
    t.assignmentExpression("=", t.identifier(cache), built),
    ...pairs((copy, variable) => t.assignmentExpression("=", copy, variable)),
    t.identifier(cache),
  ]);
  return t.conditionalExpression(isCurrent, t.identifier(cache), rebuild);
}
