import { unknownNameIn } from "../1-parse/parser/hints.ts";
import { parseSource } from "../1-parse/parser/parse-source.ts";
import { mayBeOurs } from "../1-parse/scan/may-be-ours.ts";
import { CODES, type Finding } from "../2-analyze/warnings/warnings.ts";
import { CompileError, ConfigError, messageOf, type Position } from "../source/compile-error.ts";
import { withDiskMemory } from "../cache/disk-memory.ts";
import { linkPrefixOf } from "../operators/links.ts";
import { completionsNear } from "./half-typed.ts";
import { recall } from "./recall.ts";
import type { Segment, Span } from "../4-write/text/edits.ts";
import { lineStartOf } from "../4-write/text/layout.ts";
import { render, type CheckedSource, type Readable } from "./reader.ts";

// An editor shows a file while it is being typed, and Babel stops at the first fault. So a faulty line
// is patched, or failing that blanked, until the rest of the file renders.

export interface Mended {
  /** Nothing where the type checker can read the file as it is. */
  rendered: Readable | undefined;
  problems: Finding[];
}

interface Patch extends Span {
  text: string;
}

const MOST_FAULTS = 6;
const ENDINGS = [
  "$",
  ")",
  "$)",
  "]",
  "$]",
  "])",
  "$])",
  ") {}",
  "$) {}",
  " {}",
  "}",
  "})",
  "$})",
  " => $,",
  ": _",
];

/** Whether an error, at this index of the source, is about the `$` that a patch put in for a missing name. */
export function isAboutStandIn(message: unknown, code: string, index: number): boolean {
  return String(message).includes("'$'") && code[index] !== "$";
}

/** @param isSaved Whether the text is likely to come again, unlike one that is being typed. */
export function renderForChecker(source: CheckedSource, isSaved: boolean): Mended {
  return withDiskMemory(new Map(), () => {
    if (!mayBeOurs(source)) return { rendered: undefined, problems: [] };
    const write = (): Mended => mended({ ...source, isLikelyOurs: true });
    return isSaved ? recall(source, ["check", source.options], write) : write();
  });
}

function mended(source: CheckedSource): Mended {
  const problems: Finding[] = [];
  const patches: Patch[] = [];
  let { code } = source;
  let attempt = tryRender(source, code);
  let isOurs = false;

  while ("fault" in attempt) {
    const { fault } = attempt;
    const start = patches.reduceRight(unpatch, fault.start);
    problems.push({
      ...fault,
      start,
      end: Math.min(start + fault.end - fault.start, source.code.length),
    });
    isOurs ||= attempt.isOurs;
    const repair =
      problems.length <= MOST_FAULTS && attempt.isLocal && findRepair(source, code, fault);
    if (!repair) return unmended(source, problems, isOurs);
    patches.push(...repair.patches);
    ({ code, attempt } = repair);
  }
  // TypeScript has its own words, and its own recovery, for a file with nothing of ours.
  if (!attempt.rendered && !isOurs) return { rendered: undefined, problems: [] };
  const rendered = attempt.rendered ?? unedited(code);
  const segments = patches.reduceRight(withoutPatch, rendered.segments);
  const findings = patches.length > 0 ? [] : rendered.findings;
  const inSource = <Each extends Span>(each: Each): Each => ({
    ...each,
    start: patches.reduceRight(unpatch, each.start),
    end: patches.reduceRight(unpatch, each.end),
  });
  const shorthands = rendered.shorthands.map(inSource);
  const keywords = rendered.keywords.map(inSource);
  const whole = { ...rendered, segments, findings, shorthands, keywords };
  return {
    rendered: source.options?.isInEditor ? problems.reduce(askingForModule, whole) : whole,
    problems,
  };
}

/** TypeScript would find a false error at each use of our syntax, and the later faults may be those of a patch. */
function unmended(source: CheckedSource, problems: Finding[], isOurs: boolean): Mended {
  if (!isOurs && !parseSource(source).isOurs) return { rendered: undefined, problems: [] };
  return {
    rendered: { ...unedited(source.code), isMisread: true },
    problems: problems.slice(0, 1),
  };
}

/** Ends the text with the start of an unknown operator's link, for TypeScript to complete with an import. */
function askingForModule(rendered: Readable, { start, end, message }: Finding): Readable {
  const name = unknownNameIn(message);
  if (!name) return rendered;
  const text = `${rendered.text}\n;${linkPrefixOf(name)}`;
  const output = { start: rendered.text.length, end: text.length };
  const question: Segment = { kind: "question", source: { start, end }, output };
  return { ...rendered, text, segments: [...rendered.segments, question] };
}

type Attempt =
  { rendered: Readable | undefined } | { fault: Finding; isOurs: boolean; isLocal: boolean };

function tryRender(source: CheckedSource, code: string): Attempt {
  try {
    return { rendered: render({ ...source, code }, "check") };
  } catch (error) {
    const { loc, reason } = Object(error) as { loc?: Position; reason?: string };
    if (!loc && !(error instanceof ConfigError || error instanceof RangeError)) throw error;
    const start = loc?.index ?? 0;
    const length =
      /^(?:[\p{ID_Continue}$]+|\S)/u.exec(code.slice(start, start + 80))?.[0].length ?? 0;
    const message = reason ?? messageOf(error).replace(/ \(\d+:\d+\)$/, "");
    const isOurs = error instanceof CompileError || error instanceof ConfigError;
    return {
      fault: { start, end: start + length, code: CODES.syntax, severity: "error", message },
      isOurs,
      isLocal: loc !== undefined,
    };
  }
}

