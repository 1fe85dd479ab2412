import { truncate } from "../show/primitives.ts";
import { show } from "../show/show.ts";
import { type Keyed, attempt } from "../values/kinds.ts";
import { type Failure, UNREADABLE } from "./failure.ts";
import { structureOf } from "./structure.ts";
import type { Constraint } from "./types.ts";
import { findFailure } from "./walk.ts";

export interface Explanation {
  readonly message: string;
  readonly path: PropertyKey[];
}

/** Says where and why a value fails, once `check` has rejected it. */
export function explain(root: Constraint, rootValue: unknown): Explanation {
  const found = findFailure(root, rootValue, new Map(), (structure) => structure.parts);
  // A getter may give a valid value on this second reading.
  const failure: Failure = found ?? { constraint: root, value: rootValue };
  const path: PropertyKey[] = [];
  for (let link = failure.path; link; link = link.rest) path.push(link.key);

  const expected = `expected ${truncate(String(failure.constraint))}`;
  let { value } = failure;
  if (value === UNREADABLE) return { message: `${expected}, got <unreadable>`, path };

  const issue = structureOf(failure.constraint).issueOf?.(value);
  for (const segment of issue?.path ?? []) {
    const key = typeof segment === "object" ? segment.key : segment;
    path.push(key);
    value = attempt((container) => (container as Keyed)[key], value);
  }
  const detail = issue ? ` (${truncate(issue.message)})` : "";
  return { message: `${expected}, got ${show(value)}${detail}`, path };
}
