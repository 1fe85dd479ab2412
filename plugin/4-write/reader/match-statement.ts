import type { Match } from "../../2-analyze/match.ts";
import { hasType, siblingsOf } from "../../2-analyze/place.ts";
import { isReference, subjectOfTypeof } from "../../2-analyze/references.ts";
import type { Topic } from "../../3-lower/match/topic.ts";
import { CompileError } from "../../source/compile-error.ts";
import { point, type Span } from "../text/edits.ts";
import { indentAt, lineEndOf, spanOfLoc, startsLine } from "../text/layout.ts";
import { askForCasesAfterTests } from "../typing/cases-left.ts";
import { asStatement } from "../typing/coverage.ts";
import { frameOf } from "./arms.ts";
import { armsAsGhostSwitch, isGhostSwitch } from "./as-ghost-switch.ts";
import { armsAsIfs } from "./as-ifs.ts";
import { isExactSwitch, renderSwitch } from "./as-switch.ts";
import type { Rendering } from "./rendering.ts";
import { topicOf } from "./topic.ts";

const MOST_ARMS_TO_EJECT = 1000;

/**
 * Where the topic needs a constant, the braces of the `match` stay as a block around its arms. Otherwise
 * they go for a person, and the arms move out by one level.
 */
export function renderMatch(rendering: Rendering, match: Match): void {
  const { code, lowering, text, isTypeScript, options } = rendering;
  const { replacesSource, keepsOrder } = lowering.target;
  const { place, operator, marks, arms } = match;
  const isForTsc = replacesSource && isTypeScript;
  if (isForTsc && isExactSwitch(rendering, match)) return renderSwitch(rendering, match);
  if (replacesSource && arms.length > MOST_ARMS_TO_EJECT) {
    throw new CompileError(
      `As a chain of \`if\`s, a \`match\` of ${arms.length} arms is too deep for parsers. Split it into ones of at most ${MOST_ARMS_TO_EJECT}.`,
      match.topic.node.loc?.start,
    );
  }
  const { declaration, ...topic } = topicOf(rendering, match);
  if (isForTsc) remarkOn(rendering, match, topic);
  const writeArms = isGhostSwitch(rendering, match, topic) ? armsAsGhostSwitch : armsAsIfs;
  const question = options?.isInEditor
    ? askForCasesAfterTests(lowering.t, match, topic.read())
    : [];
  const chain = [...asStatement(question), ...writeArms(rendering, match, topic)];

  const { whole, comments, leading, trailing } = frameOf(code, match);
  const blame =
    typeof operator === "object"
      ? spanOfLoc(operator.loc)
      : { start: marks.colon, end: marks.close };
  const indent =
    arms[0] && startsLine(code, arms[0].start) ? indentAt(code, arms[0].start) : undefined;
  if (declaration || !siblingsOf(place) || !replacesSource) {
    const gap = indent === undefined ? " " : lineEndOf(code) + indent;
    const opening = declaration ? [gap, ...declaration, ";"] : [];
    // A linter would expect a block that is all of a `case` at the indentation of the `case`.
    const closing = keepsOrder
      ? [point(whole.end - 1), hasType(place.parent, "SwitchCase") ? "};" : "}"]
      : ["}"];
    const pieces = [comments, "{", ...opening, leading, ...chain, trailing, ...closing];
    return text.edits.replace(whole, pieces, blame);
  }
  const columns = Math.max((indent?.length ?? 0) - indentAt(code, whole.start).length, 0);
  const last = /\/\/.*\s*$/.test(trailing)
    ? trailing.replace(/\r?\n[ \t]*$/, endOfLineAfter(code, whole))
    : trailing.trimEnd();
  const pieces = [leading.trimStart(), ...chain, last];
  text.edits.replace(whole, [comments, { kind: "outdent", columns, pieces }], blame);
}

function remarkOn({ remarks }: Rendering, match: Match, { constant }: Topic): void {
  const { marks, topic, hasDefault, arms } = match;
  const remark = (message: string): unknown =>
    remarks.push({ start: marks.keyword, end: marks.open, message });
  if (constant && isReference(subjectOfTypeof(topic.node) ?? topic.node))
    remark("the topic is now a constant, and only that is narrowed");
  if (!hasDefault && arms.length > 0) remark("a chain of ifs is never exhaustive");
}

/** A line comment before the closing brace must not swallow what follows the brace. */
function endOfLineAfter(code: string, { end }: Span): string {
  return /^[ \t]*(?:\r?\n|$)/.test(code.slice(end, end + 200)) ? "" : lineEndOf(code);
}
