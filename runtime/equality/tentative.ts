import { forgetVisitedPairs } from "./visited-pairs.ts";
import { memoryOf, type Comparison, type Task } from "./comparison.ts";
import type { Outcome } from "./difference.ts";
import { compareCatching, isTooDeep, deferredTask, runTask } from "./traversal.ts";

// A tentative comparison may fail without ending the whole: it is a guess at a Set member's partner,
// or a method's call of `equal`. When one fails, the pairs that it visited are forgotten, but the
// failure is remembered. It is certain, since visited pairs only ever make values look more alike. So
// no pair fails expensively twice, and backtracking takes polynomial time.

const LEAST_WORK_TO_REMEMBER = 16;

export function compareTentatively(comparison: Comparison, a: unknown, b: unknown): Outcome {
  if (isTooDeep(comparison, a, b)) return runTask(comparison, tentativeTask(comparison, a, b));
  const { work, memory } = comparison;
  const kept = memory?.undoLog.length;
  return (
    memory?.differences.get(a)?.get(b) ??
    conclude(comparison, a, b, compareCatching(comparison, a, b), work, kept)
  );
}

/** {@link compareTentatively} for a task to yield. */
export function* tentativeTask(comparison: Comparison, a: unknown, b: unknown): Task {
  if (!isTooDeep(comparison, a, b)) return compareTentatively(comparison, a, b);
  const { work, memory } = comparison;
  const kept = memory?.undoLog.length;
  return (
    memory?.differences.get(a)?.get(b) ??
    conclude(comparison, a, b, yield deferredTask(comparison, a, b), work, kept)
  );
}

function conclude(
  comparison: Comparison,
  a: unknown,
  b: unknown,
  outcome: Outcome,
  workBefore: number,
  undoLogLength: number | undefined,
): Outcome {
  if (!outcome) return;
  const memory = memoryOf(comparison);
  const { differences } = memory;
  forgetVisitedPairs(memory, undoLogLength);
  if (outcome.thrown) memory.mayThrow = true;
  if (comparison.work - workBefore > LEAST_WORK_TO_REMEMBER)
    differences.set(a, (differences.get(a) ?? new Map()).set(b, outcome));
  return outcome;
}
