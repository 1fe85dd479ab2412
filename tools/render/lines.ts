import type { types as t } from "@babel/core";
import type { Rendered, Segment, Span } from "./edits.ts";

// `eslint-disable-line` and its kin go by lines. So for a linter the renderers work on a text without
// comments, and then the comments and line breaks of what they replaced go back between the operands.

/** No line break may follow these. */
const RESTRICTED = /\b(?:return|throw|yield|async) *$/;

/** A JSDoc cast is left to the renderers, which keep it with its parentheses. */
export function movableComments({ comments }: t.File): Span[] {
  return (comments ?? [])
    .filter(({ type, value }) => type === "CommentLine" || !/^\*\s*@type\b/.test(value))
    .map(({ start, end }) => ({ start: start as number, end: end as number }));
}

export function blank(code: string, comments: Span[]): string {
  let text = "";
  for (const { start, end } of comments) {
    text += code.slice(text.length, start) + " ".repeat(end - start);
  }
  return text + code.slice(text.length);
}

export function restoreLines(code: string, comments: Span[], rendered: Rendered): Rendered {
  const lost = lostLayout(code, comments, rendered);
  const segments: Segment[] = [];
  let text = "";
  // Slicing `text` itself would flatten it, and so copy all of it, each time.
  let tail = "";
  let next = 0;
  let isInIndentation = false;

  const write = (segment: Omit<Segment, "output">, written: string): void => {
    const output = { start: text.length, end: text.length + written.length };
    segments.push({ ...segment, output });
    text += written;
    tail = (tail + written).slice(-20);
    isInIndentation = (isInIndentation ? /(?:^|\n)[ \t]*$/ : /\n[ \t]*$/).test(written);
  };
  const restoreUpTo = (index: number): void => {
    for (let part = lost[next]; part && part.source.end <= index; part = lost[++next]) {
      write(part, code.slice(part.source.start, part.source.end));
    }
  };

  const onOneLine = (glue: string): string => {
    const line = glue.replace(/\s*[\r\n]\s*/g, " ");
    return isInIndentation ? line.trimStart() : line;
  };

  for (const segment of rendered.segments) {
    const { kind, source, output } = segment;
    const isPlaced = kind === "copy" || kind === "point";
    if (isPlaced && !RESTRICTED.test(tail)) restoreUpTo(source.start);
    const written = rendered.text.slice(output.start, output.end);
    write(segment, kind === "glue" ? onOneLine(written) : written);
  }
  return { text, segments };
}

/** The comments, line breaks and indentation that no copy has, in the order of the source. */
function lostLayout(
  code: string,
  comments: Span[],
  { segments }: Rendered,
): Omit<Segment, "output">[] {
  const isCopied = new Uint8Array(code.length);
  for (const { kind, source } of segments) {
    if (kind === "copy") isCopied.fill(1, source.start, source.end);
  }
  const parts = comments.map((source): Omit<Segment, "output"> => ({ kind: "copy", source }));
  for (const { 0: lineBreak, index } of blank(code, comments).matchAll(/\r\n?|\n/g)) {
    const end = index + lineBreak.length;
    const indent = /^[ \t]*/.exec(code.slice(end, end + 200))?.[0].length ?? 0;
    // The break is glue, since what a rule says of it is said of the generated tokens around it.
    parts.push({ kind: "glue", source: { start: index, end } });
    parts.push({ kind: "copy", source: { start: end, end: end + indent } });
  }
  return parts
    .filter(({ source }) => !isCopied[source.start])
    .sort((a, b) => a.source.start - b.source.start);
}
