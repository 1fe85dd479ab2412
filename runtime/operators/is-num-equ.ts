import { show } from "../show/show.ts";
import { isNullish } from "../values/kinds.ts";
import { type Numeric, compareNumerics, numericOf } from "../values/numeric.ts";
import { warningHandler } from "../show/warnings.ts";

/**
 * `a ===u b`: both are nullish, or both are the same number. An operand that is not a number
 * equals nothing, and is reported to the `onWarning` handler.
 *
 * @example
 * isNumEqu("1.0", 1); // true
 * isNumEqu(null, 0); // false
 * isNumEqu("", 0); // false
 */
export function isNumEqu(a: unknown, b: unknown): boolean {
  if (isNullish(a) || isNullish(b)) return isNullish(a) && isNullish(b);
  return areSameNumeric(numericOperand(a), numericOperand(b));
}

export function areSameNumeric(a: Numeric | undefined, b: Numeric | undefined): boolean {
  return a !== undefined && b !== undefined && compareNumerics(a, b) === 0;
}

/** An operand's numeric value, with a warning if it has none. */
export function numericOperand(operand: unknown): Numeric | undefined {
  const numeric = numericOf(operand);
  if (numeric === undefined) warningHandler()?.(`${show(operand)} is not a number`);
  return numeric;
}
