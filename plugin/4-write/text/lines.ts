import type { types as t } from "@babel/core";
import type { Rendered, Segment, Span } from "./edits.ts";
import { firstWhere } from "../../source/first-where.ts";

// `eslint-disable-line` goes by lines, and so do the hosts that ignore source maps. So new text is
// written on one line and without comments, and then the comments and line breaks of what it replaced
// go back in between the operands.

/** No line break may follow these. */
const RESTRICTED = /\b(?:return|throw|yield|async) *$/;
const LINE_BREAK = /(\r\n|[\r\n\u2028\u2029])[ \t]*/g;

type Part = Omit<Segment, "output">;

export function commentsOf({ comments }: t.File): (Span & t.Comment)[] {
  return (comments ?? []) as (Span & t.Comment)[];
}

export function blank(code: string, comments: Span[]): string {
  let text = "";
  for (const { start, end } of comments) {
    text += code.slice(text.length, start) + " ".repeat(end - start);
  }
  return text + code.slice(text.length);
}

/** @param layOut What becomes of glue, which may stand in the indentation of a line. */
export function restoreLines(
  code: string,
  comments: Span[],
  rendered: Rendered,
  layOut?: (glue: string, isInIndentation: boolean) => string,
): Rendered {
  const lost = lostLayout(code, comments, rendered);
  const segments: Segment[] = [];
  let text = "";
  // Slicing `text` itself would flatten it, and so copy all of it, each time.
  let tail = "";
  let next = 0;
  let isInIndentation = false;

  const write = (segment: Part, written: string): void => {
    const output = { start: text.length, end: text.length + written.length };
    segments.push({ kind: segment.kind, source: segment.source, output, edge: segment.edge });
    text += written;
    tail = written.length < 20 ? tail.slice(-20) + written : written;
    if (layOut) isInIndentation = (isInIndentation ? /(?:^|\n)[ \t]*$/ : /\n[ \t]*$/).test(written);
  };
  const restoreUpTo = (index: number): void => {
    if ((lost[next]?.source.end ?? Infinity) > index || RESTRICTED.test(tail.slice(-20))) return;
    for (let part = lost[next]; part && part.source.end <= index; part = lost[++next]) {
      // Right after a `/`, a comment would start one character early.
      if (tail.endsWith("/") && part.kind === "copy" && !tail.endsWith("*/"))
        write({ ...part, kind: "glue" }, " ");
      write(part, code.slice(part.source.start, part.source.end));
    }
  };

  rendered.segments.forEach((segment) => {
    const { kind, source, output } = segment;
    if (kind === "copy" || kind === "point") restoreUpTo(source.start);
    const written = rendered.text.slice(output.start, output.end);
    write(segment, kind === "glue" && layOut ? layOut(written, isInIndentation) : written);
  });
  return { text, segments };
}

/** The comments, line breaks and indentation that no copy has, in the order of the source. */
function lostLayout(code: string, comments: Span[], { segments }: Rendered): Part[] {
  const parts: Part[] = [];
  const addBreaks = (from: number, to: number): void => {
    for (const { 0: whole, 1: lineBreak = "", index } of code
      .slice(from, to)
      .matchAll(LINE_BREAK)) {
      const [start, end] = [from + index, from + index + lineBreak.length];
      // The break is glue, since what a rule says of it is said of the generated tokens around it.
      parts.push({ kind: "glue", source: { start, end } });
      parts.push({ kind: "copy", source: { start: end, end: start + whole.length } });
    }
  };
  const copies = segments.filter(({ kind }) => kind === "copy").map(({ source }) => source);
  let cursor = 0;
  for (const { start, end } of [
    ...copies.sort((a, b) => a.start - b.start),
    { start: code.length, end: 0 },
  ]) {
    let index =
      cursor < start ? firstWhere(comments, (comment) => comment.start >= cursor) : Infinity;
    for (let comment; (comment = comments[index]) && comment.start < start; index++) {
      addBreaks(cursor, comment.start);
      parts.push({ kind: "copy", source: { start: comment.start, end: comment.end } });
      cursor = comment.end;
    }
    if (cursor < start) addBreaks(cursor, start);
    cursor = Math.max(cursor, end);
  }
  return parts;
}
