import type { types } from "@babel/core";
import { readLabel } from "../../1-parse/tree.ts";
import type { Match } from "../../3-lower/match.ts";
import { constantOf } from "../../3-lower/specialize/constants.ts";
import { runtimeFunctionOf } from "../../3-lower/specialize/index.ts";
import { unwrapped } from "../../operators/directives.ts";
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
  if (node.cases.at(-1)?.test) {
    const rest = `${HELPERS}.isLeft(${spelled(t, withBrackets(t, subject), 0)})`;
    return [[], [ghost(` else switch (${rest}) { case false: throw 0; } `)]];
  }
  const cases = identicalValuesOf(match).map((value) => `case ${spelled(t, value, 0)}:`);
  if (cases.length === 0 || !mayDiscriminate(topic, scope)) return [[], []];
  return [
    ["{", ghost(` switch (${spelled(t, topic, 0)}) { ${cases.join(" ")} throw 0; } `)],
    ["}"],
  ];
}

/** Values that hit an arm if the topic is `===` to them. */
function identicalValuesOf({ place: { node, scope }, head: { operator } }: Match): types.Node[] {
  const isNegated =
    typeof operator === "object" && operator.withNot !== Boolean(operator.operator.negated);
  const name = typeof operator === "string" ? operator : runtimeFunctionOf(operator.operator);
  if (isNegated || !["===", "==", "is", "equ", "elem"].includes(name)) return [];
  return node.cases
    .filter((label) => readLabel(label)?.isGuard === false)
    .flatMap(({ test }) => {
      const list = unwrapped(test as types.Node);
      return name !== "elem" ? list : list.type === "ArrayExpression" ? list.elements : [];
    })
    .filter(
      (value) => value !== null && (isReference(value) || constantOf(value, scope)),
    ) as types.Node[];
}
