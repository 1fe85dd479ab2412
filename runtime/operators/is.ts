import { everyFailure } from "../constraints/every-failure.ts";
import { type Explanation, explainAll, firstFailure } from "../constraints/explain.ts";
import type { IfExact, IfMarkable, IfReadonlyArray, Passed } from "../constraints/narrowing.ts";
import { isConstraint, structureOf } from "../constraints/structure.ts";
import { isSameValue, toConstraint } from "../constraints/to-constraint.ts";
import type { Constraint, ConstraintLike, Infer } from "../constraints/types.ts";
import { showPath } from "../show/path.ts";
import { isObject } from "../values/kinds.ts";

/** Telling a class from a predicate is slow, and `x is String` must not do it each time. */
const adapted = /* @__PURE__ */ new WeakMap<object, Constraint>();

function adapt(given: object): Constraint {
  let constraint = adapted.get(given);
  if (!constraint) adapted.set(given, (constraint = toConstraint(given)));
  return constraint;
}

function constraintFor(given: unknown): Constraint {
  return isObject(given) ? adapt(given) : toConstraint(given);
}

/**
 * `value is Array`, for a value that may be a read-only array.
 *
 * @example
 * if (is(names, Array)) names.join(", ");
 */
export function is<Value>(
  value: Value,
  constraint: ArrayConstructor & IfReadonlyArray<Value>,
): value is Extract<Value, readonly unknown[]>;
/**
 * `value is constraint`. It does not throw because of the value; a right side that is no
 * constraint is a TypeError.
 *
 * @example
 * if (is(input, Shape({ name: String }))) input.name.toUpperCase();
 */
export function is<const C extends ConstraintLike>(
  value: unknown,
  constraint: C & IfExact<C>,
): value is Infer<C>;
/**
 * `value is constraint`, for a refinement: a value that fails may still be of the right type.
 *
 * @example
 * if (is(count, NumGT(0))) proceed(count);
 */
export function is<Value, const C extends ConstraintLike>(
  value: Value,
  constraint: C & IfMarkable<Value, C>,
): value is Passed<Value, C>;
/**
 * `value is constraint`, where the answer says nothing about the value's type.
 *
 * @example
 * is(input, Not(HashRef));
 */
export function is(value: unknown, constraint: ConstraintLike): boolean;
export function is(value: unknown, constraint: unknown): boolean {
  if (isConstraint(constraint)) return constraint.check(value);
  return isObject(constraint) ? adapt(constraint).check(value) : isSameValue(value, constraint);
}

/**
 * For compiled code: whether `value is given` asks no more than `instanceof` does.
 *
 * @internal
 */
export function testsByInstance(given: unknown): boolean {
  return typeof given === "function" && structureOf(adapt(given)).kind === "class";
}

/**
 * Throws a TypeError with the path, the constraint and the value, unless the value passes.
 *
 * @example
 * assertIs({ tags: ["a", "b", 7] }, Shape({ tags: ArrayOf(String) }));
 * // TypeError: tags[2]: expected String, got 7
 */
export function assertIs<const C extends ConstraintLike>(
  value: unknown,
  constraint: C,
): asserts value is Infer<C> {
  const adaptedConstraint = constraintFor(constraint);
  if (adaptedConstraint.check(value)) return;
  const { message, path } = explainAll(
    firstFailure(adaptedConstraint, value),
    [],
    1,
  )[0] as Explanation;
  throw new TypeError(path.length > 0 ? `${showPath(path)}: ${message}` : message);
}

/**
 * Every place where a value fails, up to 100. A value that passes has none.
 *
 * @example
 * failuresOf({ name: 1, age: 30 }, Shape({ name: String, age: Number }));
 * // [{ path: ["name"], message: "expected String, got 1" }]
 */
export function failuresOf(value: unknown, constraint: ConstraintLike): Explanation[] {
  const adaptedConstraint = constraintFor(constraint);
  return adaptedConstraint.check(value) ? [] : everyFailure(adaptedConstraint, value);
}
