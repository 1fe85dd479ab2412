import type { types } from "@babel/core";
import { constantOf } from "../../2-analyze/constants.ts";
import type { Match } from "../../2-analyze/match.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import { isReference, mayDiscriminate, subjectOfTypeof } from "../../2-analyze/references.ts";
import { unwrapped } from "../../operators/directives.ts";
import { ghost, type Piece } from "../text/edits.ts";
import { HELPERS } from "./ghost-writer.ts";
import { spelled, withBrackets } from "./spelling.ts";

// TypeScript sees a `match` as a chain of `if`s, and knows two things only of a `switch`. So a ghost of
// one follows the last test. Without `default`, it ends the flow of control if nothing is left of the
// topic. Before `default`, it rules out an owner whose discriminant took several arms to use up.

export function exhaustiveness(
  t: typeof types,
  match: Match,
  topic: types.Expression,
): [beforeDefault: Piece[], afterArms: Piece[]] {
  const subject = subjectOfTypeof(topic) ?? topic;
  if (!isReference(subject)) return [[], []];
  const sole = soleFieldOf(t, match, topic);
  const [tested, values] = sole ? [sole.field, sole.values] : [topic, identicalValuesOf(match)];
  const cases = values.map((value) => `case ${spelled(t, value, 0)}:`).join(" ");
  const ruledOut = `switch (${spelled(t, tested, 0)}) { ${cases} throw 0; }`;
  if (!match.hasDefault)
    return [
      [],
      [ghost(` else { ${sole ? ruledOut : ""} ${endIfNothingLeft(t, sole?.field ?? subject)} } `)],
    ];
  return cases && mayDiscriminate(tested, match.scope)
    ? [["{", ghost(` ${ruledOut} `)], ["}"]]
    : [[], []];
}

/** A statement that ends the flow of control if the subject's type is `never`. */
export function endIfNothingLeft(t: typeof types, subject: types.Expression): string {
  return `switch (${HELPERS}.isLeft(${spelled(t, withBrackets(t, subject), 0)})) { case false: throw 0; }`;
}

/** The topic's field and the values for it, if every pattern without a guard tests that field alone. */
export function soleFieldOf(
  t: typeof types,
  { discriminant }: Match,
  topic: types.Expression,
): { field: types.Expression; values: types.Node[] } | undefined {
  if (!discriminant?.isSole) return undefined;
  const { key, parts } = discriminant;
  return {
    field: t.memberExpression(t.cloneNode(topic, true, true), t.stringLiteral(key), true),
    values: [...parts].flatMap(([{ guard }, { place }]) => (guard ? [] : nodeAt(place))),
  };
}

/** Values that hit an arm if the topic is `===` to them. */
function identicalValuesOf({ test, labels, scope }: Match): types.Node[] {
  if (!["===", "==", "is", "equ", "elem"].includes(test)) return [];
  return labels
    .flatMap(({ candidates }) => candidates.map((place) => unwrapped(nodeAt(place))))
    .filter((value) => isReference(value) || constantOf(value, scope));
}
