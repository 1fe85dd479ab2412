import { readFileSync } from "node:fs";
import {
  displayPath,
  lower,
  mayBeOurs,
  parseSource,
  Report,
  RUNTIME,
  splitMark,
  type HostOptions,
  type Source,
} from "../../plugin/compiler.ts";
import { lowerComponent } from "./component.ts";
import { COMPONENT_FILE, scriptBlocksOf } from "../shared/script-blocks.ts";

// TypeScript's parser recovers from our syntax: it reads `return a equ b` as `return a`. So a tool that
// reads a file before we have lowered it does not fail. It ships something else.

interface ChangedLine {
  number: number;
  before: string;
  after: string;
}

/** The macro's function forms alone are plain code, which any tool may read. */
export function hasOurSyntax(source: Source): boolean {
  return scriptsOf(source).some((script) => mayBeOurs(script) && parseSource(script).isOurs);
}

/** A component's scripts, or the module itself. */
export function scriptsOf(source: Source): Source[] {
  if (!COMPONENT_FILE.test(source.filename)) return [source];
  return scriptBlocksOf(source.code, source.filename).map(({ start, end, filename }) => ({
    ...source,
    code: source.code.slice(start, end),
    filename,
  }));
}

/** An error at the first place that lowering changes. */
export function faultAtOurSyntax(code: string, options: HostOptions, reason: string): Report {
  const { filename } = options;
  const lowered = (COMPONENT_FILE.test(filename) ? lowerComponent : lower)(code, options);
  const lines = changedLines(code, lowered?.code ?? code);
  // Imports and variables are added before or after the code of a line that may have no operator.
  const { number, before, after } = lines.find((line) => !line.after.includes(line.before)) ??
    lines[0] ?? { number: 1, before: "", after: "" };
  const column = sharedStart(before, after);
  return Object.assign(new Report(`${displayPath(filename)}:${number}:${column + 1}: ${reason}`), {
    loc: { file: filename, line: number, column },
  });
}

/** Throws if the file has our syntax on disk, and a tool before us has compiled that away. */
export function refuseIfReadRaw(received: string, options: HostOptions, remedy: string): void {
  const code = textOnDisk(options.filename);
  if (code === undefined || code === splitMark(received).code) return;
  if (!hasOurSyntax({ ...options, code }) || hasOurSyntax({ ...options, code: received })) return;
  const lowered = lower(code, options)?.code ?? code;
  const lines = changedLines(code, lowered);
  const isLowered =
    lowered.includes(RUNTIME) && !code.includes(RUNTIME)
      ? received.includes(RUNTIME)
      : lines.some(({ after }) => holds(received, after) && !holds(code, after));
  if (isLowered || isStandIn(received, lines)) return;
  const reason = `Another tool compiled this file before its operators were lowered, and misread them. ${remedy}`;
  throw faultAtOurSyntax(code, options, reason);
}

export function textOnDisk(filename: string): string | undefined {
  try {
    return splitMark(readFileSync(filename, "utf8")).code;
  } catch {
    // A virtual module.
    return undefined;
  }
}

/** A plugin may load other code in a file's place. A misreading keeps at least one of the operands. */
function isStandIn(received: string, lines: ChangedLine[]): boolean {
  const kept = new Set(wordsIn(received));
  const words = lines
    .filter(({ before, after }) => !after.includes(before))
    .flatMap(({ before, after }) => wordsIn(before.slice(sharedStart(before, after))))
    .filter((word) => !/^(?:export|default|const)$/.test(word));
  return words.length > 0 && !words.some((word) => kept.has(word));
}

function changedLines(code: string, lowered: string): ChangedLine[] {
  const loweredLines = lowered.split("\n");
  return code
    .split("\n")
    .map((before, index) => ({ number: index + 1, before, after: loweredLines[index] ?? "" }))
    .filter(({ before, after }) => before !== after);
}

function sharedStart(first: string, second: string): number {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}

export function wordsIn(text: string): string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}

/** Whatever a printer has done to the spaces, quotes and semicolons. */
function holds(text: string, part: string): boolean {
  const squeezed = (code: string): string => code.replace(/[\s;"']/g, "");
  return /\w/.test(part) && squeezed(text).includes(squeezed(part));
}
