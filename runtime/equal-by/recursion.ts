import type { Comparer } from "../constraints/structure.ts";
import { isObject } from "../values/kinds.ts";

// Only through `lazy` can a comparison go on without end. There, a pair that is too deep for the stack
// waits until the rest is done, and once a walk has grown long, a pair that is met again counts as
// equal. Neither needs undoing, since the first difference is the answer.

const MOST_DEPTH = 100;
const UNTRACKED_STEPS = 2000;

/** The pairs that have been met, as a union-find forest: a table would be quadratic on two cycles. */
type Links = Map<object, object>;

interface Walk {
  depth: number;
  steps: number;
  waiting: [compare: Comparer, a: unknown, b: unknown][];
  /** For each part, since two values may be equal by one and not by another. */
  links: Map<Comparer, Links> | undefined;
}

export function inWalk(compare: Comparer): (a: unknown, b: unknown) => boolean {
  return (a, b) => {
    const walk: Walk = { depth: 0, steps: 0, waiting: [], links: undefined };
    let isEqual = compare(a, b, walk);
    for (let next; isEqual && (next = walk.waiting.pop());)
      isEqual = next[0](next[1], next[2], walk);
    return isEqual;
  };
}

export function throughLazy(force: () => Comparer, comparePrimitives: Comparer): Comparer {
  let compare: Comparer | undefined;
  return (a, b, given) => {
    if (a === b || !isObject(a) || !isObject(b)) return comparePrimitives(a, b);
    const walk = given as Walk;
    compare ??= force();
    if (++walk.steps > UNTRACKED_STEPS && haveMet(walk, compare, a, b)) return true;
    if (walk.depth === MOST_DEPTH) return walk.waiting.push([compare, a, b]) > 0;
    walk.depth++;
    const isEqual = compare(a, b, walk);
    walk.depth--;
    return isEqual;
  };
}

function haveMet(walk: Walk, part: Comparer, a: object, b: object): boolean {
  const links = (walk.links ??= new Map<Comparer, Links>()).get(part) ?? new Map<object, object>();
  walk.links.set(part, links);
  const [rootOfA, rootOfB] = [rootOf(links, a), rootOf(links, b)];
  if (rootOfA !== rootOfB) links.set(rootOfA, rootOfB);
  return rootOfA === rootOfB;
}

function rootOf(links: Links, object: object): object {
  for (let parent; (parent = links.get(object)); object = parent)
    links.set(object, links.get(parent) ?? parent);
  return object;
}
