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

/**
 * Where each stretch of an output came from, in a form that is quick to store and to load: a list of three numbers
 * for each. They are its start in the output, its start in the source or -1, and 1 if it is a copy.
 */
export type Origins = string;

export function originsOf(segments: Segment[]): Origins {
  const origins: number[] = [];
  for (const { kind, source, output } of segments) {
    if (output.start === output.end) continue;
    origins.push(output.start, kind === "import" ? -1 : source.start, Number(kind === "copy"));
  }
  return origins.join();
}

/** The tools after us look up the starts of tokens, and take the nearest mapping as it is. */
const TOKEN = /[\w$]+|\S/g;

export function sourceMapOf(
  filename: string,
  source: string,
  output: string,
  stored: Origins,
): SourceMap {
  const origins = JSON.parse(`[${stored}]`) as number[];
  const [sourceLines, outputLines] = [lineStartsOf(source), lineStartsOf(output)];
  const mappings = outputLines.map((): SourceMapSegment[] => []);
  let outputLine = 0;
  for (let index = 0; index < origins.length; index += 3) {
    const [start, from, isCopy, end = output.length] = origins.slice(index, index + 4) as [
      number,
      number,
      number,
      number?,
    ];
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
