import { refuse } from "../show/refuse.ts";
import { show } from "../show/show.ts";
import { attempt, isObject, tagOf } from "../values/kinds.ts";
import { textOf } from "../values/text.ts";
import { type Check, asCall, defineConstraint } from "./define.ts";
import type { Constraint, Scalar, SureOfAny } from "./types.ts";

/** What can have this text: `1` has the text `"1"`, and an object can have any. */
type WithText<Given> = Given extends string
  ? Given | object | (MayBeNumber<Given> extends true ? number | bigint : never)
  : Scalar;

type MayBeNumber<Text> = string extends Text
  ? true
  : Text extends `${number}` | "NaN" | "Infinity" | "-Infinity"
    ? true
    : false;

/** Booleans and Dates have text for `equ`, but nobody means them by "a string". */
function strOf(value: unknown): string | undefined {
  if (typeof value === "boolean") return;
  const tag = isObject(value) && attempt(tagOf, value);
  return tag === "[object Date]" || tag === "[object Boolean]" ? undefined : textOf(value);
}

/**
 * Accepts what has text: strings, numbers, bigints, and objects with their own conversion.
 * For strings alone, use `String`.
 *
 * @example
 * is(5, Str); // true
 * is([], Str); // false
 */
export const Str: Constraint<Scalar, string | number | bigint> = /* @__PURE__ */ defineConstraint(
  () => "Str",
  (value) => strOf(value) !== undefined,
  { test: ["Str"] },
);

/**
 * Accepts a `Str` whose text is one of these.
 *
 * @example
 * is("get", StrEq("get", "put")); // true
 */
export function StrEq<const Texts extends readonly Scalar[]>(
  ...texts: Texts
): Constraint<WithText<Texts[number]>, Extract<SureOfAny<Texts>, Texts[number] & string>> {
  const allowed = new Set<unknown>(
    texts.map((text) => strOf(text) ?? refuse("StrEq takes strings", text)),
  );
  return defineConstraint(asCall("StrEq", texts, show), (value) => allowed.has(strOf(value)), {
    test: ["StrEq", ...allowed],
  });
}

/**
 * Accepts a `Str` whose text matches. The `g` and `y` flags keep no state between checks.
 *
 * @example
 * is(2024, StrMatch(/^\d{4}$/)); // true
 */
export function StrMatch(pattern: RegExp): Constraint<Scalar> {
  if (tagOf(pattern) !== "[object RegExp]") refuse("StrMatch takes a RegExp", pattern);
  return fromRegExp(asCall("StrMatch", [pattern], show), pattern);
}

export function fromRegExp(describe: () => string, pattern: RegExp): Constraint<Scalar> {
  // A copy, so that the caller's lastIndex is neither read nor changed.
  const copy = new RegExp(pattern);
  const check: Check = (value) => {
    const text = strOf(value);
    copy.lastIndex = 0;
    return text !== undefined && copy.test(text);
  };
  return defineConstraint(describe, check, { test: ["RegExp", copy] });
}
