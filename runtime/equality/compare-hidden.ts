import type { Keyed } from "../values/kinds.ts";
import { type Comparison, memoryOf } from "./comparison.ts";
import { OTHER_VALUE, type Outcome, differAt } from "./difference.ts";
import { visit } from "./traversal.ts";
import { typeOf } from "./types.ts";
import { unwrap } from "../values/wrappers.ts";
import { type View, viewOf } from "./hidden/view.ts";

/** Past this many views of new objects, far down in a comparison, getters are making them for ever. */
const MOST_DEEP_VIEWS = 20_000;

/** Compares what two instances of one class keep outside their enumerable fields. */
export function compareHidden(comparison: Comparison, a: Keyed, b: Keyed): Outcome {
  const left = cachedViewOf(comparison, a);
  const right = cachedViewOf(comparison, b);
  if (!left && !right) return;
  if (left?.isOpaque || right?.isOpaque || memoryOf(comparison).deepViews > MOST_DEEP_VIEWS)
    return compareOpaque(a, b);
  if ((left?.parts.size ?? 0) !== (right?.parts.size ?? 0)) return OTHER_VALUE;
  for (const [key, part] of left?.parts ?? []) {
    if (!right?.parts.has(key)) return OTHER_VALUE;
    comparison.work++;
    const counterpart = right.parts.get(key);
    const difference = visit(comparison, part, counterpart);
    if (difference) return differAt(key, part, counterpart, difference);
  }
  return undefined;
}

export function compareOpaque(a: Keyed, b: Keyed): Outcome {
  return unwrap(a) === unwrap(b) ? undefined : { answer: false, isOpaque: true };
}

/** One comparison reads an object once, so that its hash and its comparison see the same parts. */
export function cachedViewOf(comparison: Comparison, object: Keyed): View | undefined {
  const { hidden, kind } = typeOf(object);
  if (!hidden) return;
  let view = comparison.memory?.views.get(object);
  if (!view && (view = viewOf(object, hidden, !!kind))) {
    const memory = memoryOf(comparison);
    memory.views.set(object, view);
    if (view.hasFreshParts && comparison.deferred) memory.deepViews++;
  }
  return view;
}
