import { memoryOf, type Comparison, type Memory } from "./comparison.ts";

// A pair that is met again counts as equal: either it was, or it is still being compared and any
// difference will be found there. A union-find forest holds the pairs, since a table of them would
// grow quadratically on two cycles of different length. Small values finish before any record is kept.
// After that, each stretch with no repeat earns another without records, so that large trees stay
// fast too (Adams and Dybvig, "Efficient nondestructive equality checking for trees and graphs").

export const UNTRACKED_WORK = 20_000;
const NEW_PAIRS_TO_PAUSE_TRACKING = 100;

/** Whether the two count as equal already. From now on they do. */
export function haveMet(comparison: Comparison, a: object, b: object): boolean {
  const memory = memoryOf(comparison);
  const rootOfA = rootOf(memory, a);
  const rootOfB = rootOf(memory, b);
  if (rootOfA === rootOfB) {
    memory.newPairsInARow = 0;
    return true;
  }
  link(memory, rootOfA, rootOfB);
  // Added, not reset, so that a huge array that overshot the limit cannot be walked untracked again.
  if (++memory.newPairsInARow % NEW_PAIRS_TO_PAUSE_TRACKING === 0)
    comparison.untrackedUntil += UNTRACKED_WORK;
  return false;
}

/** After a tentative comparison fails, the pairs that it visited no longer count as equal. */
export function forgetVisitedPairs({ links, undoLog }: Memory, kept = 0): void {
  while (undoLog.length > kept) {
    const earlier = undoLog.pop();
    links.set(undoLog.pop() as object, earlier);
  }
}

function rootOf(memory: Memory, object: object): object {
  for (let parent; (parent = memory.links.get(object)); object = parent) {
    const grandparent = memory.links.get(parent);
    if (grandparent) link(memory, object, grandparent);
  }
  return object;
}

function link({ links, undoLog }: Memory, from: object, to: object): void {
  undoLog.push(from, links.get(from));
  links.set(from, to);
}
