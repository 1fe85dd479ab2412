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

/** Whether it inherits nothing but what all objects do. Fast parsers put an empty prototype between. */
export function isPlainObject(value: unknown): value is Keyed {
  if (!isObject(value)) return false;
  let prototype: object | null = Object.getPrototypeOf(value);
  for (let step = 0; prototype && !isRootPrototype(prototype); step++) {
    if (step === LONGEST_CHAIN || Reflect.ownKeys(prototype).length > 0) return false;
    prototype = Object.getPrototypeOf(prototype);
  }
  return true;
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
