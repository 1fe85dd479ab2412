import { armsOf, partsOf, type Arm, type MatchHead } from "../../1-parse/tree.ts";
import { hasType, siblingsOf, type Place } from "../../2-analyze/place.ts";
import { testOf, type Match, type MatchPlace } from "../../3-lower/match/statement.ts";
import { OR_RANK } from "../../operators/precedence.ts";
import { CompileError } from "../../source/compile-error.ts";
import { copy, point, type Piece, type Span } from "../text/edits.ts";
import { fit, SEQUENCE_RANK } from "../text/fragments.ts";
import {
  commentsIn,
  indentAt,
  lineEndOf,
  outerSpan,
  spanOf,
  spanOfLoc,
  startsLine,
} from "../text/layout.ts";
import { exhaustiveness } from "../typing/exhaustiveness.ts";
import { isReference, subjectOfTypeof } from "../typing/references.ts";
import { isTextSwitch, textSwitch } from "./text-switch.ts";
import type { Rendering } from "./rendering.ts";
import { isSwitchLike, renderSwitch } from "./switch-statement.ts";
import { topicOf } from "./topic.ts";

const MOST_ARMS_TO_EJECT = 1000;

/**
 * A `match` becomes a chain of `if`s. Where the topic needs a constant, the braces of the `match`
 * stay as its block. Otherwise they go, and the arms move out by one level.
 */
export function renderMatch(rendering: Rendering, place: MatchPlace, head: MatchHead): void {
  const {
    code,
    lowering: { purpose },
    text: { edits },
  } = rendering;
  const { marks } = head;
  const arms = armsOf(place.node);
  const isForTsc = purpose === "eject" && rendering.isTypeScript;
  if (isForTsc && isSwitchLike(rendering, place, head)) return renderSwitch(rendering, place, head);
  if (purpose === "eject" && arms.length > MOST_ARMS_TO_EJECT) {
    throw new CompileError(
      `As a chain of \`if\`s, a \`match\` of ${arms.length} arms is too deep for parsers. Split it into ones of at most ${MOST_ARMS_TO_EJECT}.`,
      place.node.discriminant.loc?.start,
    );
  }
  const whole = { start: marks.keyword, end: place.node.end as number };
  const { declaration, source, ...topic } = topicOf(rendering, place, head);
  const headComments =
    commentsIn(code, { start: marks.keyword, end: source.start }) +
    commentsIn(code, { start: source.end, end: marks.brace });

  const hasDefault = arms.at(-1)?.labels.length === 0;
  if (isForTsc)
    remarkOn(rendering, place, head, { hasDefault, isInConstant: topic.constant !== undefined });

  const firstArm = arms[0]?.cases[0]?.start ?? whole.end - 1;
  const match = { place, head, ...topic };
  const isSwitch =
    purpose === "check" &&
    rendering.narrows &&
    !rendering.isSurvey &&
    isTextSwitch(rendering.lowering.t, match);
  const chain = isSwitch ? textSwitch(rendering, match) : chainOfIfs(rendering, match);
  const leading = code.slice(marks.brace + 1, firstArm);
  const trailing =
    arms.length > 0 ? code.slice(arms.at(-1)?.body.end as number, whole.end - 1) : "";
  const blame =
    typeof head.operator === "object"
      ? spanOfLoc(head.operator.loc)
      : { start: marks.colon, end: marks.close };

  const staysBlock = declaration || !siblingsOf(place) || purpose !== "eject";
  if (staysBlock) {
    const gap =
      startsLine(code, firstArm) && arms.length > 0
        ? lineEndOf(code) + indentAt(code, firstArm)
        : " ";
    const opening = declaration ? [gap, ...declaration, ";"] : [];
    const closing = purpose === "lint" ? closingForLinter(place, head) : ["}"];
    return edits.replace(
      whole,
      [headComments, "{", ...opening, leading, ...chain, trailing, ...closing],
      blame,
    );
  }
  const columns = startsLine(code, firstArm)
    ? indentAt(code, firstArm).length - indentAt(code, whole.start).length
    : 0;
  const last = /\/\/.*\s*$/.test(trailing)
    ? trailing.replace(/\r?\n[ \t]*$/, endOfLineAfter(code, whole))
    : trailing.trimEnd();
  const pieces = [leading.trimStart(), ...chain, last];
  edits.replace(
    whole,
    [headComments, { kind: "outdent", columns: Math.max(columns, 0), pieces }],
    blame,
  );
}

