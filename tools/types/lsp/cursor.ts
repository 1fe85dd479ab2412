import type { Segment } from "../../../plugin/compiler.ts";
import { shorthandOf } from "../extents.ts";
import type { Position, Range } from "./protocol.ts";
import type { View } from "./view.ts";

// Takes places in the source to the output.

export interface Cursor {
  segment: Segment;
  offset: number;
}

const WORD_PART = /[\p{ID_Continue}$]/u;

/** Gives nothing where the output has no counterpart, as on the word `case`. */
export function cursorAt(view: View, position: Position): Cursor | undefined {
  const at = view.source.offsetAt(position);
  const near = view.segments.filter(({ source }) => source.start <= at && at <= source.end);
  const find = (
    wanted: Segment["kind"],
    fits: (segment: Segment) => boolean,
  ): Segment | undefined => near.find((segment) => segment.kind === wanted && fits(segment));
  const goesOn = ({ source }: Segment): boolean => at < source.end;
  const hasBegun = ({ source }: Segment): boolean => source.start < at;
  const isOnWord = WORD_PART.test(view.source.content[at] ?? "");
  const inside = find("name", goesOn) ?? find("copy", goesOn);
  // At its end, a cursor belongs to the operand, and not to what follows the generated parenthesis.
  const segment =
    isOnWord || inside?.kind === "name"
      ? inside
      : (near.findLast(endsOperandAt(view, at)) ??
        inside ??
        find("copy", hasBegun) ??
        find("copy", () => true) ??
        find("name", () => true));
  if (!segment) return undefined;
  const { kind, source, output } = segment;
  return { segment, offset: output.start + (kind === "copy" ? at - source.start : 0) };
}

/** In a pattern, the echo knows what the topic's type has, and the copy does not. */
export function echoAt(view: View, position: Position): Cursor | undefined {
  const at = view.source.offsetAt(position);
  const segment = view.segments.findLast(
    ({ kind, source }) => kind === "echo" && source.start <= at && at <= source.end,
  );
  return segment && { segment, offset: segment.output.start + at - segment.source.start };
}

/** The counterpart of the name or the string at a position. */
export function mentionAt(view: View, position: Position): Cursor | undefined {
  const echo = echoAt(view, position);
  const isWritten = echo && view.source.slice(echo.segment.source).trim() !== "";
  return isWritten && !shorthandOf(view.rendered, echo.segment) ? echo : cursorAt(view, position);
}

function endsOperandAt(view: View, at: number): (segment: Segment) => boolean {
  return ({ kind, source }) =>
    kind === "copy" &&
    source.start < at &&
    source.end === at &&
    /[\p{ID_Continue}$."'`\])]/u.test(view.source.content[at - 1] ?? "");
}

/** A place in the same scope where an expression may start, for a cursor that has no counterpart. */
export function offsetNear(view: View, position: Position): number {
  const at = view.source.offsetAt(position);
  const gap = /^[ \t]*/.exec(view.source.content.slice(at, at + 80))?.[0].length ?? 0;
  const next = cursorAt(view, view.source.positionAt(at + gap));
  if (next) return next.offset;
  const before = view.segments
    .filter(({ kind, source }) => (kind === "name" || kind === "copy") && source.end <= at)
    .toSorted((a, b) => a.source.end - b.source.end)
    .at(-1);
  return (before?.kind === "name" ? before.output.start : before?.output.end) ?? 0;
}

export function positionIn(view: View, position: Position): Position {
  return view.output.positionAt(cursorAt(view, position)?.offset ?? offsetNear(view, position));
}

export function rangeIn(view: View, range: Range): Range {
  const { start, end } = view.source.spanOf(range);
  const copy = view.segments.find(
    ({ kind, source }) => kind === "copy" && source.start <= start && end <= source.end,
  );
  const shift = copy ? copy.output.start - copy.source.start : 0;
  const [a, b] = copy
    ? [start + shift, end + shift]
    : [range.start, range.end].map((edge) => view.output.offsetAt(positionIn(view, edge)));
  return view.output.rangeOf({
    start: Math.min(a as number, b as number),
    end: Math.max(a as number, b as number),
  });
}

export function wholeOutputOf({ output }: View): Range {
  return output.rangeOf({ start: 0, end: output.content.length });
}
