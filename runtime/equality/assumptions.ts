/**
 * Objects that are equal or are being compared, as a union-find forest: remembering pairs instead
 * would take quadratic time on two cycles of different length.
 */
export interface Assumptions {
  links: Map<object, object | undefined>;
  /** Each change to `links`, as the object and its earlier link. */
  trail: (object | undefined)[];
}

/** Whether the two are already assumed equal. From now on they are. */
export function areAssumedEqual(assumptions: Assumptions, a: object, b: object): boolean {
  const rootOfA = rootOf(assumptions, a);
  const rootOfB = rootOf(assumptions, b);
  if (rootOfA !== rootOfB) link(assumptions, rootOfA, rootOfB);
  return rootOfA === rootOfB;
}

/** After a trial that failed, nothing that it assumed may be relied on. */
export function forgetAssumptions(assumptions: Assumptions | undefined, kept = 0): void {
  while (assumptions && assumptions.trail.length > kept) {
    const earlier = assumptions.trail.pop();
    assumptions.links.set(assumptions.trail.pop() as object, earlier);
  }
}

function rootOf(assumptions: Assumptions, object: object): object {
  for (let parent; (parent = assumptions.links.get(object)); object = parent) {
    const grandparent = assumptions.links.get(parent);
    if (grandparent) link(assumptions, object, grandparent);
  }
  return object;
}

function link({ links, trail }: Assumptions, from: object, to: object): void {
  trail.push(from, links.get(from));
  links.set(from, to);
}
