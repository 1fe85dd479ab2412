import type { EqualFunction, Equality } from "./protocol.ts";
import { createComparison } from "./start.ts";

export interface EqualOptions {
  /** Compares the own fields of instances whose class has no equality method, instead of throwing. */
  relaxed?: boolean;
  /** Counts own enumerable symbol keys too. */
  symbols?: boolean;
  /** Is asked first about every two values, and declines with `undefined`. */
  compare?: EqualFunction;
}

const strict = /* @__PURE__ */ createComparison({});
export const relaxed = /* @__PURE__ */ createComparison({ relaxed: true });

/**
 * Deep equality: `true`, `false` (same type, another value) or `undefined` (different types). It
 * throws for instances of a class with no equality method.
 *
 * @example
 * equal({ tags: new Set([1, 2]) }, { tags: new Set([2, 1]) }); // true
 * equal([1], [2]); // false
 * equal([1], ["1"]); // undefined
 */
export function equal(a: unknown, b: unknown): Equality {
  return strict.equal(a, b);
}

/**
 * Like {@link equal}, but instances of a class with no equality method compare by their own fields,
 * and by what they show of any hidden state. One that shows too little equals only itself.
 *
 * @example
 * relaxedEqual(new Point(1, 2), new Point(1, 2)); // true
 */
export function relaxedEqual(a: unknown, b: unknown): Equality {
  return relaxed.equal(a, b);
}

/**
 * `a eqv b`, or `a ≡ b`: whether {@link relaxedEqual} gives `true`.
 *
 * @example
 * eqv([1, { a: 2 }], [1, { a: 2 }]); // true
 * eqv(1, "1"); // false
 */
export function eqv(a: unknown, b: unknown): boolean {
  return relaxed.equal(a, b) === true;
}

/**
 * Compares the first value with each other one, and gives the first answer that is not `true`.
 *
 * @example
 * equalN([1], [1], [2]); // false
 */
export function equalN(...values: unknown[]): Equality {
  return values
    .slice(1)
    .reduce<Equality>((answer, value) => answer && equal(values[0], value), true);
}

/**
 * Makes a variant of {@link equal}.
 *
 * @example
 * const caseless = createEqual({
 *   compare: (a, b) =>
 *     typeof a === "string" && typeof b === "string" ? a.toLowerCase() === b.toLowerCase() : undefined,
 * });
 * caseless({ name: "Ada" }, { name: "ADA" }); // true
 */
export function createEqual({ relaxed, symbols, compare: hook }: EqualOptions = {}): EqualFunction {
  return createComparison({ relaxed, symbols, hook }).equal;
}
