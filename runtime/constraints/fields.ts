import { type Keyed, hasOwn, isEnumerable } from "../values/kinds.ts";

// How a pattern reads an object. Compiled code calls these where a plain read would not do.

/** Every object inherits `__proto__`, `constructor` and the like. Only an own one is a field. */
export function isUniversalKey(key: PropertyKey): boolean {
  return key in Object.prototype;
}

/** @internal */
export function hasField(object: object, key: PropertyKey): boolean {
  return isUniversalKey(key) ? hasOwn(object, key) : key in object;
}

/** @internal */
export function readField(object: object, key: PropertyKey): unknown {
  return isUniversalKey(key) && !hasOwn(object, key) ? undefined : (object as Keyed)[key];
}

/**
 * What `...rest` would take in a destructuring that names these keys.
 *
 * @internal
 */
export function otherFields(object: object, named: PropertyKey[]): Record<PropertyKey, unknown> {
  const taken = named.map((key) => (typeof key === "symbol" ? key : String(key)));
  const keys = Reflect.ownKeys(object).filter(
    (key) => !taken.includes(key) && isEnumerable(object, key),
  );
  return Object.fromEntries(keys.map((key) => [key, (object as Keyed)[key]]));
}
