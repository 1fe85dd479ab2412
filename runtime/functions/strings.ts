import type { Scalar } from "../constraints/types.ts";
import { refuse } from "../show/refuse.ts";
import { tagOf } from "../values/kinds.ts";
import { textOf } from "../values/text.ts";

/** What can have text. An object has it through its own conversion. */
export type Textual = Scalar | boolean;

/**
 * The text that `equ` compares. A value with none, such as `null` or an array, is a TypeError.
 *
 * @example
 * stringify(12n); // "12"
 */
export const stringify = (value: Textual): string =>
  textOf(value) ?? refuse("Expected a value with text", value);

/**
 * The text in lower case.
 *
 * @example
 * stringLc("ABC"); // "abc"
 */
export const stringLc = (value: Textual): string => stringify(value).toLowerCase();

/**
 * The text in upper case.
 *
 * @example
 * stringUc("abc"); // "ABC"
 */
export const stringUc = (value: Textual): string => stringify(value).toUpperCase();

/**
 * The text with its first code point in lower case.
 *
 * @example
 * stringLcfirst("ABC"); // "aBC"
 */
export const stringLcfirst = (value: Textual): string => stringify(value).replace(/^./u, stringLc);

/**
 * The text with its first code point in upper case.
 *
 * @example
 * stringUcfirst("abc"); // "Abc"
 */
export const stringUcfirst = (value: Textual): string => stringify(value).replace(/^./u, stringUc);

/**
 * A function that tells whether a text matches. The `g` and `y` flags keep no state.
 *
 * @example
 * ["a1", "b"].filter(regexMatch(/\d/)); // ["a1"]
 */
export function regexMatch(pattern: RegExp): (text: Textual) => boolean {
  const copy = copyOf(pattern);
  return (text) => stringify(text).search(copy) >= 0;
}

/**
 * A function that replaces matches in a text, as `String.prototype.replace` does.
 *
 * @example
 * regexSubstitute(/(\d)/g, "<$1>")("a1b2"); // "a<1>b<2>"
 */
export function regexSubstitute(
  pattern: RegExp,
  replacement: string | Replacer,
): (text: Textual) => string {
  const copy = copyOf(pattern);
  // Copied again, because a sticky pattern's lastIndex outlives a replacement.
  return (text) => stringify(text).replace(copyOf(copy), replacement as string);
}

/** A method's parameters are bivariant, so a replacer may declare the groups that it expects. */
type Replacer = { replace(match: string, ...groups: string[]): string }["replace"];

function copyOf(pattern: RegExp): RegExp {
  if (tagOf(pattern) !== "[object RegExp]") refuse("Expected a RegExp", pattern);
  return new RegExp(pattern);
}
