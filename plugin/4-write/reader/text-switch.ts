import type { types } from "@babel/core";
import { armsOf, isNegated, unguardedValueOf } from "../../1-parse/tree.ts";
import { findAbove } from "../../2-analyze/place.ts";
import { hasFreeBreak, testOf, type Match } from "../../3-lower/match/statement.ts";
import { runtimeFunctionOf } from "../../operators/operator.ts";
import type { Rendering } from "./rendering.ts";
import { copy, ghost, type Piece } from "../text/edits.ts";
import { commentsIn, spanOf } from "../text/layout.ts";
import { HELPERS, probeOf } from "../typing/ghost-writer.ts";
import { isReference, spelled, withBrackets } from "../typing/references.ts";

// To find the topic's type in an arm, TypeScript goes back through every earlier `if`, which makes a long
// chain slow to check. Through a `switch` it takes one step. So `equ` against strings is shown as one:
//
//     switch (x) { case H.label(x, "a"): case "a": { … } break; … }
//
// Where `equ` is not `===`, the first `case` is of type `any`, and leaves the topic as it was.

export function isTextSwitch(
  t: typeof types,
  { place, head: { operator }, topic }: Match,
): boolean {
  if (typeof operator === "string" || runtimeFunctionOf(operator.operator) !== "equ") return false;
  if (isNegated(operator) || !isReference(topic())) return false;
  const arms = armsOf(place.node);
  const values = arms.flatMap(({ labels }) => labels).map(unguardedValueOf);
  // In a loop, the type of a `case` that names the topic could depend on itself.
  const outer = findAbove(place, ({ node }) => t.isLoop(node) || t.isFunction(node));
  return (
    values.length > 1 &&
    values.every((value) => t.isStringLiteral(value)) &&
    !t.isLoop(outer?.node) &&
    !arms.some(({ body }) => hasFreeBreak(t, body))
  );
}

/** From the first arm to the end of the last. */
export function textSwitch({ code, lowering, text, isStrict }: Rendering, match: Match): Piece[] {
  const { t } = lowering;
  const { node } = match.place;
  const first = node.cases[0] as types.SwitchCase;
  const topic = spelled(t, match.topic(), 0);
  // One real test has the topic checked, and gives the editor something to show for the operator.
  const { pieces: test } = text.fragmentOf(testOf(lowering, match, first));
  const shown = test.filter((piece) => typeof piece === "string" || piece.kind !== "ghost");
  const pieces: Piece[] = ["void (", ...shown, "); ", ghost(`switch (${topic}) { `)];
  let cursor = first.start as number;
  for (const { cases, labels, body } of armsOf(node)) {
    const start = cases[0]?.start as number;
    pieces.push(code.slice(cursor, start), commentsIn(code, { start, end: spanOf(body).start }));
    for (const label of labels) {
      const value = label.test as types.StringLiteral;
      const literal = spelled(t, value, 0);
      const probe = isStrict ? probeOf(topic, value, literal) : [];
      pieces.push(
        ...[
          "case (0",
          ...probe,
          `, ${HELPERS}.label(${topic}, ${literal})): case `,
          // With a place in the source, an editor can complete and rename it.
          { text: literal, reportAt: spanOf(value) },
          ": ",
        ].map(ghost),
      );
    }
    if (labels.length === 0) pieces.push(ghost("default: "));
    pieces.push(copy(spanOf(body)), ghost(" break;"));
    cursor = spanOf(body).end;
  }
  const rest = `${HELPERS}.isLeft(${spelled(t, withBrackets(t, match.topic()), 0)})`;
  const hasDefault = !node.cases.at(-1)?.test;
  return [
    ...pieces,
    ghost(hasDefault ? " }" : ` default: switch (${rest}) { case false: throw 0; } }`),
  ];
}
