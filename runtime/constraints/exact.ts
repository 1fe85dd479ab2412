import { refuse } from "../show/refuse.ts";
import { type Keyed, attempt, isEnumerable, isObject, isPlainObject } from "../values/kinds.ts";
import type { InferShape } from "./container-types.ts";
import { Shape } from "./containers.ts";
import { asCall, defineComposite, defineConstraint } from "./define.ts";
import { type Key, type Structure, NOTHING, isConstraint, structureOf } from "./structure.ts";
import type { Constraint, ConstraintLike } from "./types.ts";

// No type is sure to pass, since a value may have keys that its type does not mention.

/**
 * Accepts what the Shape accepts, if it has no other own enumerable key. Shapes inside it stay open.
 *
 * @example
 * is({ name: "Ada", isAdmin: true }, Exact({ name: String })); // false
 */
export function Exact<T extends object>(shape: Constraint<T>): Constraint<T>;
export function Exact<const Fields extends Record<keyof Fields, ConstraintLike>>(
  fields: Fields & object,
): Constraint<InferShape<Fields>>;
export function Exact(given: unknown): Constraint {
  const isFields = isPlainObject(given) && !("~standard" in given);
  const shape = isFields ? Shape(given as Record<string, never>) : given;
  if (!isConstraint(shape) || structureOf(shape).kind !== "Shape") {
    const remedy = "Inside Any, Maybe, Message or lazy, put Exact around each Shape";
    return refuse("Exact takes a Shape or an object pattern", given, remedy);
  }
  const { parts, keysOf, read, isExact } = structureOf(shape) as Required<Structure>;
  if (isExact) return shape;
  const keys = keysOf({}) as Key[];
  const named = new Set(keys);
  const otherKeys = (value: Keyed): Key[] =>
    [...Object.keys(value), ...Object.getOwnPropertySymbols(value)].filter(
      (key) => !named.has(key) && isEnumerable(value, key),
    );
  const noOther = defineConstraint(
    () => "no such key",
    () => false,
    { message: "unexpected key" },
  );
  return defineComposite(
    asCall("Exact", [shape]),
    [...parts(), noOther],
    (value) => shape.check(value) && attempt(otherKeys, value as Keyed)?.length === 0,
    {
      kind: "Shape",
      isExact: true,
      keysOf: (value) => (isObject(value) ? [...keys, ...otherKeys(value)] : undefined),
      read: (object, key) => (named.has(key) ? read(object, key) : NOTHING),
    },
  );
}
