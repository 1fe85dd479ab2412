import type { types } from "@babel/core";
import { isNegated, partsOf } from "../../1-parse/tree.ts";
import { runtimeFunctionOf } from "../../operators/operator.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import { joinLogical } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Match } from "./statement.ts";
import { isLoweredPattern } from "../patterns.ts";
import { hasType } from "../specialize/common-type.ts";
import { literalOf } from "../specialize/constants.ts";
import { completeTest } from "../specialize/leaves.ts";
import { givenFor, matchPattern } from "../specialize/patterns.ts";
import { isOnNoPrimitive, planOf, unknownPlansIn, type Plan } from "../../2-analyze/pattern.ts";
import { isInert } from "../specialize/purity.ts";
import { returnIf, tryCatch } from "../specialize/statements.ts";

// Most patterns of one `match` differ in one field. That is read once, and each label goes on to its
// other fields only if that one fits:
//
//     (_value = _field(x)) === "key" && _matches(x) ? … : _value === "click" && _matches2(x) ? … : …
//
// It is read again after a guard, a predicate or a label of another kind, since those may have changed it.

type ShapePlan = Extract<Plan, { kind: "Shape" }>;

/** Gives the test of each label, in their order, or nothing for a label that has no part in this. */
export type SharedTests = (label: types.SwitchCase) => types.Expression | undefined;

/** @param temporary Gives the variable for the field. */
export function shareDiscriminant(
  lowering: Lowering,
  { place: { node, scope }, head: { operator }, topic }: Match,
  temporary: () => types.Identifier,
): SharedTests | undefined {
  const { t, uses, imports } = lowering;
  if (typeof operator === "string" || isNegated(operator)) return undefined;
  if (runtimeFunctionOf(operator.operator) !== "is") return undefined;
  const plans = new Map<types.SwitchCase, ShapePlan>();
  for (const label of node.cases) {
    const { value } = partsOf(label);
    if (!value || !isLoweredPattern(value)) continue;
    const plan = planOf(value, { scope, runtimeExports: uses.runtimeExports });
    // The parts of a label that is passed over are not evaluated.
    if (plan.kind === "Shape" && isInert(lowering, value)) plans.set(label, plan);
  }
  const key = sharedKeyOf([...plans.values()]);
  if (key === undefined) return undefined;

  const { name } = temporary();
  const needsData = [...plans.values()]
    .flatMap(({ keys, parts }) => parts[keys.indexOf(key)] ?? [])
    .every((part) => part.kind === "value" && part.value !== undefined);
  const reader = writeReader(lowering, key, needsData && isOnNoPrimitive(key));
  const held = (): types.Expression => t.identifier(name);
  const read = (): types.Expression =>
    t.assignmentExpression("=", t.identifier(name), t.callExpression(reader(), [topic()]));
  let isRead = false;

  return (label) => {
    const plan = plans.get(label);
    const { value, condition } = partsOf(label);
    if (!plan || !discriminantsOf(plan).includes(key)) return void (isRead = false);
    const index = plan.keys.indexOf(key);
    const part = plan.parts[index] as Plan;
    const field = isRead ? held() : read();
    isRead = true;
    const tests =
      part.kind === "unknown"
        ? [
            t.binaryExpression("!==", field, reader()),
            t.callExpression(imports.reference(RUNTIME, "is", { scope }), [
              held(),
              givenFor(lowering, part),
            ]),
          ]
        : [completeTest(t, part, () => field) as types.Expression];
    const rest = {
      ...plan,
      keys: plan.keys.toSpliced(index, 1),
      parts: plan.parts.toSpliced(index, 1),
    };
    const orReadAgain = (test: types.Expression): types.Expression =>
      t.logicalExpression("||", test, t.sequenceExpression([read(), literalOf(t, false)]));
    if (rest.keys.length > 0) {
      const test = matchPattern(lowering, topic(), value as types.Node, {
        ...rest,
        isObject: true,
      });
      tests.push(unknownPlansIn(rest).length > 0 ? orReadAgain(test) : test);
    }
    if (condition) tests.push(orReadAgain(condition));
    // As a sequence, it has the label's position, and coverage sees no branches of the user's in it.
    return t.sequenceExpression([joinLogical(t, "&&", tests)]);
  };
}

/** The key that the most patterns tell apart by, if at least two do. */
function sharedKeyOf(plans: ShapePlan[]): string | undefined {
  const counts = new Map<string, number>();
  for (const key of plans.flatMap(discriminantsOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const [key, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return count > 1 ? key : undefined;
}

/**
 * The fields that hold a constant, up to the first that may call the user's code. A member such as
 * `Kind.Click` counts only in the first field: it may be a predicate, which relies on the fields before it.
 */
function discriminantsOf({ keys, parts }: ShapePlan): string[] {
  const firstUnknown = parts.findIndex((part) => unknownPlansIn(part).length > 0);
  return keys.filter((_, index) => {
    const part = parts[index] as Plan;
    const isMember = part.kind === "unknown" && part.node.type === "MemberExpression";
    if (isMember) return index === 0;
    return part.kind === "value" && (firstUnknown < 0 || index < firstUnknown);
  });
}

/**
 * For a value that has no fields or throws, the function gives itself, which no label can name.
 *
 * @param failsAnyway Whether every label refuses what a primitive has at that key. That spares a test of the type.
 */
function writeReader(
  lowering: Lowering,
  key: string,
  failsAnyway: boolean,
): () => types.Expression {
  const { t } = lowering;
  const value = (): types.Identifier => t.identifier("value");
  const isNot = (other: null | undefined): types.Expression =>
    t.binaryExpression("!==", value(), literalOf(t, other));
  const hasFields = failsAnyway
    ? t.logicalExpression("&&", isNot(undefined), isNot(null))
    : t.conditionalExpression(
        hasType(t, value(), "object"),
        isNot(null),
        hasType(t, value(), "function"),
      );
  const field = t.memberExpression(value(), t.stringLiteral(key), true);
  const { name } = lowering.fileFunction("field", (own) => [
    [value()],
    [tryCatch(t, [returnIf(t, hasFields, field)], []), t.returnStatement(t.identifier(own))],
  ]);
  return () => t.identifier(name);
}
