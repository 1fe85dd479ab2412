import type { Keyed } from "../values/kinds.ts";
import { type Explanation, explainAll, firstFailure } from "./explain.ts";
import { type Failure, type Step, UNREADABLE } from "./failure.ts";
import { type Key, type Structure, partAt, structureOf } from "./structure.ts";
import type { Constraint } from "./types.ts";
import { type Visits, findFailure } from "./walk.ts";

// The walker stops at the first failure, and says through which containers it got there. The rest
// are found by taking up each of those containers where it stopped, the innermost first.

const MOST_FAILURES = 100;

interface Cursor {
  readonly step: Step;
  index: number;
  /** A step on a cycle counts as entered for good, or every way round the cycle would be tried. */
  isOnCycle: boolean;
}

/** The failures of a value that `check` has rejected, in the order of the walk. They may be sent to a client. */
export function everyFailure(root: Constraint, rootValue: unknown): Explanation[] {
  const found: Explanation[] = [];
  const cursors: Cursor[] = [];
  const entered = new Map<Constraint, Set<unknown>>();
  let visits: Visits = new Map();

  const keysSoFar = (): Key[] => cursors.map(({ step, index }) => step.keys[index] ?? index);

  function take(failure: Failure): void {
    const added: Cursor[] = [];
    let step = failure.path;
    for (; step; step = step.rest) {
      const values = entered.get(step.constraint) ?? new Set();
      if (values.has(step.container)) break;
      entered.set(step.constraint, values.add(step.container));
      added.push({ step, index: step.index, isOnCycle: false });
    }
    // A failure that lies back round a cycle is listed under its shorter path.
    const isOnCycle = !!step;
    if (!isOnCycle || found.length === 0)
      found.push(...explainAll(failure, keysSoFar(), MOST_FAILURES, true));
    for (const cursor of added) cursors.push({ ...cursor, isOnCycle });
  }

  function test({ step, index }: Cursor): void {
    const { parts, read } = structureOf(step.constraint) as Required<Structure>;
    const constraint = partAt(parts(), index);
    let value: unknown = UNREADABLE;
    try {
      value = read(step.container as Keyed, step.keys[index] ?? index);
      const failure = findFailure(constraint, value, visits, true);
      if (failure) take(failure);
    } catch (error) {
      // `check` never got this far, so the value's answer must not turn into an exception.
      visits = new Map();
      found.push(...explainAll({ constraint, value, thrown: { error } }, keysSoFar(), 1, true));
    }
  }

  take(firstFailure(root, rootValue));
  while (cursors.length > 0 && found.length < MOST_FAILURES) {
    const cursor = cursors[cursors.length - 1] as Cursor;
    const { constraint, container, keys } = cursor.step;
    if (++cursor.index < keys.length) test(cursor);
    else if (!cursors.pop()?.isOnCycle) entered.get(constraint)?.delete(container);
  }
  return found.slice(0, MOST_FAILURES);
}
