import { refuse } from "../show/refuse.ts";
import { type Nullish, isNullish } from "../values/kinds.ts";
import { asCall, defineComposite, defineConstraint } from "./define.ts";
import { fromPredicate, showFunction } from "./foreign.ts";
import { toConstraints, toOnlyConstraint } from "./to-constraint.ts";
import type {
  Constraint,
  ConstraintLike,
  Infer,
  InferAll,
  Predicate,
  SureOf,
  SureOfAny,
} from "./types.ts";

type SureOfAll<Cs> = Cs extends readonly [infer First, ...infer Rest]
  ? SureOf<First> & SureOfAll<Rest>
  : Cs extends readonly []
    ? unknown
    : never;

/**
 * Accepts `null`, `undefined`, and what the constraint accepts.
 *
 * @example
 * is(undefined, Maybe(String)); // true
 */
export function Maybe<const C extends ConstraintLike>(
  ...given: [constraint: C]
): Constraint<Infer<C> | Nullish, SureOf<C> | Nullish> {
  const part = toOnlyConstraint("Maybe", given);
  return defineComposite(
    asCall("Maybe", [part]),
    [defineConstraint(() => "nullish", isNullish), part],
    (value) => isNullish(value) || part.check(value),
    { kind: "Maybe", mode: "any" },
  );
}

/**
 * Accepts what at least one of the constraints accepts. They are tried in order.
 *
 * @example
 * is(5, Any(String, Number)); // true
 */
export function Any<const Cs extends readonly ConstraintLike[]>(
  ...given: Cs
): Constraint<Infer<Cs[number]>, SureOfAny<Cs>> {
  if (given.length === 0)
    throw new TypeError("Any takes at least one constraint. All() accepts everything");
  const parts = toConstraints(given);
  const check = (value: unknown): boolean => parts.some((part) => part.check(value));
  return defineComposite(asCall("Any", parts), parts, check, { mode: "any" });
}

/**
 * Accepts what all of the constraints accept. Each sees only what the earlier ones have passed.
 *
 * @example
 * is("5", All(Number, NumGT(0))); // false
 */
export function All<const Cs extends readonly ConstraintLike[]>(
  ...given: Cs
): Constraint<InferAll<Cs>, SureOfAll<Cs>> {
  const parts = toConstraints(given);
  const check = (value: unknown): boolean => parts.every((part) => part.check(value));
  return defineComposite(asCall("All", parts), parts, check);
}

/**
 * Accepts what the constraint rejects.
 *
 * @example
 * is("", All(String, Not(""))); // false
 */
export function Not(...given: [constraint: ConstraintLike]): Constraint {
  const part = toOnlyConstraint("Not", given);
  const check = (value: unknown): boolean => !part.check(value);
  return defineComposite(asCall("Not", [part]), [part], check, { mode: "not" });
}

/**
 * Accepts a value for which the predicate returns something truthy. An exception from the
 * predicate reaches the caller.
 *
 * @example
 * is(4, All(Number, Where((n: number) => n % 2 === 0))); // true
 */
export function Where<T>(predicate: (value: unknown) => value is T): Constraint<T>;
export function Where(predicate: Predicate): Constraint;
export function Where(predicate: Predicate): Constraint {
  if (typeof predicate !== "function") refuse("Where takes a function", predicate);
  return fromPredicate(() => `Where(${showFunction(predicate)})`, predicate);
}
