import type { Rule } from "eslint";
import {
  babelTypes,
  parseSource,
  type Rendered,
  type Source,
  type Span,
} from "../../../plugin/compiler.ts";
import { Excerpts, renumbered, withoutAppendix } from "./excerpts.ts";
import { renderForLinter } from "./render-for-linter.ts";

// A rule vouches for its fix in the rendering only. In the source, the same change may regroup
// operators, join two statements or move a declaration of ours. So a fix is safe if fixing and then
// rendering gives the same tree as rendering and then fixing, whichever rule it is from.

export interface Candidate {
  inRendering: Rule.Fix;
  inSource: Rule.Fix;
}

type Trial = (batch: Candidate[]) => boolean;

/**
 * A trial parses the file three times, so fixes are tried together. Where that fails, the faulty ones
 * are looked for in excerpts, since a trial of the file for each would take quadratic time.
 */
export function safeFixes(
  source: Source,
  rendered: Rendered,
  candidates: Candidate[],
): Candidate[] {
  const inFile: Trial = (batch) => agree(source, rendered.text, batch);
  let excerpts: Excerpts | undefined;
  return batchesOf(candidates).flatMap((batch) => {
    if (inFile(batch)) return batch;
    const faulty = faultyInExcerpts(source, (excerpts ??= new Excerpts(source, rendered)), batch);
    const rest = batch.filter((candidate) => !faulty.has(candidate));
    return faulty.size > 0 && inFile(rest) ? rest : sift(rest, inFile);
  });
}

/** The fixes that pass, of a batch that does not, found by halving. */
function sift(batch: Candidate[], passes: Trial): Candidate[] {
  if (batch.length <= 1) return [];
  const middle = batch.length >> 1;
  const [left, right] = [batch.slice(0, middle), batch.slice(middle)];
  const passing = (half: Candidate[]): Candidate[] => (passes(half) ? half : sift(half, passes));
  return [...passing(left), ...passing(right)];
}

function faultyInExcerpts(source: Source, excerpts: Excerpts, batch: Candidate[]): Set<Candidate> {
  const byPart = new Map<number, Candidate[]>();
  for (const candidate of batch) {
    const part = excerpts.partAt(Math.max(candidate.inSource.range[0], 0));
    if (!byPart.get(part)?.push(candidate)) byPart.set(part, [candidate]);
  }
  return new Set([...byPart.values()].flatMap((group) => faultyIn(source, excerpts, group)));
}

function faultyIn(source: Source, excerpts: Excerpts, group: Candidate[]): Candidate[] {
  const [first, last] = [group[0], group.at(-1)] as [Candidate, Candidate];
  const start = Math.max(first.inSource.range[0], 0);
  const excerpt = excerpts.around({ start, end: last.inSource.range[1] });
  const { code, text } = excerpt;
  const holds = ({ start, end }: Span, { range }: Rule.Fix): boolean =>
    start <= range[0] && range[1] <= end;
  const moved = ({ range: [start, end], text }: Rule.Fix, by: number): Rule.Fix => ({
    range: [start + by, end + by],
    text,
  });
  const inExcerpt: Trial = (batch) => {
    const fixes = batch.map(({ inSource, inRendering }) => ({
      inSource: moved(inSource, code.length - excerpt.source.end),
      inRendering: moved(inRendering, text.length - excerpt.output.end),
    }));
    return agree({ ...source, code }, text, fixes, { isExcerpt: true });
  };
  const inside = group.filter(
    ({ inSource, inRendering }) =>
      holds(excerpt.source, inSource) && holds(excerpt.output, inRendering),
  );
  if (inExcerpt(inside)) return [];
  const passed = new Set(sift(inside, inExcerpt));
  // An excerpt that renders otherwise than it does in its file proves nothing.
  if (passed.size === 0 && !inExcerpt([])) return [];
  return inside.filter((candidate) => !passed.has(candidate));
}

/** Within a batch, the fixes are in order and do not touch. */
function batchesOf(candidates: Candidate[]): Candidate[][] {
  const precedes = (a: Candidate, b: Candidate): boolean =>
    a.inSource.range[1] < b.inSource.range[0] && a.inRendering.range[1] < b.inRendering.range[0];
  const batches: Candidate[][] = [];
  for (const next of candidates.toSorted((a, b) => a.inSource.range[0] - b.inSource.range[0])) {
    const batch = batches.find((earlier) => precedes(earlier.at(-1) as Candidate, next));
    if (batch) batch.push(next);
    else batches.push([next]);
  }
  return batches;
}

function agree(
  source: Source,
  text: string,
  batch: Candidate[],
  { isExcerpt = false } = {},
): boolean {
  const code = applied(source.code, batch, "inSource");
  const { rendered, fault } = renderForLinter({ ...source, code });
  if (fault) return false;
  const fixed = applied(text, batch, "inRendering");
  const [expected, actual] = isExcerpt
    ? [renumbered(fixed), renumbered(rendered ? withoutAppendix(rendered) : code)]
    : [fixed, rendered?.text ?? code];
  if (expected === actual) return true;
  const [left, right] = [expected, actual].map(
    (version) => parseSource({ ...source, code: version }).file?.program,
  );
  return left !== undefined && right !== undefined && babelTypes().isNodesEquivalent(left, right);
}

function applied(text: string, batch: Candidate[], side: keyof Candidate): string {
  let [result, cursor] = ["", 0];
  for (const { [side]: fix } of batch) {
    result += text.slice(cursor, fix.range[0]) + fix.text;
    cursor = fix.range[1];
  }
  return result + text.slice(cursor);
}
