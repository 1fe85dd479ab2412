export type Nullish = null | undefined;
export type Primitive = string | number | bigint | boolean | symbol | Nullish;

/** An object, seen as something to read any key of. */
export type Keyed = Record<PropertyKey, unknown>;

export function isNullish(value: unknown): value is Nullish {
  return value === null || value === undefined;
}

/** Anything but a primitive, so functions too. */
export function isObject(value: unknown): value is Keyed {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

/** A proxy can invent a prototype chain with no end. */
export const LONGEST_CHAIN = 100;

/** Whether it inherits nothing but what all objects do. */
export function isPlainObject(value: unknown): value is Keyed {
  if (!isObject(value)) return false;
  let prototype: object | null = Object.getPrototypeOf(value);
  for (let step = 0; prototype && !isRootPrototype(prototype); step++) {
    if (step === LONGEST_CHAIN || !addsNothing(prototype)) return false;
    prototype = Object.getPrototypeOf(prototype);
  }
  return true;
}

/**
 * Fast parsers give their records an empty prototype. Hosts give theirs one that only names a class:
 * a nameless native one for `process.env`, and DOMStringMap for an element's `dataset`.
 */
function addsNothing(prototype: object): boolean {
  const keys = Reflect.ownKeys(prototype);
  if (keys.length !== 1)
    return keys.length === 0 || ownValue(prototype, Symbol.toStringTag) === "DOMStringMap";
  const type = ownValue(prototype, "constructor");
  return (
    typeof type === "function" &&
    ownValue(type, "name") === "" &&
    /^[^{]*{\s+\[native code]/.test(sourceOf(type))
  );
}

/** Whether it is the `Object.prototype` of some realm. */
export function isRootPrototype(prototype: object): boolean {
  return !Object.getPrototypeOf(prototype) && hasOwn(prototype, "isPrototypeOf");
}

export function isEnumerable(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Reads an own data property, so that no getter runs. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

/** Such as `"[object Date]"`. Unlike `instanceof`, it recognises values from other realms. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/** Any look at a value can throw, through a getter or a proxy. That gives `undefined` here. */
export function attempt<Value, Result>(
  look: (value: Value) => Result,
  value: Value,
): Result | undefined {
  try {
    return look(value);
  } catch {
    return undefined;
  }
}
