import type { Scalar } from "../constraints/types.ts";
import { numericOperand } from "../operators/is-num-equ.ts";
import { compareNumerics, numericOf } from "../values/numeric.ts";

/** `NaN` if either has no numeric value, which makes every relation but "differs" false. */
function order(a: Scalar, b: Scalar): number {
  const left = numericOperand(a);
  const right = numericOperand(b);
  return left === undefined || right === undefined ? NaN : compareNumerics(left, right);
}

/**
 * -1, 0 or 1, by numeric value. What has none, such as `NaN`, sorts last.
 *
 * @example
 * ["10", 9, 1n].sort(realCmp); // [1n, 9, "10"]
 */
export function realCmp(a: Scalar, b: Scalar): number {
  return Math.sign(order(a, b)) || +(numericOf(a) === undefined) - +(numericOf(b) === undefined);
}

/**
 * Whether the numeric value of `a` equals that of `b`.
 *
 * @example
 * numberEq("1.0", 1); // true
 */
export const numberEq = (a: Scalar, b: Scalar): boolean => order(a, b) === 0;

/**
 * Whether the numeric value of `a` differs from that of `b`.
 *
 * @example
 * numberNe(1, 2); // true
 */
export const numberNe = (a: Scalar, b: Scalar): boolean => order(a, b) !== 0;

/**
 * Whether the numeric value of `a` is below that of `b`.
 *
 * @example
 * numberLt("9", "10"); // true
 */
export const numberLt = (a: Scalar, b: Scalar): boolean => order(a, b) < 0;

/**
 * Whether the numeric value of `a` is at or below that of `b`.
 *
 * @example
 * numberLe(1, 1n); // true
 */
export const numberLe = (a: Scalar, b: Scalar): boolean => order(a, b) <= 0;

/**
 * Whether the numeric value of `a` is above that of `b`.
 *
 * @example
 * numberGt("10", "9"); // true
 */
export const numberGt = (a: Scalar, b: Scalar): boolean => order(a, b) > 0;

/**
 * Whether the numeric value of `a` is at or above that of `b`.
 *
 * @example
 * numberGe(1n, 1); // true
 */
export const numberGe = (a: Scalar, b: Scalar): boolean => order(a, b) >= 0;
