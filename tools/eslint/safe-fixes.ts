import { types as t } from "@babel/core";
import type { Rule } from "eslint";
import { parseSource, type Source } from "../source/parse-source.ts";
import { renderForLinter } from "./render-for-linter.ts";

// A rule vouches for its fix in the rendering only. In the source, the same change may regroup
// operators, join two statements or move a declaration of ours. So a fix is safe if fixing and then
// rendering gives the same tree as rendering and then fixing, whichever rule it is from.

export interface Candidate {
  inRendering: Rule.Fix;
  inSource: Rule.Fix;
}

/** A trial parses the file three times, so fixes are tried together, and halved where that fails. */
export function safeFixes(source: Source, text: string, candidates: Candidate[]): Candidate[] {
  const sift = (batch: Candidate[]): Candidate[] => {
    if (agree(source, text, batch)) return batch;
    if (batch.length === 1) return [];
    const middle = batch.length >> 1;
    return [...sift(batch.slice(0, middle)), ...sift(batch.slice(middle))];
  };
  return batchesOf(candidates).flatMap(sift);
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

function agree(source: Source, text: string, batch: Candidate[]): boolean {
  const code = applied(source.code, batch, "inSource");
  const { rendered, fault } = renderForLinter({ ...source, code });
  if (fault) return false;
  const [expected, actual] = [applied(text, batch, "inRendering"), rendered?.text ?? code];
  if (expected === actual) return true;
  const [left, right] = [expected, actual].map(
    (version) => parseSource({ ...source, code: version }).file?.program,
  );
  return left !== undefined && right !== undefined && t.isNodesEquivalent(left, right);
}

function applied(text: string, batch: Candidate[], side: keyof Candidate): string {
  let [result, cursor] = ["", 0];
  for (const { [side]: fix } of batch) {
    result += text.slice(cursor, fix.range[0]) + fix.text;
    cursor = fix.range[1];
  }
  return result + text.slice(cursor);
}
