import type { types } from "@babel/core";
import { isNegated, unguardedValueOf } from "../../1-parse/tree.ts";
import type { Match } from "../../3-lower/match/statement.ts";
import { isLoweredPattern } from "../../3-lower/patterns.ts";
import { constantOf } from "../../3-lower/specialize/constants.ts";
import { staticName, unwrapped } from "../../operators/directives.ts";
import { runtimeFunctionOf } from "../../operators/operator.ts";
import { ghost, type Piece } from "../text/edits.ts";
import { HELPERS } from "./ghost-writer.ts";
import {
  isReference,
  mayDiscriminate,
  spelled,
  subjectOfTypeof,
  withBrackets,
} from "./references.ts";

// TypeScript sees a `match` as a chain of `if`s, and knows two things only of a `switch`. So a ghost of
// one follows the last test. Without `default`, it ends the flow of control if nothing is left of the
// topic. Before `default`, it rules out an owner whose discriminant took several arms to use up.

export function exhaustiveness(
  t: typeof types,
  match: Match,
): [beforeDefault: Piece[], afterArms: Piece[]] {
  const { node, scope } = match.place;
  const topic = match.topic();
  const subject = subjectOfTypeof(topic) ?? topic;
  if (!isReference(subject)) return [[], []];
  const shared = discriminantOf(t, match);
  const [tested, values] = shared
    ? [shared.field, shared.values]
    : [topic, identicalValuesOf(match)];
  const cases = values.map((value) => `case ${spelled(t, value, 0)}:`).join(" ");
  const ruledOut = `switch (${spelled(t, tested, 0)}) { ${cases} throw 0; }`;
  if (node.cases.at(-1)?.test) {
    const rest = `${HELPERS}.isLeft(${spelled(t, withBrackets(t, shared?.field ?? subject), 0)})`;
    return [
      [],
      [ghost(` else { ${shared ? ruledOut : ""} switch (${rest}) { case false: throw 0; } } `)],
    ];
  }
  return cases && mayDiscriminate(tested, scope)
    ? [["{", ghost(` ${ruledOut} `)], ["}"]]
    : [[], []];
}

/** The topic's field and the constants for it, if every unguarded pattern tests that field alone. */
export function discriminantOf(
  t: typeof types,
  { place: { node, scope }, head, topic }: Match,
): { field: types.Expression; values: types.Node[] } | undefined {
  const patterns = node.cases
    .flatMap((label) => unguardedValueOf(label) ?? [])
    .filter(isLoweredPattern);
  const fields = patterns.map((call) => {
    const [literal] = (call as types.CallExpression).arguments;
    const [only, other] =
      t.isObjectExpression(literal) && call.extra?.patternOf === "Shape" ? literal.properties : [];
    const isSimple = t.isObjectProperty(only) && !other && !only.computed;
    return isSimple && (constantOf(only.value, scope) ?? isReference(only.value))
      ? only
      : undefined;
  });
  const [key, otherKey] = new Set(fields.map((field) => field && staticName(field.key)));
  if (
    key === undefined ||
    otherKey !== undefined ||
    fields.includes(undefined) ||
    isNegated(head.operator)
  )
    return undefined;
  const field = t.memberExpression(t.cloneNode(topic(), true, true), t.stringLiteral(key), true);
  return { field, values: fields.map((each) => each?.value as types.Node) };
}

/** Values that hit an arm if the topic is `===` to them. */
function identicalValuesOf({ place: { node, scope }, head }: Match): types.Node[] {
  const { operator } = head;
  const name = typeof operator === "string" ? operator : runtimeFunctionOf(operator.operator);
  if (isNegated(operator) || !["===", "==", "is", "equ", "elem"].includes(name)) return [];
  return node.cases
    .flatMap((label) => unguardedValueOf(label) ?? [])
    .flatMap((test) => {
      const list = unwrapped(test);
      return name !== "elem" ? list : list.type === "ArrayExpression" ? list.elements : [];
    })
    .filter(
      (value) => value !== null && (isReference(value) || constantOf(value, scope)),
    ) as types.Node[];
}
