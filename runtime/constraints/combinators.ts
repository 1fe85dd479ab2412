import { refuse } from "../show/refuse.ts";
import { type Nullish, isNullish } from "../values/kinds.ts";
import { show } from "../show/show.ts";
import { asCall, defineComposite, defineConstraint } from "./define.ts";
import { fromPredicate, showFunction } from "./foreign.ts";
import { describePart } from "./structure.ts";
import { toConstraint, toConstraints, toOnlyConstraint } from "./to-constraint.ts";
import type {
  Constraint,
  ConstraintLike,
  Infer,
  InferAll,
  ConstraintOn,
  Given,
  PredicateOn,
  Predicate,
  SureOf,
  SureOfAny,
} from "./types.ts";

type SureOfAll<Cs> = Cs extends readonly [infer First, ...infer Rest]
  ? SureOf<First> & SureOfAll<Rest>
  : Cs extends readonly []
    ? unknown
    : never;

type AllOf<Cs> = Constraint<InferAll<Cs>, SureOfAll<Cs>>;

/** What may follow these parts of an `All`. A predicate's parameter gets the type that they let through. */
type After<Cs> = ConstraintOn<InferAll<Cs>>;

/** Hands that type on to a predicate inside `Where` or `Message`. No value has this type. */
type Hint<Cs> = Given<InferAll<Cs>> & { readonly "~hint": never };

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
    [defineConstraint(() => "nullish", isNullish, { test: ["values", null, undefined] }), part],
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
export function All<const A extends ConstraintLike, const B extends After<[A]>>(
  first: A,
  second: B | Hint<[A]>,
): AllOf<[A, B]>;
export function All<
  const A extends ConstraintLike,
  const B extends After<[A]>,
  const C extends After<[A, B]>,
>(first: A, second: B | Hint<[A]>, third: C | Hint<[A, B]>): AllOf<[A, B, C]>;
export function All<
  const A extends ConstraintLike,
  const B extends After<[A]>,
  const C extends After<[A, B]>,
  const Rest extends readonly After<[A, B, C]>[],
>(
  first: A,
  second: B | Hint<[A]>,
  third: C | Hint<[A, B]>,
  ...rest: Rest | Hint<[A, B, C]>[]
): AllOf<[A, B, C, ...Rest]>;
export function All<const Cs extends readonly ConstraintLike[]>(...given: Cs): AllOf<Cs>;
export function All(...given: unknown[]): Constraint {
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
export function Where<T extends Value, Value = unknown>(
  predicate: (value: Value) => value is T,
): Constraint<T> & Given<Value>;
export function Where<Value = unknown>(predicate: PredicateOn<Value>): Constraint & Given<Value>;
export function Where(predicate: Predicate): Constraint {
  if (typeof predicate !== "function") refuse("Where takes a function", predicate);
  return fromPredicate((isDiscreet) => `Where(${showFunction(predicate, isDiscreet)})`, predicate);
}

/**
 * Accepts what the constraint accepts. In place of all its failures there is one, with this text.
 *
 * @example
 * failuresOf("abc", Message(Length(8), "Too short")); // [{ path: [], message: "Too short" }]
 */
export function Message<const C extends ConstraintOn<Value>, Value = unknown>(
  constraint: C,
  text: string,
): Constraint<Infer<C>, SureOf<C>> & Given<Value>;
export function Message(constraint: unknown, message: string): Constraint {
  if (typeof message !== "string") refuse("Message takes a constraint and a text", message);
  const part = toConstraint(constraint);
  return defineComposite(
    (isDiscreet) => `Message(${describePart(part, isDiscreet)}, ${show(message)})`,
    [part],
    (value) => part.check(value),
    { kind: "Message", message },
  );
}
