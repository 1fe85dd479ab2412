import { memoryOf, type Comparison, type Memory } from "./comparison.ts";

// A pair that is met again counts as equal: either it was, or it is still being compared and any
// difference will be found there. A union-find forest holds the pairs, since a table of them would
// grow quadratically on two cycles of different length. No record is kept until the credit runs out,
// for only then might the values be cyclic or shared, and a stretch with no repeat earns more, so
// large trees stay fast too (Adams and Dybvig, "Efficient nondestructive equality checking for trees
// and graphs").

export const CREDIT = 20_000;
const NEW_PAIRS_FOR_CREDIT = 100;

/** Whether the two are already assumed equal. From now on they are. */
export function haveMet(comparison: Comparison, a: object, b: object): boolean {
  const memory = memoryOf(comparison);
  const rootOfA = rootOf(memory, a);
  const rootOfB = rootOf(memory, b);
  if (rootOfA === rootOfB) {
    memory.newPairsInARow = 0;
    return true;
  }
  link(memory, rootOfA, rootOfB);
  // Added, so that a huge array that overdrew the credit is paid for before it can be missed again.
  if (++memory.newPairsInARow % NEW_PAIRS_FOR_CREDIT === 0) comparison.credit += CREDIT;
  return false;
}

/** After a trial that failed, nothing that it assumed may be relied on. */
export function forgetAssumptions({ links, trail }: Memory, kept = 0): void {
  while (trail.length > kept) {
    const earlier = trail.pop();
    links.set(trail.pop() as object, earlier);
  }
}

function rootOf(memory: Memory, object: object): object {
  for (let parent; (parent = memory.links.get(object)); object = parent) {
    const grandparent = memory.links.get(parent);
    if (grandparent) link(memory, object, grandparent);
  }
  return object;
}

function link({ links, trail }: Memory, from: object, to: object): void {
  trail.push(from, links.get(from));
  links.set(from, to);
}
