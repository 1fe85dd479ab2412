import type { types } from "@babel/core";
import type { Arm } from "../../2-analyze/match.ts";

/** What happens once a test has passed: some assignments, and then an arm or a further choice. */
export interface Outcome {
  steps: types.Expression[];
  next: Arm | Branch[];
}

/** The arms of a `match` other than its `default`, as a tree. They keep their order, and each stands once. */
export interface Branch extends Outcome {
  /** It is taken if any of them passes, or if there is none. */
  tests: types.Expression[];
  /** Whether a later branch may hit a value that passes the tests and then fits nothing inside this one. */
  fallsThrough?: boolean;
}

/** Whether every value that gets there reaches an arm. */
export function isTotal({ next }: Outcome): boolean {
  return !Array.isArray(next) || next.some((each) => each.tests.length === 0 && isTotal(each));
}
