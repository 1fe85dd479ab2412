import type { Constraint } from "./types.ts";
import { type Visits, findFailure } from "./walk.ts";

// Plain recursion is fastest, and ordinary data needs nothing more. So a recursive constraint runs
// on the call stack within a budget. Data that exceeds it may be deep, cyclic or shared, and the
// rest of it goes to the walker, which has a stack of its own and remembers what it has seen.

const MOST_DEPTH = 100;
const MOST_STEPS = 20_000;

let depth = 0;
let steps = 0;
/** Shared by the walks under one outermost check, so that none repeats another's work. */
let sharedVisits: Visits | undefined;

export function guardRecursion(
  constraint: Constraint,
  check: (value: unknown) => boolean,
): (value: unknown) => boolean {
  return (value) => {
    depth++;
    try {
      return depth > MOST_DEPTH || ++steps > MOST_STEPS ? walk(constraint, value) : check(value);
    } finally {
      if (--depth === 0) {
        steps = 0;
        sharedVisits = undefined;
      }
    }
  };
}

function walk(constraint: Constraint, value: unknown): boolean {
  // No going back to plain recursion, which would repeat for each sibling what the walk has seen.
  steps = MOST_STEPS;
  // Unfinished visits must not be seen by a predicate's own checks, or outlive an exception.
  const visits: Visits = sharedVisits ?? new Map();
  sharedVisits = undefined;
  const failure = findFailure(constraint, value, visits);
  sharedVisits = visits;
  return !failure;
}
