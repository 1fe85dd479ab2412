import { truncate } from "../show/primitives.ts";
import { attempt, isObject, sourceOf } from "../values/kinds.ts";
import { defineConstraint } from "./define.ts";
import type { StandardIssue, StandardResult, StandardSchema } from "./standard-schema.ts";
import type { Constraint, Predicate } from "./types.ts";

const MOST_OBJECTS_TO_READ = 10_000;

export function fromPredicate<T>(describe: () => string, predicate: Predicate): Constraint<T> {
  return defineConstraint(describe, (value) => !!runForeign(describe, predicate, value));
}

export function fromSchema({ "~standard": props }: StandardSchema): Constraint {
  const describe = (): string => `${props.vendor} schema`;
  const validate = (value: unknown): StandardResult<unknown> | undefined =>
    runForeign(describe, (input) => props.validate(input) as StandardResult<unknown>, value);
  const check = (value: unknown): boolean => {
    const result = validate(value);
    return !!result && !result.issues;
  };
  const issuesOf = (value: unknown): readonly StandardIssue[] | undefined =>
    validate(value)?.issues;
  return defineConstraint(describe, check, { issuesOf, issueOf: (value) => issuesOf(value)?.[0] });
}

/** A function's name, or else its source. A name that it only got from its key does not count. */
export function showFunction(fn: { readonly name: string }, key?: PropertyKey): string {
  return fn.name && fn.name !== key ? fn.name : truncate(sourceOf(fn).replace(/\s+/g, " "));
}

/**
 * Runs a test that someone else wrote. An exception is a fault in that test and must be seen,
 * unless the value itself throws when it is read: then the answer is `undefined`.
 */
function runForeign<Result>(
  describe: () => string,
  test: (value: unknown) => Result,
  value: unknown,
): Result | undefined {
  try {
    const result = test(value);
    if (!isObject(result) || typeof result.then !== "function") return result;
    // Nobody will await it, and an unhandled rejection would end the process.
    result.then(undefined, () => {});
    throw new TypeError(`${describe()} returned a promise, but a constraint must be synchronous`);
  } catch (error) {
    if (attempt(readDeeply, value)) throw error;
    return undefined;
  }
}

function readDeeply(value: unknown): true {
  const objects = new Set([value]);
  for (const object of objects) {
    if (!isObject(object) || ArrayBuffer.isView(object)) continue;
    for (const field of Object.values(object)) {
      if (isObject(field) && objects.size < MOST_OBJECTS_TO_READ) objects.add(field);
    }
  }
  return true;
}
