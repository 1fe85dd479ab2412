import type { types } from "@babel/core";
import type { Primitive } from "../../2-analyze/constants.ts";
import type { Match } from "../../2-analyze/match.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import type { Lowering } from "../core/lowering.ts";
import { globalNamed, literalOf } from "../core/nodes.ts";
import { cached } from "../specialize/cached.ts";
import { commonTypeOf, isUncommon, keyOf, type CommonType } from "../specialize/common-type.ts";

const FEWEST_KEYS = 4;
/** Engines jump straight to a small integer's case, but compare other labels in turn. */
const MOST_KEYS_TO_COMPARE = 24;

export interface Dispatch {
  /** What to switch on. */
  discriminant: types.Expression;
  /** The case labels of each of the leading arms that it covers. */
  cases: types.Expression[][];
}

/**
 * A `switch` for the leading arms whose labels are all constant. A topic of the labels' common type is
 * its own key. Any other is tested against the labels in turn, and takes the key of the one that it hits.
 */
export function planDispatch(
  lowering: Lowering,
  match: Match,
  topic: () => types.Expression,
): Dispatch | undefined {
  const { t } = lowering;
  const { asSwitch, scope } = match;
  if (!asSwitch) return undefined;
  const { compares, takesLists, constantArms } = asSwitch;
  const labels = constantArms.flatMap((arm, index) =>
    arm.labels.map(({ constants = [] }) => ({ index, values: constants })),
  );
  const all = labels.flatMap(({ values }) => values);
  const type = compares === "identity" ? undefined : commonTypeOf(compares, all);
  if (compares !== "identity" && !type) return undefined;

  // The first arm to name a key keeps it. Each label is known by a key that is its own.
  const armsByKey = new Map<Primitive, number>();
  const ownKeys = labels.map(({ index, values }) => {
    const keys = values.map((value) => (type ? (keyOf(type, value) ?? null) : value));
    const fresh = keys.filter((key) => !armsByKey.has(key));
    for (const key of fresh) armsByKey.set(key, index);
    return fresh[0];
  });
  if (armsByKey.size < FEWEST_KEYS) return undefined;

  const nodes = labels.map(({ values }) => {
    const literals = values.map((value) => literalOf(t, value));
    return takesLists ? t.arrayExpression(literals) : (literals[0] as types.Expression);
  });
  const areOwnKeys =
    !takesLists && labels.every(({ values }, index) => Object.is(values[0], ownKeys[index]));
  const key = type
    ? keyOfTopic(lowering, match, { topic, type }, nodes, areOwnKeys ? undefined : ownKeys)
    : topic();
  const isJumpTable = [...armsByKey.keys()].every(
    (each) => Number.isInteger(each) && Math.abs(each as number) < 4 * armsByKey.size,
  );
  if (isJumpTable || armsByKey.size <= MOST_KEYS_TO_COMPARE) {
    const cases: Dispatch["cases"] = constantArms.map(() => []);
    for (const [each, index] of armsByKey) cases[index]?.push(literalOf(t, each));
    return { discriminant: key, cases };
  }
  const entries = [...armsByKey].map((entry) =>
    t.arrayExpression(entry.map((value) => literalOf(t, value))),
  );
  const table = cached(
    lowering,
    "arms",
    t.newExpression(globalNamed(t, "Map", scope), [t.arrayExpression(entries)]),
  );
  const discriminant = t.callExpression(t.memberExpression(table, t.identifier("get")), [key]);
  return { discriminant, cases: constantArms.map((_, index) => [t.numericLiteral(index)]) };
}

/** @param keys The key that each label stands for, unless each is its own key. */
function keyOfTopic(
  lowering: Lowering,
  { test, scope }: Match,
  { topic, type }: { topic: () => types.Expression; type: CommonType },
  labels: types.Expression[],
  keys: Primitive[] | undefined,
): types.Expression {
  const { t, names } = lowering;
  const [value, label] = [names.next("topic"), names.next("label")];
  const search = t.callExpression(
    t.memberExpression(t.arrayExpression(labels), t.identifier(keys ? "findIndex" : "find")),
    [
      t.arrowFunctionExpression(
        [t.identifier(label)],
        t.callExpression(lowering.imports.reference(RUNTIME, test, { scope }), [
          t.identifier(value),
          t.identifier(label),
        ]),
      ),
    ],
  );
  const found = keys
    ? t.memberExpression(t.arrayExpression(keys.map((key) => literalOf(t, key))), search, true)
    : search;
  // In a function of its own, its arrays and its closure cost the fast path nothing.
  const slowPath = t.callExpression(
    lowering.fileFunction("keyOf", () => [[t.identifier(value)], [t.returnStatement(found)]]),
    [topic()],
  );
  return t.conditionalExpression(isUncommon(t, topic, type), slowPath, topic());
}
