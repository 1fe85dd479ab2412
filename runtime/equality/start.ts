import { CREDIT } from "./assumptions.ts";
import { compare } from "./compare.ts";
import type { Comparison, Rules } from "./comparison.ts";
import { answerOf, type Outcome } from "./difference.ts";
import { tryPair } from "./trials.ts";

export function createComparison({ relaxed, symbols, hook }: Rules): Comparison {
  const comparison: Comparison = {
    relaxed,
    symbols,
    hook,
    compare,
    equal: (a, b) => answerOf(start(comparison, a, b)),
    depth: 0,
    work: 0,
    credit: CREDIT,
    script: undefined,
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
    comparison.credit = CREDIT;
    comparison.script = comparison.memory = undefined;
  }
}

function join(comparison: Comparison, a: unknown, b: unknown): Outcome {
  const { script } = comparison;
  if (!script?.isInMethod) comparison.script = undefined;
  const outcome = tryPair(comparison, a, b);
  comparison.script = script;
  return outcome;
}
