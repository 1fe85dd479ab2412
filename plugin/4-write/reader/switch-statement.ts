import type { types } from "@babel/core";
import {
  armsOf,
  isNegated,
  readLabel,
  unguardedValueOf,
  type MatchHead,
} from "../../1-parse/tree.ts";
import { hasFreeBreak, type MatchPlace } from "../../3-lower/match/statement.ts";
import { constantOf } from "../../3-lower/specialize/constants.ts";
import { runtimeFunctionOf } from "../../operators/operator.ts";
import { copy, type Piece } from "../text/edits.ts";
import { asArgument } from "../text/fragments.ts";
import { commentsIn, indentAt, lineEndOf, outerSpan, spanOf, startsLine } from "../text/layout.ts";
import { isTrusted } from "../typing/survey.ts";
import type { Rendering } from "./rendering.ts";

// Only a `switch` evaluates a path once and still narrows it, and only a `switch` is exhaustive to tsc.

export function isSwitchLike(
  { lowering: { t }, trusted }: Rendering,
  { node, scope }: MatchPlace,
  { operator }: MatchHead,
): boolean {
  const arms = armsOf(node);
  const labels = arms.flatMap((arm) => arm.labels);
  if (labels.length === 0 || labels.some((label) => !unguardedValueOf(label))) return false;
  if (arms.some(({ body }) => hasFreeBreak(t, body))) return false;
  if (typeof operator === "string") return operator === "===";
  if (isNegated(operator)) return false;
  const name = runtimeFunctionOf(operator.operator);
  const values = labels.map((label) => label.test as types.Node);
  if (name === "equ") return values.every((value) => isTrusted(trusted, value));
  return name === "is" && values.every((value) => constantOf(value, scope));
}

/** Writes the `switch` with the layout and the comments of the `match`. */
export function renderSwitch(
  { code, text }: Rendering,
  place: MatchPlace,
  { marks, topicName }: MatchHead,
): void {
  const whole = { start: marks.keyword, end: place.node.end as number };
  const declaration =
    topicName && ((place.parent?.node as types.BlockStatement).body[0] as types.Node);
  const source = declaration ? spanOf(declaration) : outerSpan(code, place.node.discriminant);
  const pieces: Piece[] = [
    commentsIn(code, { start: marks.keyword, end: source.start }),
    commentsIn(code, { start: source.end, end: marks.brace }),
    ...(declaration ? ["{ ", copy(source), `; switch (${topicName}`] : ["switch (", copy(source)]),
    ") {",
  ];
  let cursor = marks.brace + 1;
  const arms = armsOf(place.node);
  for (const arm of arms) {
    for (const label of arm.cases) {
      const gap = code.slice(cursor, label.start as number);
      pieces.push(
        label === arm.cases[0] ? gap : gap.replace(/^((?:\s|\/\*[^]*?\*\/|\/\/.*)*),/, "$1"),
      );
      if (!label.test) {
        pieces.push("default:");
        cursor = (label.start as number) + "default".length;
        continue;
      }
      const close = readLabel(label)?.value?.close as number;
      const test = outerSpan(code, label.test);
      const comments =
        commentsIn(code, { start: label.start as number, end: test.start }) +
        commentsIn(code, { start: test.end, end: close });
      pieces.push("case ", comments, ...asArgument(text.fragmentOf(label.test)), ":");
      cursor = close + 1;
    }
    pieces.push(code.slice(cursor, arm.body.start as number), copy(spanOf(arm.body)));
    cursor = arm.body.end as number;
    const start = arm.cases[0]?.start as number;
    const gap =
      startsLine(code, start) && startsLine(code, cursor - 1)
        ? lineEndOf(code) + indentAt(code, start)
        : " ";
    if (arm !== arms.at(-1) && !endsAbruptly(arm.body)) pieces.push(`${gap}break;`);
  }
  text.edits.replace(whole, [...pieces, code.slice(cursor, whole.end), declaration ? " }" : ""]);
}

function endsAbruptly(statement: types.Node | null | undefined): boolean {
  if (statement?.type === "BlockStatement") return endsAbruptly(statement.body.at(-1));
  if (statement?.type === "IfStatement")
    return endsAbruptly(statement.consequent) && endsAbruptly(statement.alternate);
  return /^(?:Return|Throw|Continue)Statement$/.test(statement?.type ?? "");
}
