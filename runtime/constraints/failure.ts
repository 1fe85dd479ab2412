import type { Keys } from "./structure.ts";
import type { Constraint } from "./types.ts";

/** The innermost constraint that rejected a value, and the containers that lead there. */
export interface Failure {
  readonly constraint: Constraint;
  readonly value: unknown;
  readonly path?: Step;
  readonly thrown?: { readonly error: unknown };
}

/** Linked, so that each enclosing container adds its step in constant time. */
export interface Step {
  readonly constraint: Constraint;
  readonly container: unknown;
  readonly keys: Keys;
  readonly index: number;
  readonly rest: Step | undefined;
}

/** Stands for the value of a property whose getter threw. */
export const UNREADABLE = {};
