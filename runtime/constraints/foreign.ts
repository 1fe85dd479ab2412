import { truncate } from "../show/primitives.ts";
import { attempt, isObject, sourceOf } from "../values/kinds.ts";
import { defineConstraint } from "./define.ts";
import type { StandardIssue, StandardResult, StandardSchema } from "./standard-schema.ts";
import type { Describe } from "./structure.ts";
import type { Constraint, Predicate } from "./types.ts";

const MOST_OBJECTS_TO_READ = 10_000;

/** The standard lets `validate` answer later, and has no way to ask for an answer now. */
const WHY_A_PROMISE =
  ". Some libraries always do: for Yup, write (x) => schema.isValidSync(x). Others do when a rule is asynchronous, and Zod when one throws. The promise, with any such error, is this error's cause";

export const UNNAMED = "<predicate>";

export function fromPredicate<T>(describe: Describe, predicate: Predicate): Constraint<T> {
  return defineConstraint(describe, (value) => !!runForeign(describe, predicate, value), {
    test: ["foreign"],
  });
}

export function fromSchema({ "~standard": props }: StandardSchema): Constraint {
  const describe = (): string => `${props.vendor} schema`;
  const validate = (value: unknown): StandardResult<unknown> | undefined =>
    runForeign(
      describe,
      (input) => props.validate(input) as StandardResult<unknown>,
      value,
      WHY_A_PROMISE,
    );
  const check = (value: unknown): boolean => {
    const result = validate(value);
    return !!result && !result.issues;
  };
  const issuesOf = (value: unknown): readonly StandardIssue[] | undefined =>
    validate(value)?.issues;
  return defineConstraint(describe, check, {
    test: ["foreign"],
    issuesOf,
    issueOf: (value) => issuesOf(value)?.[0],
  });
}

/** A function's name, or else its source. A name that it only got from its key does not count. */
export function showFunction(
  fn: { readonly name: string },
  isDiscreet?: boolean,
  key?: PropertyKey,
): string {
  if (fn.name && fn.name !== key) return fn.name;
  return isDiscreet ? UNNAMED : truncate(sourceOf(fn).replace(/\s+/g, " "));
}

/**
 * Runs a test that someone else wrote. An exception is a fault in that test and must be seen,
 * unless the value itself throws when it is read: then the answer is `undefined`.
 */
function runForeign<Result>(
  describe: () => string,
  test: (value: unknown) => Result,
  value: unknown,
  advice = "",
): Result | undefined {
  try {
    const result = test(value);
    if (!isObject(result) || typeof result.then !== "function") return result;
    // Nobody will await it, and an unhandled rejection would end the process.
    result.then(undefined, () => {});
    const message = `${describe()} returned a promise, but a constraint must be synchronous${advice}`;
    throw Object.assign(new TypeError(message), { cause: result });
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
