import { type LazyCell, cellOf, force } from "../values/lazy.ts";
import { refuse } from "../show/refuse.ts";
import { show } from "../show/show.ts";
import { builtInName, isClass } from "../values/classes.ts";
import { type Keyed, attempt, isObject, tagOf } from "../values/kinds.ts";
import { textOf } from "../values/text.ts";
import { type Check, defineConstraint } from "./define.ts";
import { valuesOfEnum } from "./enum.ts";
import { UNNAMED, fromPredicate, fromSchema, showFunction } from "./foreign.ts";
import { answersInstanceof, instanceCheck, isArray } from "./references.ts";
import type { StandardSchema } from "./standard-schema.ts";
import { fromRegExp } from "./strings.ts";
import { type TestName, isConstraint } from "./structure.ts";
import type { Constraint, Predicate } from "./types.ts";

/** How engines word the error for a class that is called without `new`. */
const REFUSED_CALL = /^TypeError: .*constructor.* (without|with|requires) ['|]new['|]/i;

/** Adapts whatever may stand for a constraint. `key` is the Shape key that it stands under. */
export function toConstraint(given: unknown, key?: PropertyKey): Constraint {
  if (isConstraint(given)) return given;
  const describe = (): string => show(given);
  if (!isObject(given))
    return defineConstraint(describe, (value) => isSameValue(value, given), {
      test: ["values", given],
    });

  const cell = cellOf(given);
  if (cell) return fromLazy(given, cell);
  if (isSchema(given)) return fromSchema(given);
  if (tagOf(given) === "[object RegExp]") return fromRegExp(describe, given as object as RegExp);
  if (typeof given.check === "function") {
    const checker = given as { check: Predicate };
    return fromPredicate(
      (isDiscreet) =>
        textOf(given) ?? (isDiscreet && typeof given !== "function" ? UNNAMED : describe()),
      (value) => checker.check(value),
    );
  }
  if (typeof given !== "function") {
    const remedy = Array.isArray(given)
      ? "Write ArrayOf(C), Tuple(...) or Any(...)"
      : attempt(valuesOfEnum, given)?.length
        ? "For the values of an enum, write Enum(E). To test an object's fields, write Shape({ ... })"
        : "To test an object's fields, write Shape({ ... })";
    refuse("Expected a constraint", given, remedy);
  }
  const fn: Predicate = given;
  const name = builtInName(fn);
  const check = builtInCheck(name) ?? (isClass(fn) && instanceCheck(fn));
  return check
    ? defineConstraint(describe, check, name ? { test: [name as TestName] } : { kind: "class" })
    : fromPredicate((isDiscreet) => showFunction(given, isDiscreet, key), instancesFirst(given));
}

/** A function that shows no sign of being a class may still be one: an empty or a bound one. */
function instancesFirst(predicate: Predicate): Predicate {
  const fn: object = predicate;
  if (!answersInstanceof(fn)) return predicate;
  const isInstance = instanceCheck(fn);
  const isBound = !fn.prototype;
  return (value) => {
    if (isObject(value) && isInstance(value)) return true;
    try {
      return predicate(value);
    } catch (error) {
      // Only a call tells a bound class from a bound predicate, and a class refuses before it runs.
      if (isBound && REFUSED_CALL.test(String(error))) return false;
      throw error;
    }
  };
}

export function toConstraints(given: readonly unknown[]): Constraint[] {
  return given.map((each) => toConstraint(each));
}

/** Counts the arguments, because a missing one would pass for the constraint `undefined`. */
export function toOnlyConstraint(name: string, given: readonly unknown[]): Constraint {
  if (given.length !== 1) refuse(`${name} takes one constraint`, given.length);
  return toConstraint(given[0]);
}

/** `===`, except that `NaN` is itself. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

function isSchema(given: Keyed): given is Keyed & StandardSchema {
  const props = given["~standard"];
  return isObject(props) && typeof props.validate === "function";
}

function builtInCheck(name: string | undefined): Check | undefined {
  switch (name) {
    case "String":
      return (value) => typeof value === "string";
    case "Number":
      return (value) => typeof value === "number" && !Number.isNaN(value);
    case "Boolean":
      return (value) => typeof value === "boolean";
    case "BigInt":
      return (value) => typeof value === "bigint";
    case "Symbol":
      return (value) => typeof value === "symbol";
    case "Function":
      return (value) => typeof value === "function";
    case "Object":
      return isObject;
    case "Array":
      return isArray;
  }
  return undefined;
}

function fromLazy(given: object, { thunk }: LazyCell): Constraint {
  let forced: [Constraint] | undefined;
  const parts = (): [Constraint] => (forced ??= [toConstraint(force(given))]);
  return defineConstraint(
    (isDiscreet) => `lazy(${thunk && !isDiscreet ? showFunction(thunk) : "…"})`,
    (value) => parts()[0].check(value),
    { parts, mode: "lazy", isRecursive: true },
  );
}
