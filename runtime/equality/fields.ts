import { type Keyed, isEnumerable } from "../values/kinds.ts";
import type { Comparison } from "./comparison.ts";
import { OTHER_VALUE, differAt, type Outcome } from "./difference.ts";
import { visit } from "./traversal.ts";
import { ELEMENT_KEY, isReactElement } from "../values/wrappers.ts";

/** An error's fields that count wherever they are defined, and whether or not they are enumerable. */
const ERROR_FIELDS: PropertyKey[] = ["name", "message", "cause", "errors"];

/** Engines keep a larger object as a hash table, whose keys `for...in` would sort on each pass. */
const MOST_KEYS_IN_A_LAYOUT = 127;

const LONG_ARRAY = 16;

export function compareItems(comparison: Comparison, a: unknown[], b: unknown[]): Outcome {
  const { length } = a;
  if (length !== b.length) return OTHER_VALUE;
  comparison.work += length;
  const asksAboutAll = comparison.hook !== undefined;
  let index = length < LONG_ARRAY || asksAboutAll ? 0 : skipSameNumbers(a, b);
  for (; index < length; index++) {
    const left = a[index];
    const right = b[index];
    if (left !== right || asksAboutAll) {
      const difference = visit(comparison, left, right);
      if (difference) return differAt(index, left, right, difference);
    }
  }
  return undefined;
}

/** A loop that sees only arrays of numbers, so that the engine compares them without boxing. */
function skipSameNumbers(a: unknown[], b: unknown[]): number {
  // An indexed read here would see every kind of array, and convert these to the slowest.
  if (typeof Reflect.get(a, 0) !== "number") return 0;
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return index;
}

/**
 * Records mostly list their keys in one order. `for...in` then reads keys and values straight from
 * the engine's layout of the object, with no lookups.
 */
export function compareRecords(comparison: Comparison, a: Keyed, b: Keyed): Outcome {
  if (comparison.symbols || comparison.hook) return compareFields(comparison, a, b);
  const keys = Object.keys(b);
  if (keys.length > MOST_KEYS_IN_A_LAYOUT) return compareFields(comparison, a, b, "", keys);
  comparison.work += keys.length;
  let count = 0;
  let hasSameKeys = false;
  for (const key in a) {
    if (key !== keys[count++] || !Object.prototype.hasOwnProperty.call(a, key))
      return compareFields(comparison, a, b);
    const left = a[key];
    const right = b[key];
    if (left === right) continue;
    // Other keys make the answer `false`, so they are ruled out before any value is looked into.
    if (!(hasSameKeys ||= keys[0] !== ELEMENT_KEY && listsKeys(a, keys)))
      return compareFields(comparison, a, b);
    const difference = visit(comparison, left, right);
    if (difference) return differAt(key, left, right, difference);
  }
  return count === keys.length ? undefined : OTHER_VALUE;
}

function listsKeys(object: object, keys: string[]): boolean {
  let count = 0;
  for (const key in object) {
    if (key !== keys[count++] || !Object.prototype.hasOwnProperty.call(object, key)) return false;
  }
  return count === keys.length;
}

/** Compares fields in any order. */
export function compareFields(
  comparison: Comparison,
  a: Keyed,
  b: Keyed,
  kind = "",
  keysOfB = fieldsOf(comparison, b, kind),
): Outcome {
  const keys = fieldsOf(comparison, a, kind);
  const isInB = (key: PropertyKey, index: number): boolean =>
    key === keysOfB[index] || isEnumerable(b, key);
  comparison.work += keys.length;
  if (keys.length !== keysOfB.length || !keys.every(isInB)) return OTHER_VALUE;
  // To React, two contexts or memos are two types, however alike they are inside.
  if (isReactElement(a, keys) && a.type !== b.type)
    return differAt("type", a.type, b.type, OTHER_VALUE);
  for (const key of keys) {
    const left = a[key];
    const right = b[key];
    const difference = (left !== right || comparison.hook) && visit(comparison, left, right);
    if (difference) return differAt(kind === "pair" ? partOf(key) : key, left, right, difference);
  }
  return undefined;
}

/** The keys that count, to comparing and to hashing alike. */
export function fieldsOf({ symbols }: Comparison, object: object, kind: string): PropertyKey[] {
  const keys: PropertyKey[] = symbols
    ? Reflect.ownKeys(object).filter((key) => isEnumerable(object, key))
    : Object.keys(object);
  // The rest, such as `_owner`, records where and when the element was rendered.
  if (isReactElement(object as Keyed, keys)) return keys.filter((key) => String(key)[0] !== "_");
  if (kind !== "Error") return keys;
  return [...new Set([...ERROR_FIELDS, ...keys])].filter((key) => key !== "stack");
}

/** The public name for a field of a list's cell. */
function partOf(key: PropertyKey): string {
  return key === "head" ? "first" : "rest";
}
