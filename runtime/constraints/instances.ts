import type { StandardSchema } from "./standard-schema.ts";
import { builtInName, classesOf } from "../values/classes.ts";
import { type Keyed, isObject } from "../values/kinds.ts";

// What compiled code calls for `x is SomeClass`, in place of `is` and all the constraints that come with it.

/**
 * Whether a value from another realm is an instance of that realm's copy of a built-in class. May throw.
 *
 * @internal
 */
export function isForeignInstance(value: unknown, type: object): boolean {
  if (!isObject(value) || value instanceof Object) return false;
  const name = builtInName(type);
  return name !== undefined && classesOf(value).map(builtInName).includes(name);
}

/**
 * The answer of a class that other code has given a test of its own, or nothing if it has none.
 *
 * @internal
 */
export function ownTestOf(value: unknown, type: object): boolean | undefined {
  const own = type as Partial<StandardSchema> & { check?(value: unknown): unknown };
  const schema = typeof own["~standard"]?.validate === "function" && own["~standard"];
  if (!schema && typeof own.check !== "function") return undefined;
  const result = (schema ? schema.validate(value) : own.check?.(value)) as Keyed | undefined;
  if (result?.then) throw new TypeError("A constraint must be synchronous");
  return !!result && !(schema && result.issues);
}
