import { UNTRACKED_WORK } from "./visited-pairs.ts";
import { compare } from "./compare.ts";
import type { Comparison, Rules } from "./comparison.ts";
import { answerOf, type Outcome } from "./difference.ts";
import { compareTentatively } from "./tentative.ts";

export function createComparison({ relaxed, symbols, hook }: Rules): Comparison {
  const comparison: Comparison = {
    relaxed,
    symbols,
    hook,
    compare,
    equal: (a, b) => answerOf(start(comparison, a, b)),
    depth: 0,
    work: 0,
    untrackedUntil: UNTRACKED_WORK,
    deferred: undefined,
    memory: undefined,
  };
  return comparison;
}

/** Starts a comparison, or joins the one under way, so that cycles through a user's code end too. */
export function start(comparison: Comparison, a: unknown, b: unknown): Outcome {
  if (comparison.depth > 0) return join(comparison, a, b);
  comparison.depth = 1;
  try {
    return compare(comparison, a, b);
  } finally {
    comparison.depth = comparison.work = 0;
    comparison.untrackedUntil = UNTRACKED_WORK;
    comparison.deferred = comparison.memory = undefined;
  }
}

function join(comparison: Comparison, a: unknown, b: unknown): Outcome {
  const { deferred } = comparison;
  if (!deferred?.isInMethod) comparison.deferred = undefined;
  const outcome = compareTentatively(comparison, a, b);
  comparison.deferred = deferred;
  return outcome;
}
