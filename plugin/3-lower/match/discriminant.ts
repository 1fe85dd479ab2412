import type { types } from "@babel/core";
import type { Label, Match } from "../../2-analyze/match.ts";
import { unknownPartsOf, type PatternOf } from "../../2-analyze/pattern.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import { joinLogical } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import { literalOf } from "../core/nodes.ts";
import { isOnNoPrimitive, withoutField } from "../specialize/check-writer.ts";
import { typeofIs } from "../specialize/common-type.ts";
import { completeTest } from "../specialize/leaves.ts";
import { givenFor, matchPattern } from "../specialize/patterns.ts";
import { returnIf, tryCatch } from "../specialize/statements.ts";
import type { Topic } from "./topic.ts";

// Most patterns of one `match` differ in one field. That is read once, and each label goes on to its
// other fields only if that one fits:
//
//     (_value = _field(x)) === "key" && _matches(x) ? … : _value === "click" && _matches2(x) ? … : …
//
// The field is read again after a guard, a predicate or a label of another kind, since those may have changed it.

/** Gives the test of each label, in their order, or nothing for a label that has no part in this. */
export type SharedTests = (label: Label) => types.Expression | undefined;

/** @param temporary Gives the variable for the field. */
export function shareDiscriminant(
  lowering: Lowering,
  { discriminant, scope }: Match,
  topic: Topic,
  temporary: () => types.Identifier,
): SharedTests | undefined {
  const { t, imports } = lowering;
  // The parts of a label that is passed over are not evaluated.
  const parts = new Map(
    [...(discriminant?.parts ?? [])].filter(
      ([{ pattern }, { kind }]) => pattern?.isInert && kind !== "leaf",
    ),
  );
  if (!discriminant || parts.size < 2) return undefined;

  const { key } = discriminant;
  const { name } = temporary();
  const needsData = [...parts.values()].every(
    (part) => part.kind === "value" && part.value !== undefined,
  );
  const getter = writeGetter(lowering, key, needsData && isOnNoPrimitive(key));
  const held = (): types.Expression => t.identifier(name);
  const read = (): types.Expression =>
    t.assignmentExpression("=", t.identifier(name), t.callExpression(getter(), [topic.read()]));
  let isRead = false;

  return (label) => {
    const part = parts.get(label);
    if (!part) return void (isRead = false);
    const field = isRead ? held() : read();
    isRead = true;
    const tests =
      part.kind === "unknown"
        ? [
            t.binaryExpression("!==", field, getter()),
            t.callExpression(imports.reference(RUNTIME, "is", { scope }), [
              held(),
              givenFor(lowering, part),
            ]),
          ]
        : [completeTest(t, part, () => field) as types.Expression];
    const rest = withoutField(label.pattern as PatternOf<"Shape">, key);
    const orReadAgain = (test: types.Expression): types.Expression =>
      t.logicalExpression("||", test, t.sequenceExpression([read(), literalOf(t, false)]));
    if (rest) {
      const test = matchPattern(lowering, topic.read(), rest);
      tests.push(unknownPartsOf(rest).length > 0 ? orReadAgain(test) : test);
    }
    if (label.guard) tests.push(orReadAgain(nodeAt(label.guard)));
    // As a sequence, it has the label's position, and coverage sees no branches of the user's in it.
    return t.sequenceExpression([joinLogical(t, "&&", tests)]);
  };
}

/**
 * For a value that has no fields or throws, the function gives itself, which no label can name.
 *
 * @param failsAnyway Whether every label refuses what a primitive has at that key. That spares a test of the type.
 */
export function writeGetter(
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
        typeofIs(t, value(), "object"),
        isNot(null),
        typeofIs(t, value(), "function"),
      );
  const field = t.memberExpression(value(), t.stringLiteral(key), true);
  const { name } = lowering.fileFunction("field", (own) => [
    [value()],
    [tryCatch(t, [returnIf(t, hasFields, field)], []), t.returnStatement(t.identifier(own))],
  ]);
  return () => t.identifier(name);
}
