import type { Constraint } from "./types.ts";

/** The innermost constraint that rejected a value, and the keys that lead there. */
export interface Failure {
  readonly constraint: Constraint;
  readonly value: unknown;
  readonly path?: Path;
}

/** Linked, so that each enclosing container adds its key in constant time. */
interface Path {
  readonly key: PropertyKey;
  readonly rest: Path | undefined;
}

/** Stands for the value of a property whose getter threw. */
export const UNREADABLE = {};

export function underKey(key: PropertyKey, { constraint, value, path }: Failure): Failure {
  return { constraint, value, path: { key, rest: path } };
}
