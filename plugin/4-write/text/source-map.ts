import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Segment } from "./edits.ts";
import { firstWhere } from "../../source/first-where.ts";
import { LINE_BREAKS } from "../../source/line-breaks.ts";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** Where a stretch of an output came from. It ends where the next starts, and an import comes from -1. */
export type Origin = [start: number, from: number, isCopy: boolean];

export function originsOf(segments: Segment[]): Origin[] {
  return segments
    .filter(({ output }) => output.start < output.end)
    .map(({ kind, source, output }) => [
      output.start,
      kind === "import" ? -1 : source.start,
      kind === "copy",
    ]);
}

/** The tools after us look up the starts of tokens, and take the nearest mapping as it is. */
const TOKEN = /[\w$]+|\S/g;

export function sourceMapOf(
  filename: string,
  source: string,
  output: string,
  origins: Origin[],
): SourceMap {
  const [sourceLines, outputLines] = [lineStartsOf(source), lineStartsOf(output)];
  const mappings = outputLines.map((): SourceMapSegment[] => []);
  let outputLine = 0;
  for (const [index, [start, from, isCopy]] of origins.entries()) {
    const end = origins[index + 1]?.[0] ?? output.length;
    let line = firstWhere(sourceLines, (lineStart) => lineStart > from) - 1;
    const add = (offset: number): void => {
      while ((outputLines[outputLine + 1] ?? Infinity) <= start + offset) outputLine++;
      while ((sourceLines[line + 1] ?? Infinity) <= from + offset) line++;
      const column = start + offset - (outputLines[outputLine] as number);
      const sourceColumn = from + offset - (sourceLines[line] as number);
      mappings[outputLine]?.push(from < 0 ? [column] : [column, 0, line, sourceColumn]);
    };
    if (!isCopy) add(0);
    else for (const token of output.slice(start, end).matchAll(TOKEN)) add(token.index);
  }
  return {
    version: 3,
    sources: [filename],
    sourcesContent: [source],
    names: [],
    mappings: encode(mappings),
  };
}

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(LINE_BREAKS), (found) => found.index + found[0].length)];
}
