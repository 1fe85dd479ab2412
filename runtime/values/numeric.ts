import { attempt, isObject } from "./kinds.ts";

/**
 * A numeric value, never `NaN`. A string is an integer too large for a double, with no plus sign
 * and no leading zeros. It stays text because parsing a bigint takes more than linear time.
 */
export type Numeric = number | bigint | string;

// No two neighbouring parts match the same character, so a failed match takes linear time.
const DECIMAL = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Inf(?:inity)?)$/;

/** The value that `===u` compares, or `undefined` if there is none. Never throws. */
export function numericOf(value: unknown): Numeric | undefined {
  const primitive = isObject(value) ? attempt((object) => object.valueOf(), value) : value;
  if (typeof primitive === "number") return Number.isNaN(primitive) ? undefined : primitive;
  if (typeof primitive === "bigint") return primitive;
  return typeof primitive === "string" ? parseNumeric(primitive.trim()) : undefined;
}

function parseNumeric(text: string): Numeric | undefined {
  if (!DECIMAL.test(text)) return;
  const number = Number(text.replace(/Inf$/, "Infinity"));
  if (Number.isSafeInteger(number) || /[.eI]/i.test(text)) return number;
  return text.replace(/^\+?(-?)0*/, "$1");
}

/** Negative, zero or positive, as `a` is below, at or above `b`. Exact at any size. */
export function compareNumerics(a: Numeric, b: Numeric): number {
  if (typeof a !== "string" && typeof b !== "string") return order(a, b);
  // Rounding keeps order, so the digits matter only when both round to the same double.
  const rounded = Number(a);
  return order(rounded, Number(b)) || Math.sign(rounded) * compareMagnitudes(a, b);
}

function compareMagnitudes(a: Numeric, b: Numeric): number {
  if (isInfinite(a)) return 1;
  if (isInfinite(b)) return -1;
  const digitsOfA = digitsOf(a);
  const digitsOfB = digitsOf(b);
  return digitsOfA.length - digitsOfB.length || order(digitsOfA, digitsOfB);
}

function isInfinite(value: Numeric): boolean {
  return value === Infinity || value === -Infinity;
}

function digitsOf(integer: Numeric): string {
  return String(typeof integer === "number" ? BigInt(integer) : integer);
}

function order(a: Numeric, b: Numeric): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
