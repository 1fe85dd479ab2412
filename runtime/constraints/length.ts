import { refuse } from "../show/refuse.ts";
import { attempt } from "../values/kinds.ts";
import { defineConstraint } from "./define.ts";
import type { Constraint, Sized } from "./types.ts";

const SURROGATE_PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

/**
 * Accepts a string of `min` to `max` code points, or an array of that many elements. Both bounds count.
 *
 * @example
 * is("😀😀", Length(1, 2)); // true
 * is([], Length(1)); // false
 */
export function Length(min: number, max = Infinity): Constraint<Sized> {
  if (!Number.isInteger(min) || min < 0) refuse("Length takes a whole number, 0 or more", min);
  if (!(Number.isInteger(max) || max === Infinity) || max < min)
    refuse(`Length takes a whole number, ${min} or more, as its upper bound`, max);
  const lengthOf = (value: unknown): number => {
    if (typeof value !== "string") return Array.isArray(value) ? value.length : -1;
    // A code point takes one or two units, so most texts need no count.
    const isSure = value.length >= 2 * min && value.length <= max;
    return (isSure ? value : value.replace(SURROGATE_PAIRS, "_")).length;
  };
  const check = (value: unknown): boolean => {
    const length = attempt(lengthOf, value) ?? -1;
    return length >= min && length <= max;
  };
  const describe = (): string => `Length(${min}${max === Infinity ? "" : `, ${max}`})`;
  return defineConstraint(describe, check, { test: ["Length", min, max] });
}
