import { force } from "../values/lazy.ts";
import type { Keyed } from "../values/kinds.ts";
import { memoryOf, type Comparison } from "./comparison.ts";
import { fieldsOf } from "./fields.ts";
import { cachedViewOf } from "./compare-hidden.ts";
import { isDomNode } from "./hidden/hidden-state.ts";
import { elementsOf, isBinary, isReadable, methodOf, scalarOf, typeOf } from "./types.ts";
import { unwrap } from "../values/wrappers.ts";

/**
 * A number that equal values share, from their first `depth` levels. Cutting off by depth gives a
 * cycle the same hash as its unrolled form.
 */
export function hashOf(comparison: Comparison, value: unknown, depth: number): number {
  if (!hasInside(value)) return numberOf(comparison, value);
  if (depth === 0) return 0;
  return cached(comparison, value, depth, () => {
    let inside = 0;
    const surface = hashSurface(comparison, value, (inner, place) => {
      inside = (inside + mix(place, hashOf(comparison, inner, depth - 1))) | 0;
    });
    return mix(surface, inside);
  });
}

/** Hashes all of an object but the objects inside it, and reports those with a hash of their key. */
export function hashSurface(
  comparison: Comparison,
  object: Keyed,
  report: (inner: Keyed, place: number) => void,
): number {
  const { kind, hasFields } = typeOf(object);
  if (kind !== "Object" && methodOf(object)) return 0;
  if (!kind && !comparison.relaxed) {
    // Nothing but the same reference can be shown equal to it.
    memoryOf(comparison).mayThrow = true;
    return numberOf(comparison, unwrap(object));
  }
  if (!kind && isDomNode(object)) return numberOf(comparison, object.textContent);
  const view = cachedViewOf(comparison, object);
  if (view?.isOpaque || (kind !== "Object" && kind !== "Array" && !isReadable(object, kind)))
    return numberOf(comparison, unwrap(object));
  let hash = numberOf(comparison, kind);
  // A sum, so that the order of the entries does not count.
  const add = (given: unknown, place = 0): void => {
    const value = force(given);
    comparison.work++;
    if (hasInside(value)) report(value, place);
    hash = (hash + mix(place, hashOf(comparison, value, 0))) | 0;
  };
  const contents = object as object as unknown[];
  // A Map gives each entry as an array, which keeps a key with its value.
  if (kind === "Map" || kind === "Set") for (const item of contents) add(item);
  else if (kind === "Array")
    for (let index = 0; index < contents.length; index++) add(contents[index], index);
  else if (isBinary(kind))
    hash ^= cached(comparison, object, 0, () => hashElements(elementsOf(object, kind)));
  else hash ^= numberOf(comparison, scalarOf(object, kind));
  if (hasFields)
    for (const key of fieldsOf(comparison, object, kind))
      add(object[key], numberOf(comparison, key));
  for (const [key, part] of view?.parts ?? []) add(part, numberOf(comparison, key));
  return hash;
}

export function hasInside(value: unknown): value is Keyed {
  return typeof value === "object" && value !== null;
}

export function mix(a: number, b: number): number {
  const product = Math.imul(Math.imul(a + 1, 0x85ebca6b) ^ b, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashElements(elements: ArrayLike<unknown>): number {
  const float = new Float64Array(1);
  const bits = new Int32Array(float.buffer);
  let hash = 0;
  for (let index = 0, { length } = elements; index < length; index++) {
    // Equal values have different bits only among the zeros and the NaNs.
    float[0] = Number(elements[index]) || 0;
    hash = mix(mix(hash, bits[0] as number), bits[1] as number);
  }
  return hash;
}

/** Numbers values by identity. A Map agrees with us on NaN and on -0. */
function numberOf(comparison: Comparison, value: unknown): number {
  return cached(comparison, value, 0, (count) => mix(count, 1));
}

function cached(
  comparison: Comparison,
  value: unknown,
  depth: number,
  compute: (count: number) => number,
): number {
  const table = (memoryOf(comparison).hashes[depth] ??= new Map());
  let hash = table.get(value);
  if (hash === undefined) table.set(value, (hash = compute(table.size)));
  return hash;
}
