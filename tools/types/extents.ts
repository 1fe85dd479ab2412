import { firstWhere, type Readable, type Segment, type Span } from "../../plugin/compiler.ts";

// Takes stretches of the output to the source.

/** The segments that overlap a stretch of the output, or touch it. */
export function segmentsAt(segments: Segment[], { start, end }: Span): Segment[] {
  return segments.slice(
    firstWhere(segments, ({ output }) => output.end >= start),
    firstWhere(segments, ({ output }) => output.start > end),
  );
}

/** The segment of a kind that holds all of a stretch of the output. */
export function holderOf(
  segments: Segment[],
  span: Span,
  wanted: Segment["kind"],
): Segment | undefined {
  return segmentsAt(segments, span).find(
    ({ kind, output }) => kind === wanted && output.start <= span.start && span.end <= output.end,
  );
}

/** Whether the character at an offset of the output is the user's. */
export function isCopied(segments: Segment[], offset: number): boolean {
  return holderOf(segments, { start: offset, end: offset + 1 }, "copy") !== undefined;
}

/** All the source that went into a stretch of the output, such as a declaration. */
export function extentOf(segments: Segment[], span: Span): Span | undefined {
  const parts = segmentsAt(segments, span).flatMap((segment): Span | [] => {
    const { kind, source, output, edge } = segment;
    if (kind === "import" || kind === "question") return [];
    // The edge of a replacement that only borders on the range is no part of it.
    if (edge) return output.start === (edge === "start" ? span.end : span.start) ? [] : source;
    if (output.end <= span.start || span.end <= output.start) return [];
    return kind === "copy" ? sourceIn(segment, span) : source;
  });
  if (parts.length > 0)
    return parts.reduce((a, b) => ({
      start: Math.min(a.start, b.start),
      end: Math.max(a.end, b.end),
    }));
  const copy = holderOf(segments, span, "copy");
  return copy && sourceIn(copy, span);
}

/** The source of as much of a stretch of the output as lies in a copy or an echo. */
export function sourceIn({ source, output }: Segment, { start, end }: Span): Span {
  const shifted = (offset: number): number =>
    Math.min(source.start + Math.max(offset - output.start, 0), source.end);
  return { start: shifted(start), end: shifted(end) };
}

/** The `const id` whose key an echo is. There the name stands for a variable, and the key is left unsaid. */
export function shorthandOf({ shorthands }: Readable, { kind, source }: Segment): Span | undefined {
  return kind === "echo" ? shorthands.find(({ end }) => end === source.end) : undefined;
}
