import type { types } from "@babel/core";
import type { Label, Match } from "../../2-analyze/match.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import { isReference, subjectOfTypeof } from "../../2-analyze/references.ts";
import { UNARY_RANK } from "../../operators/precedence.ts";
import type { Ghost } from "../text/edits.ts";
import { guideOf } from "./coverage.ts";
import { describe } from "./descriptions.ts";
import { HELPERS } from "./ghost-writer.ts";
import { isRepeatable, spelled } from "./spelling.ts";

// An error's text is cut short. So for the quick fix, the cases that a `match` lacks are the strings
// that TypeScript offers as completions of `H.casesOf(left) || ""`.

/** The operators by which a value hits a label that spells it. */
const SPELLING_VALUES = ["===", "==", "is", "equ", "eqv", "isNumEqu", "elem", "elemNum"];

/** @param left An expression of the type of what the labels leave. */
export function askForCases({ marks, labels, hasDefault }: Match, left: string): Ghost[] {
  if (hasDefault) return [];
  const guide = guideOf(labels.flatMap(({ pattern }) => pattern ?? []));
  const at = { start: marks.keyword, end: marks.close + 1 };
  return [
    `, void (${HELPERS}.casesOf(${left}, ${guide}).one || "`,
    { text: "", role: "question", at },
    '")',
  ];
}

/** The same for a `match` that is shown as a chain of tests. */
export function askForCasesAfterTests(
  t: typeof types,
  match: Match,
  topic: types.Expression,
): Ghost[] {
  const isKnown = SPELLING_VALUES.includes(match.test) && !subjectOfTypeof(topic);
  if (!isKnown || !isRepeatable(t, topic)) return [];
  const subject = spelled(t, topic, UNARY_RANK);
  const descriptionsOf = ({ pattern, guard, candidates, constants }: Label): string[] => {
    if (guard) return [];
    if (pattern)
      return [
        describe(pattern, { t, subject })
          .map((piece) => Object(piece).text ?? piece)
          .join(""),
      ];
    return candidates
      .map((place) => nodeAt(place))
      .filter((node) => constants ?? isReference(node))
      .map((node) => `${HELPERS}.value(${spelled(t, node, UNARY_RANK)})`);
  };
  const taken = match.labels.flatMap(descriptionsOf);
  return askForCases(match, `${HELPERS}.miss(${[subject, ...taken].join(", ")})`);
}
