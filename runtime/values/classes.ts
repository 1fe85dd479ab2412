import { buildsInstance } from "./constructor-source.ts";
import { LONGEST_CHAIN, hasOwn, isObject, isRootPrototype, ownValue, sourceOf } from "./kinds.ts";

export type Class<Instance = unknown> = abstract new (...args: never) => Instance;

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

/** A bound function or a proxy also prints as native code, but with no name. */
export function isNative(source: string): boolean {
  return /^\s*function [^({]+\(\) {\s+\[native code]\s+}\s*$/.test(source);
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
  return buildsInstance(sourceOf(fn), ownValue(fn, "name"));
}

/** Whether it has a `Symbol.hasInstance` other than the one that all functions inherit. */
function definesInstances(fn: object): boolean {
  return [fn, ...prototypesOf(fn)].some(
    (owner) =>
      hasOwn(owner, Symbol.hasInstance) && !isRootPrototype(Object.getPrototypeOf(owner) ?? owner),
  );
}