function chainOfIfs(rendering: Rendering, match: Match): Piece[] {
  const {
    code,
    lowering: { t, purpose },
  } = rendering;
  const arms = armsOf(match.place.node);
  const hasLabel = arms.some(({ labels }) => labels.length > 0);
  const [beforeDefault, afterArms] =
    rendering.narrows && hasLabel ? exhaustiveness(t, match) : [[], []];
  let cursor = match.head.marks.brace + 1;
  const chain = arms.flatMap((arm, index) => {
    const gap = code.slice(cursor, arm.cases[0]?.start as number);
    // After a body that closes on a line of its own, `else` goes on that line.
    const cuddles = purpose === "eject" && gap.trim() === "" && startsLine(code, cursor - 1);
    const before = index === 0 ? "" : `${cuddles ? " " : gap}else `;
    cursor = arm.body.end as number;
    return [
      ...(purpose === "lint" ? [point(arm.cases[0]?.start as number)] : []),
      before,
      ...(arm.labels.length === 0 ? beforeDefault : []),
      ...renderArmHead(rendering, match, arm),
      copy(spanOf(arm.body)),
    ];
  });
  return [...chain, ...afterArms];
}

function remarkOn(
  { remarks }: Rendering,
  { node }: MatchPlace,
  { marks }: MatchHead,
  { hasDefault, isInConstant }: Record<"hasDefault" | "isInConstant", boolean>,
): void {
  const remark = (message: string): unknown =>
    remarks.push({ start: marks.keyword, end: marks.open, message });
  if (isInConstant && isReference(subjectOfTypeof(node.discriminant) ?? node.discriminant))
    remark("the topic is now a constant, and only that is narrowed");
  if (!hasDefault && node.cases.length > 0) remark("a chain of ifs is never exhaustive");
}

/** A block that is all of a `case` would be expected at the indentation of the `case`. */
function closingForLinter(place: MatchPlace, { topicName }: MatchHead): Piece[] {
  const statement = topicName ? (place.parent as Place) : place;
  return [
    point((place.node.end as number) - 1),
    hasType(statement.parent, "SwitchCase") ? "};" : "}",
  ];
}

/** A line comment before the closing brace must not swallow what follows the brace. */
function endOfLineAfter(code: string, { end }: Span): string {
  return /^[ \t]*(?:\r?\n|$)/.test(code.slice(end, end + 200)) ? "" : lineEndOf(code);
}

function renderArmHead(
  { code, lowering, text }: Rendering,
  match: Match,
  { cases, labels, body }: Arm,
): Piece[] {
  // Under a label, `default` does not look to a linter like an `else` or a lone block of the user's.
  if (labels.length === 0 && lowering.purpose === "lint") {
    return [`${lowering.names.next("otherwise")}: `];
  }
  const pieces: Piece[] = [];
  let cursor = cases[0]?.start as number;
  for (const label of labels) {
    const [first, second] = Object.values(partsOf(label)).map((part) => outerSpan(code, part)) as [
      Span,
      Span?,
    ];
    const span = { start: first.start, end: (second ?? first).end };
    const between = second ? commentsIn(code, { start: first.end, end: second.start }) : "";
    const gap = { start: cursor, end: span.start };
    const space = code.slice(gap.start, gap.end).includes("\n")
      ? lineEndOf(code) + indentAt(code, span.start) + "  "
      : " ";
    const test = text.fragmentOf(testOf(lowering, match, label));
    pieces.push(pieces.length > 0 ? ` ||${space}` : "if (", commentsIn(code, gap), between);
    pieces.push(...fit(test, labels.length > 1 ? OR_RANK : SEQUENCE_RANK));
    cursor = span.end;
  }
  const rest = commentsIn(code, { start: cursor, end: body.start as number });
  return [...pieces, labels.length > 0 ? ") " : "", rest];
}
