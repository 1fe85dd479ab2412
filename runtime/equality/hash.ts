import { force } from "../lazy.ts";
import type { Keyed } from "../values/kinds.ts";
import type { Comparison } from "./traversal.ts";
import { elementsOf, isBinary, methodOf, scalarOf, typeOf } from "./types.ts";

/**
 * A number that equal values share, from their first `depth` levels. Cutting off by depth gives a
 * cycle the same hash as its unrolled form.
 */
export function hashOf(comparison: Comparison, given: unknown, depth: number): number {
  const value = force(given);
  const isObject = typeof value === "object" && value !== null;
  if (isObject && depth === 0) return 0;
  // The table of depth 0 numbers the primitives. A Map agrees with us on NaN and on -0.
  const known = ((comparison.hashes ??= [])[isObject ? depth : 0] ??= new Map());
  let hash = known.get(value);
  if (hash === undefined) {
    hash = isObject ? hashOfObject(comparison, value as Keyed, depth - 1) : mix(known.size, 1);
    known.set(value, hash);
  }
  return hash;
}

function hashOfObject(comparison: Comparison, object: Keyed, depth: number): number {
  const { kind } = typeOf(object);
  let hash = 0;
  // A sum, so that the order of the entries does not count.
  const add = (value: unknown, key: unknown): void => {
    hash = (hash + mix(hashOf(comparison, key, depth), hashOf(comparison, value, depth))) | 0;
  };
  if (kind !== "Object" && methodOf(object)) return 0;
  if (kind === "Map" || kind === "Set") (object as object as Set<unknown>).forEach(add);
  else if (kind === "Error") add(object.message, 0);
  else if (!kind || /^(Object|pair|nil)$/.test(kind))
    for (const key of Object.keys(object)) add(object[key], key);
  else if (kind === "Array") Array.from(object as object as unknown[], add);
  else if (isBinary(kind)) Array.from(elementsOf(object, kind), add);
  else add(scalarOf(object, kind), 0);
  return hash;
}

function mix(a: number, b: number): number {
  const product = Math.imul(Math.imul(a, 0x85ebca6b) ^ b, 0x9e3779b1);
  return product ^ (product >>> 15);
}
