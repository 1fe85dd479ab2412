import { type Textual, stringify } from "./strings.ts";

/**
 * -1, 0 or 1, by the UTF-16 code units of the operands' text, in any locale.
 *
 * @example
 * ["b", 10, 9].sort(stringCmp); // [10, 9, "b"]
 */
export function stringCmp(a: Textual, b: Textual): number {
  const left = stringify(a);
  const right = stringify(b);
  return left < right ? -1 : left > right ? 1 : 0;
}

/**
 * Whether the text of `a` equals that of `b`.
 *
 * @example
 * stringEq(1, "1"); // true
 */
export const stringEq = (a: Textual, b: Textual): boolean => stringCmp(a, b) === 0;

/**
 * Whether the text of `a` differs from that of `b`.
 *
 * @example
 * stringNe("1.0", 1); // true
 */
export const stringNe = (a: Textual, b: Textual): boolean => stringCmp(a, b) !== 0;

/**
 * Whether the text of `a` sorts before that of `b`.
 *
 * @example
 * stringLt("10", "9"); // true
 */
export const stringLt = (a: Textual, b: Textual): boolean => stringCmp(a, b) < 0;

/**
 * Whether the text of `a` equals or sorts before that of `b`.
 *
 * @example
 * stringLe("a", "a"); // true
 */
export const stringLe = (a: Textual, b: Textual): boolean => stringCmp(a, b) <= 0;

/**
 * Whether the text of `a` sorts after that of `b`.
 *
 * @example
 * stringGt("a", "B"); // true
 */
export const stringGt = (a: Textual, b: Textual): boolean => stringCmp(a, b) > 0;

/**
 * Whether the text of `a` equals or sorts after that of `b`.
 *
 * @example
 * stringGe("b", "a"); // true
 */
export const stringGe = (a: Textual, b: Textual): boolean => stringCmp(a, b) >= 0;
