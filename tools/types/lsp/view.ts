import { TextDocument } from "vscode-languageserver-textdocument";
import {
  firstWhere,
  HELPERS,
  renderForChecker,
  unedited,
  type CheckedSource,
  type Finding,
  type Readable,
  type Segment,
  type Span,
} from "../../../plugin/compiler.ts";
import type { Position, Range } from "./protocol.ts";

/** A text, with the protocol's lines and columns. */
export class Text {
  readonly content: string;
  private readonly document: TextDocument;

  constructor(content: string) {
    this.content = content;
    this.document = TextDocument.create("", "", 0, content);
  }

  offsetAt(position: Position): number {
    return this.document.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  slice({ start, end }: Span): string {
    return this.content.slice(start, end);
  }
}

/** A source, and the other text that TypeScript reads in its place. It never changes. */
export class View {
  readonly input: CheckedSource;
  readonly source: Text;
  readonly output: Text;
  readonly rendered: Readable;
  readonly problems: Finding[];
  private ownSegments: Segment[] | undefined;

  /** Gives nothing for a file that TypeScript can read as it is. */
  static of(input: CheckedSource, isSaved: boolean): View | undefined {
    const { rendered, problems } = renderForChecker(input, isSaved);
    if (!rendered && problems.length === 0) return undefined;
    return new View(input, rendered ?? unedited(input.code), problems);
  }

  private constructor(input: CheckedSource, rendered: Readable, problems: Finding[]) {
    this.input = input;
    this.rendered = rendered;
    this.problems = problems;
    this.source = new Text(input.code);
    this.output = new Text(rendered.text);
  }

  /** Most files are never asked about, so these are worked out at the first need. */
  get segments(): Segment[] {
    // A label of a `match` may be written for the type checker alone, and is the user's all the same.
    const isLabel = ({ kind, source, output }: Segment): boolean =>
      kind === "probe" && this.source.slice(source) === this.output.slice(output);
    return (this.ownSegments ??= this.rendered.segments.map((each) =>
      isLabel(each) ? { ...each, kind: "copy" } : each,
    ));
  }

  /** A line may then be hidden from TypeScript. */
  get isFaulty(): boolean {
    return this.problems.length > 0;
  }

  isAdded(name: string): boolean {
    return name === HELPERS || this.rendered.addedNames.includes(name);
  }

  /** The segments that overlap a stretch of the output, or touch it. */
  segmentsAt({ start, end }: Span): Segment[] {
    const { segments } = this;
    return segments.slice(
      firstWhere(segments, ({ output }) => output.end >= start),
      firstWhere(segments, ({ output }) => output.start > end),
    );
  }

  /** The segment of a kind that holds all of a stretch of the output. */
  holderOf(span: Span, wanted: Segment["kind"]): Segment | undefined {
    return this.segmentsAt(span).find(
      ({ kind, output }) => kind === wanted && output.start <= span.start && span.end <= output.end,
    );
  }

  /** Whether the character at an offset of the output is the user's. */
  isCopied(offset: number): boolean {
    return this.holderOf({ start: offset, end: offset + 1 }, "copy") !== undefined;
  }

  /** Where a range of the output was copied from. */
  original(range: Range): Range | undefined {
    const span = this.output.spanOf(range);
    const copy = this.holderOf(span, "copy");
    return copy && this.source.rangeOf(sourceIn(copy, span));
  }

  /** Where a name is written, or the operator that it stands for. */
  mention(range: Range): Range | undefined {
    const name = this.holderOf(this.output.spanOf(range), "name");
    return name ? this.source.rangeOf(name.source) : this.original(range);
  }

  /** All the source that went into a range of the output, such as a declaration. */
  extent(range: Range): Range | undefined {
    const span = this.output.spanOf(range);
    const parts = this.segmentsAt(span).flatMap((segment): Span | [] => {
      const { kind, source, output, edge } = segment;
      if (kind === "import") return [];
      // The edge of a replacement that only borders on the range is no part of it.
      if (edge) return output.start === (edge === "start" ? span.end : span.start) ? [] : source;
      if (output.end <= span.start || span.end <= output.start) return [];
      return kind === "copy" ? sourceIn(segment, span) : source;
    });
    if (parts.length === 0) return this.original(range);
    return this.source.rangeOf(
      parts.reduce((a, b) => ({
        start: Math.min(a.start, b.start),
        end: Math.max(a.end, b.end),
      })),
    );
  }
}

/** The source of as much of a stretch of the output as lies in a copy. */
export function sourceIn({ source, output }: Segment, { start, end }: Span): Span {
  const shifted = (offset: number): number =>
    Math.min(source.start + Math.max(offset - output.start, 0), source.end);
  return { start: shifted(start), end: shifted(end) };
}
