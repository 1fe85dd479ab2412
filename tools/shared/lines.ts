import { firstWhere, LINE_BREAKS } from "../../plugin/compiler.ts";

/** Converts between indices and ESLint's lines and columns, which both count from 1. */
export class Lines {
  private readonly starts = [0];

  constructor(text: string) {
    for (const { 0: lineBreak, index } of text.matchAll(LINE_BREAKS)) {
      this.starts.push(index + lineBreak.length);
    }
  }

  indexAt(line: number, column: number): number {
    return (this.starts[line - 1] ?? Infinity) + Math.max(column - 1, 0);
  }

  placeOf(index: number): { line: number; column: number } {
    const line = firstWhere(this.starts, (start) => start > index) - 1;
    return { line: line + 1, column: index - (this.starts[line] as number) + 1 };
  }
}
