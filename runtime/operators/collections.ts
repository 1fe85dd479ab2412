import { cellOf } from "../values/lazy.ts";
import { refuse } from "../show/refuse.ts";
import { isObject, tagOf } from "../values/kinds.ts";

/** What may stand to the right of `elem` and `∈`: any iterable but a string. */
export type Collection = Iterable<unknown> & object;

type KeyedCollection = ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;
type Matcher = (element: unknown) => boolean;

/** The method by which a range answers `∈` without being iterated. It is given a `Numeric`. */
export const HAS_NUMBER = /* @__PURE__ */ Symbol.for("fp-equal.macro/hasNumber");

/** Past this many digits, parsing a bigint costs more than looking through the keys. */
const MOST_DIGITS_TO_PARSE = 10_000;

export function assertCollection(list: unknown, operator: string): void {
  if (Array.isArray(list)) return;
  const isString = tagOf(list) === "[object String]";
  if (!isString && isObject(list) && typeof list[Symbol.iterator] === "function") return;
  const remedy = isString
    ? "Write text.includes(x) for a substring, or [...text] for its characters"
    : cellOf(list)
      ? "Write force(value) for what a lazy value holds"
      : isObject(list)
        ? "Write Object.keys(object) or Object.values(object)"
        : "Write [value] for one value, or (list ?? []) for a list that may be missing";
  refuse(`The right side of ${operator} must be an array or another iterable`, list, remedy);
}

export function isKeyed(list: Collection): list is KeyedCollection {
  if (Array.isArray(list)) return false;
  const tag = tagOf(list);
  return tag === "[object Set]" || tag === "[object Map]";
}

/** Stops at the first hit, which closes the iterator. */
export function scan(list: Iterable<unknown>, matches: Matcher): boolean {
  for (const element of list) if (matches(element)) return true;
  return false;
}

/**
 * Looks up each primitive that the text could stand for. The guesses are generous (`"1.0"` gives
 * `1`), so `matches` has the last word on one that is found.
 */
export function probe(list: KeyedCollection, text: string | undefined, matches: Matcher): boolean {
  if (text === undefined) return false;
  const has = (form: unknown): boolean => list.has(form) && matches(form);
  const number = Number(text);
  if (has(text) || has(number) || has(String(number)) || has(text === "true")) return true;
  if (!/^-?\d+$/.test(text)) return false;
  return text.length > MOST_DIGITS_TO_PARSE
    ? scan(list.keys(), (key) => typeof key === "bigint" && matches(key))
    : has(BigInt(text));
}
