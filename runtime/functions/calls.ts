import { refuse } from "../show/refuse.ts";
import { showKey } from "../show/primitives.ts";
import type { Keyed } from "../values/kinds.ts";

type Method = (...args: never) => unknown;
type ResultOf<F> = F extends (...args: never) => infer Result ? Result : never;

/** The parameters that remain after the stored arguments, or `never` if those do not fit. */
type Remaining<F, Stored extends unknown[]> = F extends (...args: infer All) => unknown
  ? Drop<All, Stored>
  : never;

type Drop<All extends unknown[], Stored> = Stored extends [infer Given, ...infer Others]
  ? All extends []
    ? never
    : All extends [unknown?, ...infer Later]
      ? [Given] extends [All[0]]
        ? Drop<Later, Others>
        : never
      : never
  : All;

/**
 * A function that calls a method of its first argument, with the stored arguments and then its own.
 *
 * @example
 * theMethod("padStart", 3)("7", "0"); // "007"
 */
export function theMethod<Name extends PropertyKey, const Stored extends unknown[]>(
  name: Name,
  ...stored: Stored
): <Owner extends Record<Name, Method>>(
  object: Owner,
  ...later: Remaining<Owner[Name], Stored>
) => ResultOf<Owner[Name]>;
export function theMethod(name: PropertyKey, ...stored: unknown[]): unknown {
  return (object: Keyed | undefined, ...later: unknown[]): unknown => {
    const method = object?.[name];
    if (typeof method !== "function")
      refuse(`Expected a value with a method ${showKey(name)}`, object);
    return method.call(object, ...stored, ...later);
  };
}

/**
 * A function that calls a method of this object, with the stored arguments and then its own.
 *
 * @example
 * cutMethod("7", "padStart", 3)("0"); // "007"
 */
export function cutMethod<
  Owner extends Record<Name, Method>,
  Name extends PropertyKey,
  const Stored extends unknown[],
>(
  object: Owner,
  name: Name,
  ...stored: Stored
): (...later: Remaining<Owner[Name], Stored>) => ResultOf<Owner[Name]>;
export function cutMethod(object: unknown, name: PropertyKey, ...stored: unknown[]): unknown {
  const call = theMethod(name, ...stored) as (...args: unknown[]) => unknown;
  return (...later: unknown[]) => call(object, ...later);
}

/**
 * A function that spreads an iterable into the arguments of `f`.
 *
 * @example
 * applying(Math.max)(new Set([1, 3, 2])); // 3
 */
export function applying<Args extends unknown[], Result>(
  f: (...args: Args) => Result,
): (args: Args[number][] extends Args ? Iterable<Args[number]> : Readonly<Args>) => Result;
export function applying(f: (...args: unknown[]) => unknown): (args: Iterable<unknown>) => unknown {
  if (typeof f !== "function") refuse("Expected a function", f);
  return (args) => f(...args);
}

/**
 * A function that calls the function it is given with these arguments.
 *
 * @example
 * [Math.min, Math.max].map(applyingTo(1, 2)); // [1, 2]
 */
export function applyingTo<Args extends unknown[]>(
  ...args: Args
): <Result>(f: (...args: Args) => Result) => Result {
  return (f) => applying(f as (...args: unknown[]) => ReturnType<typeof f>)(args);
}
