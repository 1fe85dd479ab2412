import type { CodeInformation, CodeMapping } from "@volar/language-core";
import type { Span } from "../../plugin/compiler.ts";

interface Link {
  from: Span;
  to: Span;
  data: CodeInformation;
}

/** The mappings of two steps as one, in the first step's order of preference. They serve only to place errors. */
export function chainMappings(first: CodeMapping[], second: CodeMapping[]): CodeMapping[] {
  const laterLinks = second.flatMap(linksOf).filter(({ data }) => data.verification);
  return first.flatMap(linksOf).flatMap((earlier) =>
    laterLinks.flatMap((later): CodeMapping | [] => {
      const shared = {
        start: Math.max(earlier.to.start, later.from.start),
        end: Math.min(earlier.to.end, later.from.end),
      };
      if (shared.start > shared.end) return [];
      const from = carried(shared, earlier.to, earlier.from);
      const to = carried(shared, later.from, later.to);
      if (!from || !to) return [];
      return {
        sourceOffsets: [from.start],
        lengths: [lengthOf(from)],
        generatedOffsets: [to.start],
        generatedLengths: [lengthOf(to)],
        // Either step may report only some errors.
        data: earlier.data.verification === true ? later.data : earlier.data,
      };
    }),
  );
}

/** Where a part of one side lies on the other. Only a copy has parts: anything else moves as a whole. */
function carried(part: Span, side: Span, other: Span): Span | undefined {
  if (lengthOf(side) !== lengthOf(other))
    return lengthOf(part) > 0 || lengthOf(side) === 0 ? other : undefined;
  const shift = other.start - side.start;
  return { start: part.start + shift, end: part.end + shift };
}

function linksOf(mapping: CodeMapping): Link[] {
  const { sourceOffsets, generatedOffsets, lengths, generatedLengths = lengths, data } = mapping;
  const spanAt = (index: number, starts: number[], sizes: number[]): Span => {
    const start = starts[index] as number;
    return { start, end: start + (sizes[index] as number) };
  };
  return sourceOffsets.map((_, index) => ({
    from: spanAt(index, sourceOffsets, lengths),
    to: spanAt(index, generatedOffsets, generatedLengths),
    data,
  }));
}

function lengthOf({ start, end }: Span): number {
  return end - start;
}
