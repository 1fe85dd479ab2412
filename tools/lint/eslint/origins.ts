import { firstWhere, type Rendered, type Segment, type Span } from "../../../plugin/compiler.ts";

/** A piece of our syntax, and all of the text that stands for it. */
export interface Replacement {
  source: Span;
  output: Span;
}

const contains = (outer: Span, inner: Span): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** The index of the first of these, which are in order, to start at or after an index. */
const firstFrom = (parts: Replacement[], index: number): number =>
  firstWhere(parts, ({ output }) => index <= output.start);

function startingAt(parts: Replacement[], index: number): Replacement | undefined {
  const part = parts[firstFrom(parts, index)];
  return part?.output.start === index ? part : undefined;
}

/** Tells where a stretch of a rendering came from, and whether the user wrote it at all. */
export class Origins {
  /** Where the declarations of generated names begin. They run to the end of the text. */
  readonly appendix: number;
  private readonly segments: Segment[];
  private readonly copies: Segment[];
  /** Each replacement comes before those inside it. */
  private readonly replacements: Replacement[] = [];
  /** The outermost replacement with any text that starts, or ends, at each index. */
  private readonly edges = { start: new Map<number, Span>(), end: new Map<number, Span>() };
  private readonly generated: { output: Span; owner: Replacement | undefined }[] = [];

  constructor({ text, segments }: Rendered) {
    const first = segments.find(({ kind }) => kind === "import");
    this.appendix = first?.output.start ?? text.length;
    this.segments = first ? segments.slice(0, segments.indexOf(first)) : segments;
    this.copies = this.segments.filter(({ kind }) => kind === "copy");

    const open: Replacement[] = [];
    for (const { kind, source, output, edge } of this.segments) {
      if (edge === "start") {
        const replacement = { source: { ...source }, output: { ...output } };
        open.push(replacement);
        this.replacements.push(replacement);
      } else if (edge === "end") {
        const replacement = open.pop() as Replacement;
        replacement.source.end = source.end;
        replacement.output.end = output.end;
      } else if (kind !== "copy" && output.start < output.end) {
        this.generated.push({ output, owner: open.at(-1) });
      }
    }
    for (const { source, output } of this.replacements.toReversed()) {
      if (output.start === output.end) continue;
      this.edges.start.set(output.start, source);
      this.edges.end.set(output.end, source);
    }
  }

  /**
   * The source of a stretch made of the user's text and of whole replacements. A stretch with only
   * a part of some generated text is about that text, and has no source.
   */
  sourceOf(span: Span): Span | undefined {
    const from = firstWhere(this.generated, ({ output }) => span.start < output.end);
    const to = firstWhere(this.generated, ({ output }) => span.end <= output.start);
    const cutsGeneratedText = this.generated
      .slice(from, to)
      .some(({ owner }) => !owner || !contains(span, owner.output));
    if (cutsGeneratedText || span.end > this.appendix) return undefined;
    const start =
      this.indexOf(span.start, "start") ??
      this.indexOf(span.start, "end") ??
      // An indentation of no width may stand between two stretches of glue.
      startingAt(this.copies, span.start)?.source.start;
    const end = span.start === span.end ? start : this.indexOf(span.end, "end");
    return start === undefined || end === undefined || end < start ? undefined : { start, end };
  }

  /** The place in the source that answers for an index, even one in generated text. */
  blameFor(index: number): number {
    const segment = this.segments.findLast(({ output }) => output.start <= index) as Segment;
    const { kind, source, output } = segment;
    return kind === "copy"
      ? Math.min(source.start + index - output.start, source.end)
      : source.start;
  }

  /** The replacements inside a stretch, less those inside another. */
  replacementsIn(span: Span): Replacement[] {
    const outermost: Replacement[] = [];
    const [from, to] = [span.start, span.end].map((index) => firstFrom(this.replacements, index));
    for (const replacement of this.replacements.slice(from, to)) {
      const { output } = replacement;
      const isInside = contains(span, output) && output.start < span.end && span.start < output.end;
      const previous = outermost.at(-1);
      if (isInside && !(previous && contains(previous.source, replacement.source))) {
        outermost.push(replacement);
      }
    }
    return outermost;
  }

  replacementsAround(span: Span): Replacement[] {
    return this.replacements.filter(
      ({ output }) => output.start < span.start && contains(output, span),
    );
  }

  /** An index between two segments belongs to the later one as a start, and the earlier as an end. */
  private indexOf(index: number, side: "start" | "end"): number | undefined {
    const character = side === "start" ? index : index - 1;
    const copy = this.copies[firstWhere(this.copies, ({ output }) => character < output.end)];
    if (copy && copy.output.start <= character)
      return copy.source.start + index - copy.output.start;
    return this.edges[side].get(index)?.[side];
  }
}
