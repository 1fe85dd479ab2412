import { isNullish } from "../values/kinds.ts";
import { textOf } from "../values/text.ts";

/**
 * `a equ b`: both are nullish, or both have the same text. A value with no text, such as a plain
 * object or an array, equals only itself.
 *
 * @example
 * equ(1, "1"); // true
 * equ(null, undefined); // true
 * equ(null, ""); // false
 */
export function equ(a: unknown, b: unknown): boolean {
  // Small enough for the engine to inline, which leaves a bare === for strings.
  return typeof a === "string" && typeof b === "string" ? a === b : haveSameText(a, b);
}

function haveSameText(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isNullish(a) || isNullish(b)) return isNullish(a) && isNullish(b);
  const text = textOf(a);
  return text !== undefined && text === textOf(b);
}
