import { isForeignInstance } from "./instances.ts";
import { refuse } from "../show/refuse.ts";
import { show } from "../show/show.ts";
import { type Class, builtInName, isClass } from "../values/classes.ts";
import { attempt, isNullish, isObject, isPlainObject } from "../values/kinds.ts";
import { type Check, asCall, defineConstraint } from "./define.ts";
import type { AnyFunction, ClosedClass, Constraint } from "./types.ts";

export type Methods<Name extends PropertyKey> = Record<Name, (...args: never[]) => unknown>;

/** An object with the methods, or a class whose instances have them. */
type Capable<Name extends PropertyKey> = Methods<Name> | (Class & { prototype: Methods<Name> });

/** `Array.isArray` throws on a revoked proxy. */
export function isArray(value: unknown): boolean {
  return !!attempt(Array.isArray, value);
}

/** `instanceof`, which for a built-in class also accepts the same class of another realm. */
export function instanceCheck(type: Class): Check {
  const isBuiltIn = builtInName(type) !== undefined;
  const test = (value: unknown): boolean =>
    value instanceof type || (isBuiltIn && isForeignInstance(value, type));
  return (value) => !!attempt(test, value);
}

/** For an arrow function or a method, `instanceof` throws. */
export function answersInstanceof(fn: object): fn is Class {
  return isClass(fn) || attempt((object) => object instanceof (fn as Class), {}) !== undefined;
}

/**
 * Accepts anything but `null` and `undefined`.
 *
 * @example
 * is(0, Defined); // true
 */
export const Defined: Constraint<
  NonNullable<unknown>,
  NonNullable<unknown>
> = /* @__PURE__ */ defineConstraint(
  () => "Defined",
  (value) => !isNullish(value),
  { test: ["Defined"] },
);

/**
 * Accepts arrays.
 *
 * @example
 * is([], ArrayRef); // true
 */
export const ArrayRef: Constraint<unknown[], unknown[]> = /* @__PURE__ */ defineConstraint(
  () => "ArrayRef",
  isArray,
  { test: ["Array"] },
);

/**
 * Accepts plain objects, those with a null or empty prototype included.
 *
 * @example
 * is(new Map(), HashRef); // false
 */
export const HashRef: Constraint<Record<string, unknown>> = /* @__PURE__ */ defineConstraint(
  () => "HashRef",
  (value) => !!attempt(isPlainObject, value),
  { test: ["HashRef"] },
);

/**
 * Accepts functions.
 *
 * @example
 * is(Math.max, Callable); // true
 */
export const Callable: Constraint<AnyFunction, AnyFunction> = /* @__PURE__ */ defineConstraint(
  () => "Callable",
  (value) => typeof value === "function",
);

/**
 * Accepts instances of a class or of its subclasses.
 *
 * @example
 * is(new TypeError(), Isa(Error)); // true
 */
export function Isa<Instance>(
  type: Class<Instance> | ClosedClass<Instance>,
): Constraint<Instance, Instance> {
  if (typeof type !== "function" || !answersInstanceof(type)) refuse("Isa takes a class", type);
  return defineConstraint(asCall("Isa", [type], show), instanceCheck(type as Class));
}

/**
 * Accepts an object with all these methods, or a class that has them or gives them to its instances.
 *
 * @example
 * is(new Map(), Can("get", "set")); // true
 */
export function Can<const Names extends readonly (string | symbol)[]>(
  ...names: Names
): Constraint<Capable<Names[number]>> {
  for (const name of names) {
    if (typeof name !== "string" && typeof name !== "symbol") refuse("Can takes names", name);
  }
  const hasMethods = (owner: unknown): boolean =>
    isObject(owner) && names.every((name) => typeof owner[name] === "function");
  const test = (value: unknown): boolean =>
    hasMethods(value) || (typeof value === "function" && hasMethods(value.prototype));
  return defineConstraint(asCall("Can", names, show), (value) => !!attempt(test, value));
}
