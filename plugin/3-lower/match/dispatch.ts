import type { types } from "@babel/core";
import { isNegated, unguardedValueOf, type Arm, type MatchHead } from "../../1-parse/tree.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import { unwrapped } from "../../operators/directives.ts";
import { runtimeFunctionOf } from "../../operators/operator.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import type { Lowering } from "../core/lowering.ts";
import { cached } from "../specialize/cached.ts";
import {
  commonTypeOf,
  isUncommon,
  keyOf,
  type CommonType,
  type Compared,
} from "../specialize/common-type.ts";
import { constantOf, globalNamed, literalOf, type Primitive } from "../specialize/constants.ts";

const FEWEST_KEYS = 4;
/** Engines jump straight to a small integer's case, but compare other labels in turn. */
const MOST_KEYS_TO_COMPARE = 24;

const RULES = new Map<string, { compares?: Compared; takesLists?: boolean }>([
  ["===", {}],
  ["is", {}],
  ["equ", { compares: "text" }],
  ["isNumEqu", { compares: "numbers" }],
  ["elem", { compares: "text", takesLists: true }],
  ["elemNum", { compares: "numbers", takesLists: true }],
]);

export interface Dispatch {
  /** What to switch on. */
  discriminant: types.Expression;
  /** The case labels of each of the leading arms that it covers. */
  cases: types.Expression[][];
}

export interface DispatchRequest {
  lowering: Lowering;
  scope: Scope;
  topic: string;
}

/**
 * A `switch` for the leading arms whose labels are all constant. A topic of the labels' common type is
 * its own key. Any other is tested against the labels in turn, and takes the key of the one that it hits.
 */
export function planDispatch(
  request: DispatchRequest,
  operator: MatchHead["operator"],
  arms: Arm[],
): Dispatch | undefined {
  const { lowering, scope, topic } = request;
  const { t } = lowering;
  const name = typeof operator === "string" ? operator : runtimeFunctionOf(operator.operator);
  const rule = !isNegated(operator) && RULES.get(name);
  if (!rule) return undefined;

  const valuesOf = (label: types.SwitchCase): Primitive[] | undefined => {
    const given = unguardedValueOf(label);
    if (!given) return undefined;
    const node = unwrapped(given);
    const nodes = !rule.takesLists ? [node] : t.isArrayExpression(node) ? node.elements : [];
    const constants = nodes.map((element) => element && constantOf(element, scope));
    const isConstant = constants.length > 0 && constants.every(Boolean);
    return isConstant ? constants.map((constant) => constant?.value) : undefined;
  };
  const end = arms.findIndex(({ labels }) => labels.length === 0 || !labels.every(valuesOf));
  const covered = arms.slice(0, end < 0 ? arms.length : end);
  const labels = covered.flatMap((arm, index) =>
    arm.labels.map((label) => ({ index, label, values: valuesOf(label) ?? [] })),
  );
  const type =
    rule.compares &&
    commonTypeOf(
      rule.compares,
      labels.flatMap(({ values }) => values),
    );
  if (rule.compares && !type) return undefined;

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
    return rule.takesLists ? t.arrayExpression(literals) : (literals[0] as types.Expression);
  });
  const areOwnKeys =
    !rule.takesLists && labels.every(({ values }, index) => Object.is(values[0], ownKeys[index]));
  const key = type
    ? keyOfTopic(request, { name, type }, nodes, areOwnKeys ? undefined : ownKeys)
    : t.identifier(topic);
  const isJumpTable = [...armsByKey.keys()].every(
    (each) => Number.isInteger(each) && Math.abs(each as number) < 4 * armsByKey.size,
  );
  if (isJumpTable || armsByKey.size <= MOST_KEYS_TO_COMPARE) {
    const cases: Dispatch["cases"] = covered.map(() => []);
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
  return { discriminant, cases: covered.map((_, index) => [t.numericLiteral(index)]) };
}

/** @param keys That of each label, unless each is its own. */
function keyOfTopic(
  { lowering, scope, topic }: DispatchRequest,
  { name, type }: { name: string; type: CommonType },
  labels: types.Expression[],
  keys: Primitive[] | undefined,
): types.Expression {
  const { t, names } = lowering;
  const read = (): types.Expression => t.identifier(topic);
  const label = names.next("label");
  const search = t.callExpression(
    t.memberExpression(t.arrayExpression(labels), t.identifier(keys ? "findIndex" : "find")),
    [
      t.arrowFunctionExpression(
        [t.identifier(label)],
        t.callExpression(lowering.imports.reference(RUNTIME, name, { scope }), [
          read(),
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
    lowering.fileFunction("keyOf", () => [[t.identifier(topic)], [t.returnStatement(found)]]),
    [read()],
  );
  return t.conditionalExpression(isUncommon(t, read, type), slowPath, read());
}
