import { refuse } from "../show/refuse.ts";
import { show } from "../show/show.ts";
import { attempt, isObject, tagOf } from "../values/kinds.ts";
import { type Numeric, compareNumerics, numericOf } from "../values/numeric.ts";
import { asCall, defineConstraint } from "./define.ts";
import type { TestName } from "./structure.ts";
import type { Constraint, Scalar } from "./types.ts";

/** A Date has a numeric value for `===u`, but nobody means one by "a number". */
function numOf(value: unknown): Numeric | undefined {
  const isDate = isObject(value) && attempt(tagOf, value) === "[object Date]";
  return isDate ? undefined : numericOf(value);
}

/** Defines a constraint by how a value compares with its bounds. */
function comparing(
  name: TestName,
  given: readonly Scalar[],
  accepts: (order: number, index: number) => boolean,
  quantifier: "every" | "some" = "every",
): Constraint<Scalar> {
  const bounds = given.map((bound) => numOf(bound) ?? refuse(`${name} takes numbers`, bound));
  const check = (value: unknown): boolean => {
    const numeric = numOf(value);
    if (numeric === undefined) return false;
    return bounds[quantifier]((bound, index) => accepts(compareNumerics(numeric, bound), index));
  };
  return defineConstraint(asCall(name, given, show), check, { test: [name, ...bounds] });
}

/**
 * Accepts what has a numeric value: numbers but `NaN`, bigints, numeric text, and objects whose
 * `valueOf` gives one of those. For numbers alone, use `Number`.
 *
 * @example
 * is("5", Num); // true
 * is("", Num); // false
 */
export const Num: Constraint<Scalar, bigint> = /* @__PURE__ */ defineConstraint(
  () => "Num",
  (value) => numOf(value) !== undefined,
  { test: ["Num"] },
);

/**
 * Accepts a `Num` whose value is a whole number.
 *
 * @example
 * is("5.0", Int); // true
 */
export const Int: Constraint<Scalar, bigint> = /* @__PURE__ */ defineConstraint(
  () => "Int",
  (value) => {
    const numeric = numOf(value);
    return typeof numeric === "number" ? Number.isInteger(numeric) : numeric !== undefined;
  },
  { test: ["Int"] },
);

/**
 * Accepts a `Num` that equals one of these.
 *
 * @example
 * is("2.0", NumEq(1, 2)); // true
 */
export function NumEq(...numbers: Scalar[]): Constraint<Scalar> {
  return comparing("NumEq", numbers, (order) => order === 0, "some");
}

/**
 * Accepts a `Num` above the bound.
 *
 * @example
 * is(0, NumGT(0)); // false
 */
export function NumGT(bound: Scalar): Constraint<Scalar> {
  return comparing("NumGT", [bound], (order) => order > 0);
}

/**
 * Accepts a `Num` at or above the bound.
 *
 * @example
 * is(0, NumGE(0)); // true
 */
export function NumGE(bound: Scalar): Constraint<Scalar> {
  return comparing("NumGE", [bound], (order) => order >= 0);
}

/**
 * Accepts a `Num` at or below the bound.
 *
 * @example
 * is(0, NumLE(0)); // true
 */
export function NumLE(bound: Scalar): Constraint<Scalar> {
  return comparing("NumLE", [bound], (order) => order <= 0);
}

/**
 * Accepts a `Num` below the bound.
 *
 * @example
 * is(0, NumLT(0)); // false
 */
export function NumLT(bound: Scalar): Constraint<Scalar> {
  return comparing("NumLT", [bound], (order) => order < 0);
}

/**
 * Accepts a `Num` from `low` up to, but not including, `high`.
 *
 * @example
 * is(10, NumRange(0, 10)); // false
 */
export function NumRange(low: Scalar, high: Scalar): Constraint<Scalar> {
  return comparing("NumRange", [low, high], (order, index) => (index ? order < 0 : order >= 0));
}
