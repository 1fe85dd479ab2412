import { resolve } from "node:path";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import {
  isReport,
  lower,
  reportOn,
  type HostOptions,
  type Lowered,
  type Report,
  type SourceMap,
} from "../../plugin/compiler.ts";
import { scriptBlocksOf, type ScriptBlock } from "../shared/script-blocks.ts";

type LoweredComponent = Pick<Lowered, "code" | "map">;

/** A block, and the text that takes its place. */
interface Part extends ScriptBlock {
  lowered: Lowered;
  text: string;
}

const MACRO_IMPORT = /(?<=\bimport\b)[^;"'()]*(?=from\s*["']fp-equal\.macro["'])/g;
/**
 * Specialised code declares helpers and variables at the top of a script. Vue moves the arguments of
 * these macros out of their reach, and Svelte would take them for a `$:` statement's state.
 */
const READS_TOP_LEVEL = /\bdefine(?:Props|Emits|Options|Model)\b|\$:/;

/** A Vue or Svelte component with its scripts lowered. Every line keeps its number. */
export function lowerComponent(code: string, options: HostOptions): LoweredComponent | undefined {
  const parts: Part[] = [];
  for (const block of scriptBlocksOf(code, options.filename)) {
    const part = lowerBlock(code, block, parts, options);
    if (part) parts.push(part);
  }
  if (parts.length === 0) return undefined;
  return {
    code: parts.reduceRight(
      (whole, { start, end, text }) => whole.slice(0, start) + text + whole.slice(end),
      code,
    ),
    get map() {
      return mapOf(code, options.filename, parts);
    },
  };
}

function lowerBlock(
  code: string,
  block: ScriptBlock,
  earlier: Part[],
  options: HostOptions,
): Part | undefined {
  const content = code.slice(block.start, block.end);
  const others = [
    code.slice(0, block.start),
    code.slice(block.end),
    ...earlier.map(({ text }) => text),
  ];
  const names = sharedNames(content, others.join("\n"));
  const ending = names.length > 0 ? `\n;[${names}];` : "";
  const isForCoverage = options.isForCoverage || READS_TOP_LEVEL.test(content);
  const asModule: HostOptions = {
    ...options,
    filename: block.filename,
    formatRule: "module",
    isForCoverage,
  };
  const before = code.slice(0, block.start).split("\n");
  try {
    const lowered = lower(content + ending, asModule);
    if (!lowered) return undefined;
    const end = ending ? lowered.code.lastIndexOf(ending) : lowered.code.length;
    const text = lowered.code.slice(0, end) + lowered.code.slice(end + ending.length);
    return { ...block, lowered, text };
  } catch (error) {
    const { loc, reason } = error as Report;
    if (!isReport(error) || loc?.file !== resolve(block.filename)) throw error;
    const column = loc.column + (loc.line === 1 ? (before.at(-1) as string).length : 0);
    const place = { line: loc.line + before.length - 1, column };
    throw reportOn({ loc: place, reason }, { code, filename: options.filename });
  }
}

/**
 * The blocks and the markup share their variables. A block that mentions these names keeps what it
 * imports from the macro for the others, and is given no new variable that they already have.
 */
function sharedNames(content: string, others: string): string[] {
  const wordsIn = (text: string): string[] => text.match(/[\w$]+/g) ?? [];
  const clauses = content.match(MACRO_IMPORT)?.join() ?? "";
  const imported = wordsIn(
    clauses.replace(/\binfix(?:\s+as\s+[\w$]+)?|\b(?:as|default|type)\b/g, ""),
  );
  return [...new Set(wordsIn(others))].filter(
    (word) => word.startsWith("_") || imported.includes(word),
  );
}

function mapOf(code: string, filename: string, parts: Part[]): SourceMap {
  const lines: SourceMapSegment[][] = [[]];
  // The place that has been reached in the source, and the column of the output.
  let [offset, line, column, outputColumn] = [0, 0, 0, 0];

  function pass(source: string, output: string, segments: SourceMapSegment[][]): void {
    const outputLines = output.split("\n");
    outputLines.forEach((_, index) => {
      if (index > 0) lines.push([]);
      for (const [at, , fromLine, from] of segments[index] ?? []) {
        const shifted = at + (index === 0 ? outputColumn : 0);
        if (fromLine === undefined || from === undefined) lines.at(-1)?.push([shifted]);
        else lines.at(-1)?.push([shifted, 0, line + fromLine, from + (fromLine ? 0 : column)]);
      }
    });
    offset += source.length;
    line += source.split("\n").length - 1;
    column = columnAfter(source, column);
    outputColumn = columnAfter(output, outputColumn);
  }
  function copyUpTo(end: number): void {
    const text = code.slice(offset, end);
    const tokensOf = (row: string, index: number): SourceMapSegment[] =>
      Array.from(row.matchAll(/[\w$]+|\S/g), (token) => [token.index, 0, index, token.index]);
    pass(text, text, text.split("\n").map(tokensOf));
  }

  for (const { start, end, text, lowered } of parts) {
    copyUpTo(start);
    pass(code.slice(start, end), text, decode(lowered.map.mappings));
  }
  copyUpTo(code.length);
  return {
    version: 3,
    sources: [filename],
    sourcesContent: [code],
    names: [],
    mappings: encode(lines),
  };
}

function columnAfter(text: string, column: number): number {
  const lastBreak = text.lastIndexOf("\n");
  return lastBreak < 0 ? column + text.length : text.length - lastBreak - 1;
}
