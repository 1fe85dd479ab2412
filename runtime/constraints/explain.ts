import { truncate } from "../show/primitives.ts";
import { show } from "../show/show.ts";
import { type Keyed, attempt } from "../values/kinds.ts";
import { showDiscreetly, withoutQuote } from "./discretion.ts";
import { type Failure, UNREADABLE } from "./failure.ts";
import { type Key, describePart, structureOf } from "./structure.ts";
import type { Constraint } from "./types.ts";
import { findFailure } from "./walk.ts";

/** Where a value fails, and why. */
export interface Explanation {
  readonly message: string;
  readonly path: PropertyKey[];
}

/** For a value that `check` has rejected. */
export function firstFailure(root: Constraint, value: unknown): Failure {
  // A getter may give a valid value on this second reading.
  return findFailure(root, value, new Map(), true) ?? { constraint: root, value };
}

/**
 * One explanation, unless another library's schema has several things to say.
 *
 * @param isDiscreet Whether to leave out source code, and whatever may be a password.
 */
export function explainAll(
  failure: Failure,
  outerKeys: Key[],
  most: number,
  isDiscreet?: boolean,
): Explanation[] {
  const { constraint, value, thrown } = failure;
  const steps = [...outerKeys];
  for (let step = failure.path; step; step = step.rest)
    steps.push(step.keys[step.index] ?? step.index);
  const path = steps.map(keyOf);

  const { message, issueOf, issuesOf } = structureOf(constraint);
  if (message !== undefined) return [{ message, path }];
  const expected = `expected ${truncate(describePart(constraint, isDiscreet))}`;
  if (value === UNREADABLE) return [{ message: `${expected}, got <unreadable>`, path }];
  const got = (given: unknown): string => {
    const text = isDiscreet ? showDiscreetly(given, constraint) : show(given);
    return text ? `${expected}, got ${text}` : expected;
  };
  if (thrown) {
    // An error's message may quote the value.
    const { error } = thrown;
    const text = isDiscreet ? (error instanceof Error ? error.name : "an error") : show(error);
    return [{ message: `${got(value)} (the test threw ${text})`, path }];
  }

  const issues = issuesOf ? issuesOf(value)?.slice(0, most) : [issueOf?.(value)];
  return (issues?.length ? issues : [undefined]).map((issue) => {
    const keys = Array.from(issue?.path ?? [], keyOf);
    const inner = keys.reduce(
      (outer, key) => attempt((container) => (container as Keyed)[key], outer),
      value,
    );
    const text = issue && (isDiscreet ? withoutQuote(issue.message, inner) : issue.message);
    return { message: got(inner) + (text ? ` (${truncate(text)})` : ""), path: [...path, ...keys] };
  });
}

function keyOf(segment: PropertyKey | { readonly key: PropertyKey }): PropertyKey {
  return typeof segment === "object" ? segment.key : segment;
}
