import { TextDocument } from "vscode-languageserver-textdocument";
import {
  HELPERS,
  renderForChecker,
  type CheckedSource,
  type Finding,
  type Readable,
  type Segment,
  type Span,
} from "../../../plugin/compiler.ts";
import { extentOf, holderOf, isCopied, segmentsAt, sourceIn } from "../extents.ts";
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

  /** Gives nothing for a file that TypeScript can read as it is. */
  static of(input: CheckedSource, isSaved: boolean): View | undefined {
    const { rendered, problems } = renderForChecker(input, isSaved);
    return rendered && new View(input, rendered, problems);
  }

  private constructor(input: CheckedSource, rendered: Readable, problems: Finding[]) {
    this.input = input;
    this.rendered = rendered;
    this.problems = problems;
    this.source = new Text(input.code);
    this.output = new Text(rendered.text);
  }

  get segments(): Segment[] {
    return this.rendered.segments;
  }

  /** A line may then be hidden from TypeScript. */
  get isFaulty(): boolean {
    return this.problems.length > 0;
  }

  isAdded(name: string): boolean {
    return name === HELPERS || this.rendered.addedNames.includes(name);
  }

  segmentsAt(span: Span): Segment[] {
    return segmentsAt(this.segments, span);
  }

  holderOf(span: Span, wanted: Segment["kind"]): Segment | undefined {
    return holderOf(this.segments, span, wanted);
  }

  isCopied(offset: number): boolean {
    return isCopied(this.segments, offset);
  }

  /** Where a range of the output was copied from. */
  original(range: Range, kind: "copy" | "echo" = "copy"): Range | undefined {
    const span = this.output.spanOf(range);
    const copy = this.holderOf(span, kind);
    return copy && this.source.rangeOf(sourceIn(copy, span));
  }

  /** Where a name is written, or the operator that it stands for. */
  mention(range: Range): Range | undefined {
    const name = this.holderOf(this.output.spanOf(range), "name");
    return name
      ? this.source.rangeOf(name.source)
      : (this.original(range) ?? this.original(range, "echo"));
  }

  extent(range: Range): Range | undefined {
    const extent = extentOf(this.segments, this.output.spanOf(range));
    return extent && this.source.rangeOf(extent);
  }
}
