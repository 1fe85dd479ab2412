import { isObject } from "./kinds.ts";

export const LAZY = /* @__PURE__ */ Symbol.for("fp-equal.macro/lazy");

/** Plain data, so that any copy of the runtime can force it. */
export interface LazyCell {
  /** Dropped once it has returned, so that what it captured can be collected. */
  thunk: (() => unknown) | undefined;
  value: unknown;
  isBeingForced: boolean;
}

/** A value that is computed on first use. Made by {@link lazy}. */
export interface Lazy<T> {
  /** Exists only in the type. A string key lets the ESM and CommonJS declarations agree. */
  readonly "~lazy": T;
}

/** What {@link force} gives for a value of type `T`. */
export type Forced<T> = T extends Lazy<infer Inner> ? Forced<Inner> : T;

/** Not a plain object, so that comparing plain objects need not ask whether they are lazy. */
class LazyValue {}

/**
 * Puts off a computation until its result is needed, and remembers the result. Inside a
 * constraint, it lets the constraint refer to itself.
 *
 * @example
 * const Tree = Shape({ children: ArrayOf(lazy(() => Tree)) });
 */
export function lazy<T>(thunk: () => T): Lazy<T> {
  if (typeof thunk !== "function") throw new TypeError("lazy takes a function: lazy(() => value)");
  const cell: LazyCell = { thunk, value: undefined, isBeingForced: false };
  return Object.assign(new LazyValue(), { [LAZY]: cell }) as object as Lazy<T>;
}

/** The state of a lazy value, or `undefined` for any other value. */
export function cellOf(value: unknown): LazyCell | undefined {
  return isObject(value) ? (value[LAZY] as LazyCell | undefined) : undefined;
}

/**
 * Evaluates a lazy value until the result is not lazy. Any other value is returned as it is. A thunk
 * that throws is tried again by the next call.
 *
 * @example
 * force(lazy(() => 1 + 1)); // 2
 */
export function force<T>(value: T): Forced<T>;
export function force(value: unknown): unknown {
  if (!cellOf(value)) return value;
  // A loop, since a thunk may return another lazy value any number of times.
  const chain: LazyCell[] = [];
  try {
    for (let cell = cellOf(value); cell; cell = cellOf(value)) {
      if (cell.isBeingForced) throw new TypeError("A lazy value depends on its own result");
      cell.isBeingForced = true;
      chain.push(cell);
      const { thunk } = cell;
      if (thunk) cell.value = thunk();
      cell.thunk = undefined;
      value = cell.value;
    }
    for (const cell of chain) cell.value = value;
    return value;
  } finally {
    for (const cell of chain) cell.isBeingForced = false;
  }
}
