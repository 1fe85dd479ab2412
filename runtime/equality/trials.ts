import { forgetAssumptions } from "./assumptions.ts";
import { memoryOf, type Comparison, type Task } from "./comparison.ts";
import type { Outcome } from "./difference.ts";
import { compareCatching, mustWait, replay, run } from "./traversal.ts";

// A trial is a comparison that may fail without ending the whole: a guess at a Set member's partner,
// or a method's call of `equal`. What a failed trial assumed is forgotten, but the failure itself is
// remembered. It is certain, since assumptions only ever make values look more alike. So no pair
// fails expensively twice, and backtracking takes polynomial time.

const LEAST_WORK_TO_REMEMBER = 16;

export function tryPair(comparison: Comparison, a: unknown, b: unknown): Outcome {
  if (mustWait(comparison, a, b)) return run(comparison, trial(comparison, a, b));
  const { work, memory } = comparison;
  const kept = memory?.trail.length;
  return (
    memory?.differences.get(a)?.get(b) ??
    conclude(comparison, a, b, compareCatching(comparison, a, b), work, kept)
  );
}

/** {@link tryPair} for a task to yield. */
export function* trial(comparison: Comparison, a: unknown, b: unknown): Task {
  if (!mustWait(comparison, a, b)) return tryPair(comparison, a, b);
  const { work, memory } = comparison;
  const kept = memory?.trail.length;
  return (
    memory?.differences.get(a)?.get(b) ??
    conclude(comparison, a, b, yield replay(comparison, a, b), work, kept)
  );
}

function conclude(
  comparison: Comparison,
  a: unknown,
  b: unknown,
  outcome: Outcome,
  workBefore: number,
  assumptionsBefore: number | undefined,
): Outcome {
  if (!outcome) return;
  const memory = memoryOf(comparison);
  const { differences } = memory;
  forgetAssumptions(memory, assumptionsBefore);
  if (outcome.thrown) memory.mayThrow = true;
  if (comparison.work - workBefore > LEAST_WORK_TO_REMEMBER)
    differences.set(a, (differences.get(a) ?? new Map()).set(b, outcome));
  return outcome;
}
