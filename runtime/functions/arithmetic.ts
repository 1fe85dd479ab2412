import { refuse } from "../show/refuse.ts";

/** `number` for numbers and `bigint` for bigints, without their literal types. */
export type Widened<N> = N extends bigint ? bigint : number;

/** Two numbers, or two bigints. */
export type Arithmetic = <N extends number | bigint>(a: N, b: N) => Widened<N>;

type Fold = <N extends number | bigint = number>(...operands: N[]) => Widened<N>;
type NonEmptyFold = <N extends number | bigint>(first: N, ...others: N[]) => Widened<N>;

/** Typed for numbers, since the type checker has no operators for "both bigints or both numbers". */
function numeric(operand: unknown): number {
  const isNumeric = typeof operand === "number" || typeof operand === "bigint";
  return isNumeric ? (operand as number) : refuse("Expected a number or a bigint", operand);
}

function folding(step: (a: number, b: number) => number, identity: number): Fold {
  return ((...operands: unknown[]) =>
    operands.length > 0 ? operands.map(numeric).reduce(step) : identity) as Fold;
}

/** Folds two or more operands, and inverts one. */
function inverting(
  step: (a: number, b: number) => number,
  invert: (a: number) => number,
): NonEmptyFold {
  return ((first: unknown, ...others: unknown[]) =>
    others.length > 0
      ? others.map(numeric).reduce(step, numeric(first))
      : invert(numeric(first))) as NonEmptyFold;
}

/**
 * The sum of any number of numbers, or of bigints.
 *
 * @example
 * add(1, 2, 3); // 6
 * add(); // 0
 */
export const add: Fold = /* @__PURE__ */ folding((a, b) => a + b, 0);

/**
 * The product of any number of numbers, or of bigints.
 *
 * @example
 * mult(2n, 3n); // 6n
 * mult(); // 1
 */
export const mult: Fold = /* @__PURE__ */ folding((a, b) => a * b, 1);

/**
 * Subtracts the others from the first, or negates a single operand.
 *
 * @example
 * subt(10, 1, 2); // 7
 * subt(10); // -10
 */
export const subt: NonEmptyFold = /* @__PURE__ */ inverting(
  (a, b) => a - b,
  (a) => -a,
);

/**
 * Divides the first by the others, or inverts a single operand. Bigints round towards zero.
 *
 * @example
 * div(12, 2, 3); // 2
 * div(4); // 0.25
 */
export const div: NonEmptyFold = /* @__PURE__ */ inverting(
  (a, b) => a / b,
  (a) => (typeof a === "bigint" ? numeric(1n) : 1) / a,
);

/**
 * The remainder, with the divisor's sign.
 *
 * @example
 * mod(-7, 3); // 2, where -7 % 3 is -1
 */
export function mod<N extends number | bigint>(dividend: N, divisor: N): Widened<N>;
export function mod(dividend: number, divisor: number): number {
  const remainder = numeric(dividend) % numeric(divisor);
  // Subtracting turns -0 into 0, and keeps a bigint one.
  if (!remainder) return remainder - remainder;
  return remainder < 0 === divisor < 0 ? remainder : remainder + divisor;
}

/**
 * Raises to a power.
 *
 * @example
 * expt(2, 10); // 1024
 */
export function expt<N extends number | bigint>(base: N, exponent: N): Widened<N>;
export function expt(base: number, exponent: number): number {
  return numeric(base) ** numeric(exponent);
}
