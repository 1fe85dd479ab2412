import { partsOfLabel } from "../../1-parse/match-tree.ts";
import type { Arm, Match } from "../../2-analyze/match.ts";
import { testOf } from "../../3-lower/match/tests.ts";
import type { Topic } from "../../3-lower/match/topic.ts";
import { OR_RANK } from "../../operators/precedence.ts";
import { point, type Piece, type Span } from "../text/edits.ts";
import { fit, SEQUENCE_RANK } from "../text/fragments.ts";
import { commentsIn, indentAt, lineEndOf, outerSpan, startsLine } from "../text/layout.ts";
import { exhaustiveness } from "../typing/exhaustiveness.ts";
import { layOutArms } from "./arms.ts";
import type { Rendering } from "./rendering.ts";

/** The arms as a chain of `if`s, with the ghosts that make it exhaustive. */
export function armsAsIfs(rendering: Rendering, match: Match, topic: Topic): Piece[] {
  const { code, options, lowering } = rendering;
  const { t, target } = lowering;
  const [beforeDefault, afterArms] =
    options?.narrow && match.labels.length > 0 ? exhaustiveness(t, match, topic.read()) : [[], []];
  const head = (arm: Arm, gap: string): Piece[] => {
    // After a body that closes on a line of its own, `else` goes on that line.
    const cuddles =
      target.replacesSource && gap.trim() === "" && startsLine(code, arm.start - gap.length - 1);
    return [
      ...(target.keepsOrder ? [point(arm.start)] : []),
      arm === match.arms[0] ? "" : `${cuddles ? " " : gap}else `,
      ...(arm.labels.length === 0 ? beforeDefault : []),
      ...conditionOf(rendering, match, topic, arm),
    ];
  };
  return [...layOutArms(code, match, { head }), ...afterArms];
}

function conditionOf(
  { code, lowering, text }: Rendering,
  match: Match,
  topic: Topic,
  { start, labels, body }: Arm,
): Piece[] {
  // Under a label, `default` does not look to a linter like an `else` or a lone block of the user's.
  if (labels.length === 0 && lowering.target.keepsOrder)
    return [`${lowering.names.next("otherwise")}: `];
  const pieces: Piece[] = [];
  let cursor = start;
  for (const label of labels) {
    const [first, second] = partsOfLabel(label.syntax).map(({ node }) => outerSpan(code, node)) as [
      Span,
      Span?,
    ];
    const between = second ? commentsIn(code, { start: first.end, end: second.start }) : "";
    const gap = { start: cursor, end: first.start };
    const space = code.slice(gap.start, gap.end).includes("\n")
      ? lineEndOf(code) + indentAt(code, first.start) + "  "
      : " ";
    const test = text.fragmentOf(testOf(lowering, match, topic, label));
    pieces.push(pieces.length > 0 ? ` ||${space}` : "if (", commentsIn(code, gap), between);
    pieces.push(...fit(test, labels.length > 1 ? OR_RANK : SEQUENCE_RANK));
    cursor = (second ?? first).end;
  }
  const rest = commentsIn(code, { start: cursor, end: body.node.start as number });
  return [...pieces, labels.length > 0 ? ") " : "", rest];
}
