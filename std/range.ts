import type { StandardProps } from "../runtime/constraints/standard-schema.ts";
import type { Structure } from "../runtime/constraints/structure.ts";
import { STRUCTURE } from "../runtime/values/constraint-key.ts";
import { HAS_NUMBER } from "../runtime/operators/collections.ts";
import type { Numeric } from "../runtime/values/numeric.ts";
import { assertNumeric } from "./functions.ts";

/** As a list, `start`, `start + 1` and so on up to `end`. As a constraint, the whole interval. */
export interface Range<N extends number | bigint = number> extends Iterable<N> {
  readonly start: N;
  readonly end: N;
  /** Whether `end` itself belongs to it. */
  readonly isInclusive: boolean;
  /** Whether a value is of the bounds' type, and lies between them. */
  readonly check: (value: unknown) => boolean;
  readonly "~standard": StandardProps<N>;
  toString(): string;
}

/**
 * `start ..< end`: the range that stops before `end`.
 *
 * @example
 * [...(0 ..< 3)]; // [0, 1, 2]
 */
export function rangeBelow(start: number, end: number): Range<number>;
export function rangeBelow(start: bigint, end: bigint): Range<bigint>;
export function rangeBelow(start: number | bigint, end: number | bigint): Range<number | bigint> {
  assertNumeric("..<", start, end);
  return new NumericRange(start, end, false);
}

/**
 * `start ..= end`: the range that includes `end`.
 *
 * @example
 * [...(1 ..= 3)]; // [1, 2, 3]
 */
export function rangeThrough(start: number, end: number): Range<number>;
export function rangeThrough(start: bigint, end: bigint): Range<bigint>;
export function rangeThrough(start: number | bigint, end: number | bigint): Range<number | bigint> {
  assertNumeric("..=", start, end);
  return new NumericRange(start, end, true);
}

class NumericRange<N extends number | bigint> implements Range<N> {
  declare readonly start: N;
  declare readonly end: N;
  declare readonly isInclusive: boolean;

  constructor(start: N, end: N, isInclusive: boolean) {
    this.start = start;
    this.end = end;
    this.isInclusive = isInclusive;
  }

  /** Where counting starts. A compiled loop reads this, so it must stay. */
  get "~first"(): N {
    const { start } = this;
    if (typeof start === "number" && Math.abs(start) > Number.MAX_SAFE_INTEGER)
      throw new RangeError(
        `${this} cannot be counted, since adding 1 to its start changes nothing. Use bigints.`,
      );
    return start;
  }

  *[Symbol.iterator](): Iterator<N> {
    for (let element = this["~first"]; this.covers(element); element++) yield element;
  }

  [HAS_NUMBER](numeric: Numeric): boolean {
    const value = typeof numeric === "string" ? BigInt(numeric) : numeric;
    if (!this.covers(value)) return false;
    if (typeof this.start === "bigint" || Number.isInteger(this["~first"]))
      return typeof value === "bigint" || Number.isInteger(value);
    // Counting rounds the fraction each time that it passes a power of two, so no step here passes more than one.
    let element = this.start as number;
    while (element < value && element < Number.MAX_SAFE_INTEGER)
      element += Math.max(
        1,
        Math.min(Math.floor(Math.abs(element)), Math.round(Number(value) - element)),
      );
    return element === Number(value);
  }

  get check(): (value: unknown) => boolean {
    return (value) => typeof value === typeof this.start && this.covers(value as N);
  }

  get "~standard"(): StandardProps<N> {
    const validate: StandardProps<N>["validate"] = (value) =>
      this.check(value) ? { value: value as N } : { issues: [{ message: `expected ${this}` }] };
    return { version: 1, vendor: "fp-equal.macro", validate };
  }

  get [STRUCTURE](): Structure {
    return { test: ["range", this.start, this.end, this.isInclusive] };
  }

  toString(): string {
    const suffix = typeof this.start === "bigint" ? "n" : "";
    return `${this.start}${suffix} ${this.isInclusive ? "..=" : "..<"} ${this.end}${suffix}`;
  }

  private covers(value: number | bigint): boolean {
    return value >= this.start && (this.isInclusive ? value <= this.end : value < this.end);
  }
}
