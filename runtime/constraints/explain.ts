import { truncate } from "../show/primitives.ts";
import { show } from "../show/show.ts";
import { type Keyed, attempt } from "../values/kinds.ts";
import { type Failure, UNREADABLE } from "./failure.ts";
import { structureOf } from "./structure.ts";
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
  return (
    findFailure(root, value, new Map(), (structure) => structure.parts) ?? {
      constraint: root,
      value,
    }
  );
}

/** One explanation, unless another library's schema has several things to say. */
export function explainAll(
  failure: Failure,
  outerKeys: PropertyKey[],
  most: number,
): Explanation[] {
  const { constraint, value, thrown } = failure;
  const path = [...outerKeys];
  for (let step = failure.path; step; step = step.rest)
    path.push(step.keys[step.index] ?? step.index);

  const expected = `expected ${truncate(String(constraint))}, got`;
  if (value === UNREADABLE) return [{ message: `${expected} <unreadable>`, path }];
  if (thrown)
    return [{ message: `${expected} ${show(value)} (the test threw ${show(thrown.error)})`, path }];

  const { issueOf, issuesOf } = structureOf(constraint);
  const issues = issuesOf ? issuesOf(value)?.slice(0, most) : [issueOf?.(value)];
  return (issues?.length ? issues : [undefined]).map((issue) => {
    const keys = Array.from(issue?.path ?? [], (segment) =>
      typeof segment === "object" ? segment.key : segment,
    );
    const inner = keys.reduce(
      (outer, key) => attempt((container) => (container as Keyed)[key], outer),
      value,
    );
    const detail = issue ? ` (${truncate(issue.message)})` : "";
    return { message: `${expected} ${show(inner)}${detail}`, path: [...path, ...keys] };
  });
}
