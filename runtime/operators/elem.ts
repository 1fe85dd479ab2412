import type { Checked } from "../constraints/narrowing.ts";
import { isNullish } from "../values/kinds.ts";
import { type Numeric, numericOf } from "../values/numeric.ts";
import { textOf } from "../values/text.ts";
import {
  type Collection,
  HAS_NUMBER,
  assertCollection,
  isKeyed,
  probe,
  scan,
} from "./collections.ts";
import { equ } from "./equ.ts";
import { areSameNumeric, numericOperand } from "./is-num-equ.ts";
import type {
  ElementOf,
  Holding,
  IfAny,
  IfKnown,
  IfNoneIs,
  IfSomeIsNot,
  Known,
  SameText,
  Text,
} from "./text-narrowing.ts";

/**
 * `value elem list`: some element is `equ` to the value. A Set, or a Map's keys, is probed in
 * constant time.
 *
 * @example
 * elem("b", ["a", "b"]); // true
 * elem(1, new Set(["1"])); // true
 */
export function elem<Value>(value: Value, list: Collection & IfAny<Value>): boolean;
/**
 * `value elem list`: some element is `equ` to the value.
 *
 * @example
 * if (elem(status, ["paid", "packed"])) ship();
 */
export function elem<const List extends readonly Text[]>(
  value: Text,
  list: List & Known<List>,
): value is SameText<List[number]>;
/**
 * `value elem list`: some element is `equ` to the value. A value that is not found may still be of
 * the elements' type.
 *
 * @example
 * if (elem(word, keywords)) highlight(word);
 */
export function elem<Value extends Text, List extends Holding<string>>(
  value: Value,
  list: List &
    IfKnown<List> &
    IfKnown<ElementOf<List>> &
    IfNoneIs<Value, SameText<ElementOf<List>>>,
): value is Value & SameText<ElementOf<List>>;
/**
 * `value elem list`: some element is `equ` to the value. The mark keeps the elements' type in the false
 * branch.
 *
 * @example
 * if (elem(maybeWord, keywords)) highlight(maybeWord);
 */
export function elem<Value extends Text, List extends Holding<string>>(
  value: Value,
  list: List &
    IfKnown<List> &
    IfKnown<ElementOf<List>> &
    IfSomeIsNot<Value, SameText<ElementOf<List>>>,
): value is Value & SameText<ElementOf<List>> & Checked;
/**
 * `value elem list`: some element is `equ` to the value. A Set, or a Map's keys, is probed in
 * constant time.
 *
 * @example
 * elem(1, new Set(["1"])); // true
 */
export function elem(value: unknown, list: Collection): boolean;
export function elem(value: unknown, list: Collection): boolean {
  if (typeof value === "string" && Array.isArray(list)) {
    if (list.includes(value)) return true;
    if (hasOnlyStrings(list)) return false;
  }
  return includesText(value, list);
}

/**
 * A loop is fast only while the engine has seen few kinds of array in it. Arrays of numbers never get
 * that far, and frozen ones, which it cannot read quickly, have a loop of their own.
 */
function hasOnlyStrings(list: unknown[]): boolean {
  if (typeof list[0] !== "string") return false;
  if (!Object.isExtensible(list))
    return list.findIndex((element) => typeof element !== "string") < 0;
  for (let index = list.length - 1; index > 0; index--)
    if (typeof list[index] !== "string") return false;
  return true;
}

function includesText(value: unknown, list: Collection): boolean {
  assertCollection(list, "elem");
  if (isNullish(value)) return includesNullish(list);
  const text = textOf(value);
  const matches = (element: unknown): boolean => element === value || equ(text ?? value, element);
  return isKeyed(list) ? list.has(value) || probe(list, text, matches) : scan(list, matches);
}

/**
 * `value ∈ list`: some element is `===u` to the value. A Set, or a Map's keys, is probed in
 * constant time.
 *
 * @example
 * elemNum("2.0", [1, 2, 3]); // true
 * elemNum(null, [0]); // false
 */
export function elemNum(value: unknown, list: Collection): boolean {
  assertCollection(list, "∈");
  const range = HAS_NUMBER in list && (list as Record<typeof HAS_NUMBER, (n: Numeric) => boolean>);
  if (isNullish(value)) return !range && includesNullish(list);
  const numeric = numericOperand(value);
  if (numeric === undefined) return false;
  if (range) return range[HAS_NUMBER](numeric);
  if (isKeyed(list)) {
    const matches = (form: unknown): boolean => areSameNumeric(numeric, numericOf(form));
    // String() rounds a large double: 2 ** 60 prints as 1152921504606847000.
    const exact = Number.isInteger(numeric) ? BigInt(numeric) : numeric;
    return list.has(value) || probe(list, String(exact), matches);
  }
  return scan(
    list,
    (element) => !isNullish(element) && areSameNumeric(numeric, numericOperand(element)),
  );
}

function includesNullish(list: Collection): boolean {
  return isKeyed(list) ? list.has(null) || list.has(undefined) : scan(list, isNullish);
}
