import { LONGEST_CHAIN, hasOwn, isObject, isRootPrototype } from "./kinds.ts";

export type Class<Instance = unknown> = abstract new (...args: never) => Instance;

/** What a constructor does with `this`, and a predicate, which is given none, cannot. */
const BUILDS_THIS =
  /\bthis(\.[\w$]+|\[[^\]]*\])\s*=[^=]|\bthis\s+instanceof\b|\bnew\.target\b|\(\s*this\s*,|\.call\(this\)|[^=]=\s*this\s*[;,\n]/;

/** Comments and strings. Escapes come first, so that `/\/\//` starts no comment. */
const NOT_CODE = /\\.|\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|[^\\\n])*?\1|`(?:\\[^]|[^\\])*?`/g;

/** Reads an own data property, so that no getter runs. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

/** An object's prototype chain, nearest first. */
export function prototypesOf(object: object): object[] {
  const prototypes: object[] = [];
  while (prototypes.length < LONGEST_CHAIN && (object = Object.getPrototypeOf(object)))
    prototypes.push(object);
  return prototypes;
}

/** The constructors along an object's prototype chain, nearest first. Runs no getter. */
export function classesOf(object: object): object[] {
  return prototypesOf(object)
    .map((prototype) => ownValue(prototype, "constructor"))
    .filter((owner) => typeof owner === "function");
}

export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

export function isNative(source: string): boolean {
  return /^[^{]*{\s+\[native code]\s+}\s*$/.test(source);
}

/** The name of a function that the engine provides. It is the same in every realm. */
export function builtInName(fn: object): string | undefined {
  return /^function (\w+)\(\) {\s+\[native code]/.exec(sourceOf(fn))?.[1];
}

/**
 * Tells a class from a predicate without calling it. Classes and built-in constructors have a
 * read-only `prototype`. An ES5 constructor has methods or a parent, or builds its instance.
 */
export function isClass(fn: object): fn is Class {
  if (definesInstances(fn)) return true;
  const descriptor = Object.getOwnPropertyDescriptor(fn, "prototype");
  const prototype: unknown = descriptor?.value;
  if (!isObject(prototype)) return false;
  const isUntouched = hasOwn(prototype, "constructor") && Reflect.ownKeys(prototype).length === 1;
  if (!descriptor?.writable || !isUntouched || classesOf(prototype).length > 1) return true;
  const code = sourceOf(fn).replace(NOT_CODE, " ");
  return BUILDS_THIS.test(code) || code.includes(`create(${ownValue(fn, "name")}.prototype`);
}

/** Whether it has a `Symbol.hasInstance` other than the one that all functions inherit. */
function definesInstances(fn: object): boolean {
  return [fn, ...prototypesOf(fn)].some(
    (owner) =>
      hasOwn(owner, Symbol.hasInstance) && !isRootPrototype(Object.getPrototypeOf(owner) ?? owner),
  );
}
