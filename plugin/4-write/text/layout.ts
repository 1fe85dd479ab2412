import type { types as t } from "@babel/core";
import { skipTrivia } from "../../1-parse/text.ts";
import type { Span } from "./edits.ts";

// Questions about the source text that the tree does not answer.

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

export function spanOf({ start, end }: t.Node): Span {
  return { start: start as number, end: end as number };
}

export function spanOfLoc(loc: { start: { index: number }; end: { index: number } }): Span {
  return { start: loc.start.index, end: loc.end.index };
}

/** The node with the parentheses around it. */
export function outerSpan(code: string, node: t.Node): Span {
  const inner = spanOf(node);
  const start = (node.extra?.parenStart as number | undefined) ?? inner.start;
  let { end } = inner;
  for (let index = start; index < inner.start; index = skipTrivia(code, index + 1)) {
    end = skipTrivia(code, end) + 1;
  }
  return { start, end };
}

/** Whether the node has no parentheses, or ones with no comment or line break inside them. */
export function hasPlainParentheses(code: string, node: t.Node): boolean {
  const [inner, outer] = [spanOf(node), outerSpan(code, node)];
  const around = code.slice(outer.start, inner.start) + code.slice(inner.end, outer.end);
  // In JavaScript, a JSDoc comment before parentheses is a type cast.
  const isCast =
    around !== "" && /\*\/\s*$/.test(code.slice(Math.max(0, outer.start - 8), outer.start));
  return /^[() ]*$/.test(around) && !isCast;
}

export function lineStartOf(code: string, index: number): number {
  return index === 0 ? 0 : code.lastIndexOf("\n", index - 1) + 1;
}

export function indentAt(code: string, index: number): string {
  return /^[ \t]*/.exec(code.slice(lineStartOf(code, index), index))?.[0] ?? "";
}

export function startsLine(code: string, index: number): boolean {
  return lineStartOf(code, index) + indentAt(code, index).length === index;
}

/** A statement's span, with its whole line if nothing else stands there. */
export function withOwnLine(code: string, { start, end }: Span): Span {
  const [rest = ""] = /^[ \t]*(?:\r?\n|$)/.exec(code.slice(end, end + 200)) ?? [];
  const isAlone = startsLine(code, start) && (rest !== "" || end === code.length);
  return isAlone ? { start: lineStartOf(code, start), end: end + rest.length } : { start, end };
}

/** The comments in a stretch that has no strings, each with the white space that must follow it. */
export function commentsIn(code: string, { start, end }: Span): string {
  return (code.slice(start, end).match(COMMENT) ?? [])
    .map(
      (comment) =>
        comment + (comment.startsWith("//") ? lineEndOf(code) + indentAt(code, start) : " "),
    )
    .join("");
}

export function lineEndOf(code: string): string {
  return /\r?\n/.exec(code)?.[0] ?? "\n";
}

export interface Separator {
  before: string;
  after: string;
}

/** The white space and comments around an operator, as they go around a comma instead. */
export function separatorFor(code: string, gap: Span, operator: Span): Separator {
  const left = code.slice(gap.start, operator.start);
  const right =
    commentsIn(code, operator) + code.slice(operator.end, gap.end).replace(/^[^\S\r\n]+/, "");
  if (left.includes("\n")) return { before: "", after: left + right };
  return { before: left.trimEnd(), after: /^\r?\n/.test(right) ? right : ` ${right}` };
}