function findRepair(
  source: CheckedSource,
  code: string,
  fault: Finding,
): { patches: Patch[]; code: string; attempt: Attempt } | undefined {
  const lineEndFrom = (index: number): number =>
    index + (/[\r\n]|$/.exec(code.slice(index))?.index ?? 0);
  const previousEnd = code.slice(0, fault.start).trimEnd().length;
  const lineEnd = lineEndFrom(fault.start);
  const points = new Set([
    previousEnd,
    fault.end,
    code.slice(0, lineEnd).replace(/[;\s]+$/, "").length,
  ]);
  const lineAt = (index: number): Span => ({
    start: lineStartOf(code, index),
    end: lineEndFrom(index),
  });
  const blank = ({ start, end }: Span, kept: RegExp): Patch => ({
    start,
    end,
    text: code.slice(start, end).replace(/./g, (unit) => (kept.test(unit) ? unit : " ")),
  });
  const block = insideOfBraces(code, fault.start);
  const single: Patch[] = [
    ...(block ? [blank(block, /\s/)] : []),
    ...ENDINGS.flatMap((text) => [...points].map((at) => ({ start: at, end: at, text }))),
    ...[/\s/, /[\s{}]/].flatMap((kept) => [
      blank(lineAt(fault.start), kept),
      blank(lineAt(Math.max(previousEnd - 1, 0)), kept),
    ]),
  ];
  const candidates = [
    ...completionsNear(code, fault.start).map((insertions) =>
      insertions.map(({ at, text }) => ({ start: at, end: at, text })),
    ),
    ...single.map((patch) => [patch]),
  ];

  let furthest: ReturnType<typeof findRepair>;
  let parsing: typeof furthest;
  let reached = lineEnd;
  for (const patches of candidates) {
    const patched = patches.reduce(
      (text, patch) => text.slice(0, patch.start) + patch.text + text.slice(patch.end),
      code,
    );
    const attempt = tryRender(source, patched);
    if (!("fault" in attempt)) return { patches, code: patched, attempt };
    // A fault at the very end is more likely a bracket that the patch left open.
    const next = patches.reduceRight(unpatch, attempt.fault.start);
    if (next > reached && next < code.trimEnd().length)
      [furthest, reached] = [{ patches, code: patched, attempt }, next];
    // A fault in what a pattern means shows only once the file parses, and may then be an earlier one.
    else if (next < fault.start && attempt.isOurs && parseSource({ ...source, code: patched }).file)
      parsing ??= { patches, code: patched, attempt };
  }
  return parsing ?? furthest;
}

/** The statements of a block that was written after an arm's arrow. A brace in a string only spoils this one patch. */
function insideOfBraces(code: string, start: number): Span | undefined {
  if (code[start] !== "{" || !code.slice(0, start).trimEnd().endsWith("=>")) return undefined;
  let depth = 0;
  for (const { 0: brace, index } of code.slice(start).matchAll(/[{}]/g)) {
    depth += brace === "{" ? 1 : -1;
    if (depth === 0) return { start: start + 1, end: start + index };
  }
  return undefined;
}

function unpatch(index: number, { start, end, text }: Patch): number {
  const growth = text.length - (end - start);
  return index <= start ? index : Math.max(start, index - growth);
}

/** Takes a patch out of the map. What it inserted stays in the output, and maps to nothing. */
function withoutPatch(segments: Segment[], patch: Patch): Segment[] {
  const inserted = patch.start === patch.end ? patch.text.length : 0;
  const shift = ({ start, end }: Span): Span => ({
    start: unpatch(start, patch),
    end: unpatch(end, patch),
  });
  return segments.flatMap((segment): Segment | Segment[] => {
    const { kind, source, output } = segment;
    const touches =
      inserted > 0 && source.start < patch.start + inserted && source.end > patch.start;
    if ((kind !== "copy" && kind !== "echo") || !touches)
      return { ...segment, source: shift(source) };
    const halves = [
      { start: source.start, end: patch.start },
      { start: patch.start + inserted, end: source.end },
    ];
    const offset = output.start - source.start;
    // An echo is asked about inside its string, or at the end of a stand-in, and so has one half.
    const wanted =
      kind === "copy" ? halves : halves.slice(source.start < patch.start ? 0 : 1).slice(0, 1);
    return wanted
      .filter(({ start, end }) => start <= end)
      .map((half) => ({
        kind,
        source: shift(half),
        output: { start: half.start + offset, end: half.end + offset },
      }));
  });
}

function unedited(text: string): Readable {
  const whole = { start: 0, end: text.length };
  return {
    text,
    segments: [{ kind: "copy", source: whole, output: whole }],
    findings: [],
    remarks: [],
    keywords: [],
    addedNames: [],
    shorthands: [],
  };
}
