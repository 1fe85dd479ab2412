import { refuse } from "../show/refuse.ts";
import { showKey } from "../show/primitives.ts";
import { type Keyed, attempt, isObject, isPlainObject } from "../values/kinds.ts";
import type { InferEach, InferShape, SureOfEach, SureOfShape } from "./container-types.ts";
import { asCall, defineComposite } from "./define.ts";
import { hasField, isUniversalKey, readField } from "./fields.ts";
import {
  type Describe,
  type Key,
  type Keys,
  type Structure,
  NOTHING,
  describePart,
  partAt,
  structureOf,
} from "./structure.ts";
import { toConstraint, toConstraints, toOnlyConstraint } from "./to-constraint.ts";
import type { Constraint, ConstraintLike, Infer, SureOf } from "./types.ts";

/** A container reads each key once, in order, and stops at the first that fails or throws. */
export function defineContainer<T, Sure>(
  kind: Structure["kind"],
  describe: Describe,
  parts: readonly Constraint[],
  keysOf: (value: unknown) => Keys | undefined,
  read = (container: Keyed, key: Key): unknown => container[key as PropertyKey],
): Constraint<T, Sure> {
  const check = (value: unknown): boolean => {
    const keys = attempt(keysOf, value);
    if (!keys) return false;
    for (let index = 0; index < keys.length; index++) {
      let item: unknown;
      try {
        item = read(value as Keyed, keys[index] ?? index);
      } catch {
        return false;
      }
      if (!partAt(parts, index).check(item)) return false;
    }
    return true;
  };
  return defineComposite(describe, parts, check, { kind, keysOf, read });
}

/**
 * Accepts an array whose elements all pass. A hole is `undefined`.
 *
 * @example
 * is(["a", "b"], ArrayOf(String)); // true
 */
export function ArrayOf<const C extends ConstraintLike>(
  ...given: [element: C]
): Constraint<Infer<C>[], SureOf<C>[]> {
  const parts = [toOnlyConstraint("ArrayOf", given)];
  return defineContainer("ArrayOf", asCall("ArrayOf", parts), parts, (value) =>
    Array.isArray(value) ? { length: value.length } : undefined,
  );
}

/**
 * Accepts a plain object whose own enumerable values all pass.
 *
 * @example
 * is({ a: 1, b: 2 }, HashOf(Number)); // true
 */
export function HashOf<const C extends ConstraintLike>(
  ...given: [value: C]
): Constraint<Record<string, Infer<C>>> {
  const parts = [toOnlyConstraint("HashOf", given)];
  return defineContainer("HashOf", asCall("HashOf", parts), parts, (value) =>
    isPlainObject(value) ? Object.keys(value) : undefined,
  );
}

/**
 * Accepts an array with exactly one element for each constraint.
 *
 * @example
 * is(["x", 1], Tuple(String, Number)); // true
 */
export function Tuple<const Cs extends readonly ConstraintLike[]>(
  ...given: Cs
): Constraint<InferEach<Cs>, SureOfEach<Cs>> {
  const parts = toConstraints(given);
  const indices = [...parts.keys()];
  return defineContainer("Tuple", asCall("Tuple", parts), parts, (value) =>
    Array.isArray(value) && value.length === parts.length ? indices : undefined,
  );
}

/**
 * Accepts any object whose named fields pass. A missing field is `undefined`, and extra ones are
 * allowed.
 *
 * @example
 * is({ name: "Ada", id: 1 }, Shape({ name: String, age: Maybe(Number) })); // true
 */
export function Shape<const Fields extends Record<keyof Fields, ConstraintLike>>(
  fields: Fields & object,
): Constraint<InferShape<Fields>, SureOfShape<Fields>> {
  if (!isPlainObject(fields)) refuse("Shape takes a plain object of constraints", fields);
  const keys = Reflect.ownKeys(fields);
  const parts = keys.map((key) => toConstraint((fields as Keyed)[key], key));
  const describe = (isDiscreet?: boolean): string => {
    const list = keys
      .map((key, index) => `${showKey(key)}: ${describePart(parts[index], isDiscreet)}`)
      .join(", ");
    return list ? `Shape({ ${list} })` : "Shape({})";
  };
  const needed: PropertyKey[] = keys.filter(
    (_, index) => structureOf(parts[index] as Constraint).needsKey,
  );
  const readPart = (object: Keyed, key: PropertyKey): unknown =>
    needed.includes(key) && !hasField(object, key) ? NOTHING : readField(object, key);
  const read = needed.length > 0 || keys.some(isUniversalKey) ? readPart : undefined;
  return defineContainer(
    "Shape",
    describe,
    parts,
    (value) => (isObject(value) ? keys : undefined),
    read as Structure["read"],
  );
}
