import { type Nullish, isNullish } from "../values/kinds.ts";
import { textOf } from "../values/text.ts";
import type { IfAny, IfKnown, One, Text } from "./text-narrowing.ts";

/**
 * `a equ b`: both are nullish, or both have the same text. A value with no text, such as a plain
 * object or an array, equals only itself.
 *
 * @example
 * equ(1, "1"); // true
 * equ(null, undefined); // true
 * equ(null, ""); // false
 */
export function equ<A, B>(a: A, b: B & IfAny<A | B>): boolean;
/**
 * `a equ "text"`: `a` has this text.
 *
 * @example
 * if (equ(status, "paid")) ship();
 */
export function equ<const B extends string>(a: Text, b: B & One<B>): a is `${B}`;
/**
 * `"text" equ b`: `b` has this text.
 *
 * @example
 * if (equ("paid", status)) ship();
 */
export function equ<const A extends string>(a: A & One<A>, b: Text): b is `${A}`;
/**
 * `a equ null`: `a` is `null` or `undefined`.
 *
 * @example
 * if (!equ(name, null)) greet(name);
 */
export function equ<B extends Nullish>(a: unknown, b: B & IfKnown<B>): a is Nullish;
/**
 * `a equ b`: both are nullish, or both have the same text. A value with no text, such as a plain
 * object or an array, equals only itself.
 *
 * @example
 * equ(1, "1"); // true
 */
export function equ(a: unknown, b: unknown): boolean;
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
