import type { Keyed } from "../values/kinds.ts";
import type { Equality } from "./protocol.ts";
import { visit, type Comparison } from "./traversal.ts";

export function compareItems(comparison: Comparison, a: unknown[], b: unknown[]): Equality {
  const { length } = a;
  if (length !== b.length) return false;
  comparison.credit -= length;
  const { hook } = comparison;
  for (let index = 0; index < length; index++) {
    const left = a[index];
    const right = b[index];
    if (left !== right || hook) {
      const answer = visit(comparison, left, right, index);
      if (answer !== true) return answer;
    }
  }
  return true;
}

/**
 * Records mostly list their keys in one order. `for...in` then reads keys and values straight from
 * the engine's layout of the object, with no lookups.
 */
export function compareRecords(comparison: Comparison, a: Keyed, b: Keyed): Equality {
  if (comparison.symbols) return compareFields(comparison, a, b);
  const keys = Object.keys(b);
  let count = 0;
  for (const key in a) {
    if (key !== keys[count++] || !Object.prototype.hasOwnProperty.call(a, key))
      return compareFields(comparison, a, b);
  }
  if (count !== keys.length) return false;
  comparison.credit -= count;
  const { hook } = comparison;
  for (const key in a) {
    const left = a[key];
    const right = b[key];
    if (left !== right || hook) {
      const answer = visit(comparison, left, right, key);
      if (answer !== true) return answer;
    }
  }
  return true;
}

/** Compares own fields in any order, after the `fixed` ones, which count wherever they are defined. */
export function compareFields(
  comparison: Comparison,
  a: Keyed,
  b: Keyed,
  fixed: string[] = [],
): Equality {
  const keysOf = (object: Keyed): PropertyKey[] => {
    const keys = ownKeys(comparison, object);
    return fixed.length > 0
      ? keys.filter((key) => key !== "stack" && !fixed.includes(key as string))
      : keys;
  };
  const keys = keysOf(a);
  if (keys.length !== keysOf(b).length || !keys.every((key) => isEnumerable(b, key))) return false;
  comparison.credit -= keys.length;
  for (const key of [...fixed, ...keys]) {
    const answer = visit(comparison, a[key], b[key], key);
    if (answer !== true) return answer;
  }
  return true;
}

function ownKeys({ symbols }: Comparison, object: object): PropertyKey[] {
  if (!symbols) return Object.keys(object);
  return Reflect.ownKeys(object).filter((key) => isEnumerable(object, key));
}

function isEnumerable(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}
