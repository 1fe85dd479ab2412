import { isObject } from "../values/kinds.ts";
import type { Comparison, Task } from "./comparison.ts";
import type { Outcome } from "./difference.ts";

// A comparison recurses, which is fastest, as far as a depth limit. Below that, each level is a task
// on a stack in the heap. A level cannot be paused, least of all in a user's method, so it is run to
// its end with every inner question told "equal". Then the questions are settled in order. If all
// were equal, the result stands. If one was not, the level is run again with the answers so far.
// Questions are known by their order, because a method may ask about new objects on every run.

const MOST_DEPTH = 100;

/** Compares two values inside those being compared. */
export function visit(comparison: Comparison, a: unknown, b: unknown): Outcome {
  if (isTooDeep(comparison, a, b)) return runTask(comparison, deferredTask(comparison, a, b));
  comparison.depth++;
  const outcome = comparison.compare(comparison, a, b);
  comparison.depth--;
  return outcome;
}

export function isTooDeep({ depth }: Comparison, a: unknown, b: unknown): boolean {
  return depth > MOST_DEPTH && (isObject(a) || isObject(b));
}

/** Compares one level. An exception is an outcome too, since it may rest on a wrong guess. */
export function compareCatching(comparison: Comparison, a: unknown, b: unknown): Outcome {
  const depth = comparison.depth++;
  try {
    return comparison.compare(comparison, a, b);
  } catch (error) {
    return { thrown: [error] };
  } finally {
    comparison.depth = depth;
  }
}

/** Finishes a task and all that it yields, or in a deferred level leaves it for later. */
export function runTask({ deferred }: Comparison, first: Task): Outcome {
  if (deferred) {
    if (deferred.asked >= deferred.settled.length) deferred.pending.push(first);
    return deferred.settled[deferred.asked++];
  }
  const waiting: Task[] = [];
  let outcome: Outcome;
  for (let task: Task | undefined = first; task;) {
    try {
      const step: IteratorResult<Task, Outcome> = task.next(outcome);
      if (!step.done) {
        waiting.push(task);
        task = step.value;
        continue;
      }
      outcome = step.value;
    } catch (error) {
      outcome = { thrown: [error] };
    }
    task = waiting.pop();
  }
  return outcome;
}

export function* deferredTask(comparison: Comparison, a: unknown, b: unknown): Task {
  const settled: Outcome[] = [];
  for (;;) {
    comparison.deferred = { settled, asked: 0, pending: [] };
    // Values this deep may well be cyclic.
    comparison.untrackedUntil = 0;
    const guess = compareCatching(comparison, a, b);
    // The copy has no spare room, which counts on a chain of a million.
    const pending = comparison.deferred.pending.slice().reverse();
    comparison.deferred = undefined;
    let difference: Outcome;
    while (!difference && pending.length > 0) {
      difference = yield pending.pop() as Task;
      settled.push(difference);
    }
    if (!difference) return guess;
  }
}
