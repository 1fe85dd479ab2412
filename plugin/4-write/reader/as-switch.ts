import type { types } from "@babel/core";
import type { InParentheses } from "../../1-parse/match-tree.ts";
import type { Arm, Match } from "../../2-analyze/match.ts";
import { nodeAt, type Place } from "../../2-analyze/place.ts";
import { copy, type Piece } from "../text/edits.ts";
import { asArgument } from "../text/fragments.ts";
import { commentsIn, indentAt, lineEndOf, outerSpan, spanOf, startsLine } from "../text/layout.ts";
import { isTrusted } from "../typing/survey.ts";
import { frameOf, layOutArms } from "./arms.ts";
import type { Rendering } from "./rendering.ts";

// For TypeScript that leaves us. Only a `switch` evaluates a path once and still narrows it, and only a
// `switch` is exhaustive to tsc.

/** Whether `===` gives the operator's answer for every label. */
export function isExactSwitch({ trusted }: Rendering, { test, labels, asSwitch }: Match): boolean {
  if (!asSwitch?.isWhole) return false;
  if (test === "equ") return labels.every(({ value }) => value && isTrusted(trusted, value.node));
  return test === "===" || (test === "is" && labels.every(({ constants }) => constants));
}

/** Writes the `switch` with the layout and the comments of the `match`. */
export function renderSwitch({ code, text }: Rendering, match: Match): void {
  const head = ({ start, labels, body }: Arm, gap: string): Piece[] => {
    let cursor = labels.length > 0 ? start : start + "default".length;
    const cases = labels.flatMap(({ syntax, candidates: [place] }) => {
      const { node, close } = syntax.value as InParentheses;
      const before = code
        .slice(cursor, syntax.start)
        .replace(/^((?:\s|\/\*[^]*?\*\/|\/\/.*)*),/, "$1");
      const span = outerSpan(code, node);
      const comments =
        commentsIn(code, { start: syntax.start, end: span.start }) +
        commentsIn(code, { start: span.end, end: close });
      cursor = close + 1;
      const value = text.fragmentOf(nodeAt(place as Place));
      return [before, "case ", comments, ...asArgument(value), ":"];
    });
    return [
      gap,
      ...(labels.length > 0 ? cases : ["default:"]),
      code.slice(cursor, spanOf(body.node).start),
    ];
  };
  const tail = (arm: Arm): Piece[] => {
    if (arm === match.arms.at(-1) || endsAbruptly(arm.body.node)) return [];
    const hasOwnLines =
      startsLine(code, arm.start) && startsLine(code, spanOf(arm.body.node).end - 1);
    return [hasOwnLines ? lineEndOf(code) + indentAt(code, arm.start) : " ", "break;"];
  };
  const { whole, topic, comments, leading, trailing } = frameOf(code, match);
  const { name } = match;
  const opening = name ? ["{ ", copy(topic), `; switch (${name.text}`] : ["switch (", copy(topic)];
  const arms = layOutArms(code, match, { head, tail });
  text.edits.replace(whole, [
    comments,
    ...opening,
    ") {",
    leading,
    ...arms,
    trailing,
    name ? "} }" : "}",
  ]);
}

function endsAbruptly(statement: types.Node | null | undefined): boolean {
  if (statement?.type === "BlockStatement") return endsAbruptly(statement.body.at(-1));
  if (statement?.type === "IfStatement")
    return endsAbruptly(statement.consequent) && endsAbruptly(statement.alternate);
  return /^(?:Return|Throw|Continue)Statement$/.test(statement?.type ?? "");
}
