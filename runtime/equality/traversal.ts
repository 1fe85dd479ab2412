import { areAssumedEqual, forgetAssumptions, type Assumptions } from "./assumptions.ts";
import type { EqualFunction, Equality } from "./protocol.ts";

// How a comparison moves through its values. It recurses, which is fastest, and keeps no record of
// where it has been until its credit runs out: only then might the values be cyclic or shared. After
// a stretch of records with no repeat it gets new credit, so large trees stay fast too (Adams and
// Dybvig, "Efficient nondestructive equality checking for trees and graphs"). Past a depth limit the
// same steps are queued instead of called.

const CREDIT = 20_000;
const RECORDS_BEFORE_NEW_CREDIT = 100;
const MOST_DEPTH = 100;

/** The key of a step into a member of a Set, or a key of a Map: any difference there is `false`. */
export const MEMBER = {};

/** Two values, and their key in the containers that hold them. A Map's key comes in an array. */
export interface Step {
  a: unknown;
  b: unknown;
  key: unknown;
  parent?: Step | undefined;
}

export interface Rules {
  relaxed?: boolean | undefined;
  symbols?: boolean | undefined;
  hook?: EqualFunction | undefined;
}

/** One variant of equality, with the state of the comparison that it is making. */
export interface Comparison extends Rules {
  /** Compares one level, and calls `visit` for what is inside. */
  compare(comparison: Comparison, a: unknown, b: unknown): Equality;
  /** The variant as a function. Called during a comparison, it joins that comparison. */
  equal: (a: unknown, b: unknown, steps?: Step[]) => Equality;
  depth: number;
  credit: number;
  records: number;
  assumptions: Assumptions | undefined;
  queue: Step[] | undefined;
  /** Where to note the way to a difference, innermost step first. */
  steps: Step[] | undefined;
  /** Whether the members of Sets and Maps have come in the same order so far. */
  isInOrder: boolean;
  hashes: Map<unknown, number>[] | undefined;
}

export function createComparison(compare: Comparison["compare"], rules: Rules): Comparison {
  const comparison: Comparison = {
    relaxed: rules.relaxed,
    symbols: rules.symbols,
    hook: rules.hook,
    compare,
    equal(a, b, steps) {
      const { depth, queue, assumptions, steps: outerSteps } = comparison;
      const known = assumptions?.trail.length;
      let answer: Equality;
      comparison.queue = undefined;
      comparison.steps = steps;
      try {
        return (answer = visit(comparison, a, b));
      } finally {
        comparison.depth = depth;
        comparison.queue = queue;
        comparison.steps = outerSteps;
        if (depth === 0) reset(comparison);
        else if (!answer) forgetAssumptions(comparison.assumptions, known);
      }
    },
    depth: 0,
    credit: CREDIT,
    records: 0,
    assumptions: undefined,
    queue: undefined,
    steps: undefined,
    isInOrder: true,
    hashes: undefined,
  };
  return comparison;
}

function reset(comparison: Comparison): void {
  comparison.credit = CREDIT;
  comparison.records = 0;
  comparison.isInOrder = true;
  comparison.assumptions = comparison.hashes = undefined;
}

/** Compares two values inside those being compared. Queued, they count as equal for now. */
export function visit(comparison: Comparison, a: unknown, b: unknown, key?: unknown): Equality {
  if (comparison.queue) return comparison.queue.push({ a, b, key }) > 0;
  const answer =
    ++comparison.depth > MOST_DEPTH
      ? drain(comparison, a, b)
      : comparison.compare(comparison, a, b);
  comparison.depth--;
  return answer || noteDifference(comparison, answer, { a, b, key });
}

function drain(comparison: Comparison, a: unknown, b: unknown): Equality {
  const stack: Step[] = [{ a, b, key: undefined }];
  const queue: Step[] = (comparison.queue = []);
  let answer: Equality = true;
  let step: Step | undefined;
  while (answer && (step = stack.pop())) {
    comparison.credit = 0;
    answer = comparison.compare(comparison, step.a, step.b);
    // Reversed on the way, so that the steps come off the stack in the order recursion has.
    for (let inner; (inner = queue.pop()); stack.push(inner)) inner.parent = step;
  }
  comparison.queue = undefined;
  for (; !answer && step?.parent; step = step.parent)
    answer = noteDifference(comparison, answer, step);
  return answer;
}

function noteDifference({ steps }: Comparison, answer: Equality, step: Step): Equality {
  if (step.key === MEMBER) steps?.splice(0);
  else steps?.push(step);
  return step.key === MEMBER ? false : answer;
}

/** Call once the credit is spent. Two objects met before count as equal, or we would not be here. */
export function haveMet(comparison: Comparison, a: object, b: object): boolean {
  const met = areAssumedEqual((comparison.assumptions ??= { links: new Map(), trail: [] }), a, b);
  comparison.records = met ? 0 : comparison.records + 1;
  if (comparison.records > RECORDS_BEFORE_NEW_CREDIT && comparison.depth <= MOST_DEPTH) {
    comparison.records = 0;
    comparison.credit = CREDIT;
  }
  return met;
}
