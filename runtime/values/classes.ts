import { type Keyed, isObject } from "./kinds.ts";

export type Class<Instance = unknown> = abstract new (...args: never) => Instance;

/** A proxy can invent a prototype chain with no end. */
const LONGEST_CHAIN = 100;

/** Comments and strings. Escapes come first, so that `/\/\//` starts no comment. */
const NOT_CODE = /\\.|\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|[^\\\n])*?\1|`(?:\\[^]|[^\\])*?`/g;

/** Reads an own data property, so that no getter runs. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

/** The constructors along an object's prototype chain, nearest first. Runs no getter. */
export function classesOf(object: object): object[] {
  const classes: object[] = [];
  let prototype: Keyed | null = Object.getPrototypeOf(object);
  for (let step = 0; prototype && step < LONGEST_CHAIN; step++) {
    const owner = ownValue(prototype, "constructor");
    if (typeof owner === "function") classes.push(owner);
    prototype = Object.getPrototypeOf(prototype);
  }
  return classes;
}

export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

/** The name of a function that the engine provides. It is the same in every realm. */
export function builtInName(fn: object): string | undefined {
  return /^function (\w+)\(\) {\s+\[native code]/.exec(sourceOf(fn))?.[1];
}

/**
 * Tells a class from a predicate without calling it. Classes and built-in constructors have a
 * read-only `prototype`. An ES5 constructor has methods or a parent, or assigns to `this`.
 */
export function isClass(fn: object): fn is Class {
  const descriptor = Object.getOwnPropertyDescriptor(fn, "prototype");
  const prototype: unknown = descriptor?.value;
  return (
    isObject(prototype) &&
    (!descriptor?.writable ||
      Reflect.ownKeys(prototype).length > 1 ||
      classesOf(prototype).length > 1 ||
      /\bthis\.\w+\s*=[^=]/.test(sourceOf(fn).replace(NOT_CODE, " ")))
  );
}
