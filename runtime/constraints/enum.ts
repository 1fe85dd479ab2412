import { refuse } from "../show/refuse.ts";
import { show } from "../show/show.ts";
import { type Keyed, type Primitive, isObject } from "../values/kinds.ts";
import { asCall, defineConstraint } from "./define.ts";
import type { AnyFunction, Constraint, SureOf } from "./types.ts";

type SureOfValues<E> = string extends keyof E
  ? never
  : { [Key in keyof E]-?: SureOf<Extract<E[Key], Primitive>> }[keyof E];

/**
 * Accepts the values of a TypeScript enum or of a const object, by `===`. The names that a numeric
 * enum also holds are not among them.
 *
 * @example
 * enum Colour { Red, Green }
 * is(1, Enum(Colour)); // true
 * is("Green", Enum(Colour)); // false
 */
export function Enum<const E extends Record<keyof E, Primitive | AnyFunction>>(
  members: E & object,
): Constraint<Extract<E[keyof E], Primitive>, SureOfValues<E>> {
  const values =
    valuesOfEnum(members) ??
    refuse("Enum takes an enum, or an object of primitive values", members);
  const allowed = new Set(values);
  return defineConstraint(asCall("Enum", values, show), (value) => allowed.has(value), {
    test: ["values", ...values],
  });
}

/** Gives nothing for a value that cannot be an enum. */
export function valuesOfEnum(given: unknown): unknown[] | undefined {
  if (typeof given !== "object" || !given || Symbol.iterator in given) return undefined;
  const members = given as Keyed;
  const isReverseName = ([key, name]: [string, unknown]): boolean =>
    typeof name === "string" && typeof members[name] === "number" && String(members[name]) === key;
  // A namespace may have merged functions into the enum.
  const values = Object.entries(members)
    .filter((entry) => !isReverseName(entry) && typeof entry[1] !== "function")
    .map(([, value]) => value);
  return values.some(isObject) ? undefined : values;
}
