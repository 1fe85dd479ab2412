import type { Arm, Label, Match } from "../../2-analyze/match.ts";
import { findAbove, type Place } from "../../2-analyze/place.ts";
import { isReference } from "../../2-analyze/references.ts";
import { testOf } from "../../3-lower/match/tests.ts";
import type { Topic } from "../../3-lower/match/topic.ts";
import { ghost, type Ghost, type Piece } from "../text/edits.ts";
import { commentsIn, spanOf } from "../text/layout.ts";
import { endIfNothingLeft } from "../typing/exhaustiveness.ts";
import { HELPERS, probeOf } from "../typing/ghost-writer.ts";
import { spelled } from "../typing/spelling.ts";
import { layOutArms } from "./arms.ts";
import type { Rendering } from "./rendering.ts";

// To find the topic's type in an arm, TypeScript goes back through every earlier `if`, which makes a long
// chain slow to check. Through a `switch` it takes one step. So `equ` against strings is shown as one:
//
//     switch (x) { case H.label(x, "a"): case "a": { … } break; … }
//
// Where `equ` is not `===`, the first `case` is of type `any`, and leaves the topic as it was.

export function isGhostSwitch(
  { lowering, options }: Rendering,
  match: Match,
  topic: Topic,
): boolean {
  const { t, target } = lowering;
  const { test, asSwitch, labels, place } = match;
  if (!options?.narrow || options.isSurvey || target.keepsOrder) return false;
  if (test !== "equ" || !asSwitch?.isWhole || labels.length < 2) return false;
  // In a loop, the type of a `case` that names the topic could depend on itself.
  const outer = findAbove(place, ({ node }) => t.isLoop(node) || t.isFunction(node));
  return (
    isReference(topic.read()) &&
    labels.every(({ value }) => t.isStringLiteral(value?.node)) &&
    !t.isLoop(outer?.node)
  );
}

export function armsAsGhostSwitch(rendering: Rendering, match: Match, topic: Topic): Piece[] {
  const { code, lowering, text, options } = rendering;
  const { t } = lowering;
  const subject = spelled(t, topic.read(), 0);
  const caseOf = ({ node }: Place): Ghost[] => {
    const literal = spelled(t, node, 0);
    return [
      "case (0",
      ...(options?.strict ? probeOf(subject, node, literal) : []),
      `, ${HELPERS}.label(${subject}, ${literal})): case `,
      // With a place in the source, an editor can complete and rename it.
      { text: literal, role: "echo", at: spanOf(node) },
      ": ",
    ];
  };
  const head = ({ start, labels, body }: Arm, gap: string): Piece[] => {
    const cases = labels.flatMap(({ candidates }) => candidates.flatMap(caseOf));
    const comments = commentsIn(code, { start, end: spanOf(body.node).start });
    return [gap, comments, ...(labels.length > 0 ? cases : ["default: "]).map(ghost)];
  };
  // One real test has the topic checked, and gives the editor something to show for the operator.
  const { pieces: test } = text.fragmentOf(
    testOf(lowering, match, topic, match.labels[0] as Label),
  );
  return [
    "void (",
    ...test.filter((piece) => typeof piece === "string" || piece.kind !== "ghost"),
    "); ",
    ghost(`switch (${subject}) { `),
    ...layOutArms(code, match, { head, tail: () => [ghost(" break;")] }),
    ghost(match.hasDefault ? " }" : ` default: ${endIfNothingLeft(t, topic.read())} }`),
  ];
}
