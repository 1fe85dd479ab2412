import type { Lazy } from "../values/lazy.ts";
import type { Class } from "../values/classes.ts";
import type { Primitive } from "../values/kinds.ts";
import type { StandardProps, StandardSchema } from "./standard-schema.ts";

/**
 * A test of a value, for `is` and `assertIs`. It is also a Standard Schema.
 *
 * Every value that passes is a `T`, and every `Sure` passes. The two differ for a refinement: all
 * that passes `Number` is a `number`, but `NaN` does not pass.
 *
 * @example
 * interface Tree { children: Tree[] }
 * const Tree: Constraint<Tree> = Shape({ children: ArrayOf(lazy(() => Tree)) });
 */
export interface Constraint<T = unknown, Sure = never> {
  /** Needs no `this`, so `values.filter(C.check)` works. */
  check: (value: unknown) => boolean;
  /** The constraint as it was written. */
  toString(): string;
  readonly "~standard": StandardProps<T>;
  /** Exists only in the type. */
  readonly "~sure"?: (value: Sure) => void;
}

/** A method's parameter is bivariant, so a predicate may declare the type that it expects. */
export type PredicateOn<Value> = { test(value: Value): unknown }["test"];
export type Predicate = PredicateOn<unknown>;

/** What the earlier parts of an `All` have let through. Exists only in the type. */
export type Given<Value> = { readonly "~given"?: Value };

/** A class whose constructor is private or protected. */
export type ClosedClass<Instance = object> = NewableFunction & { prototype: Instance };

/** Whatever may stand to the right of `is`. */
export type ConstraintLike = ConstraintOn<unknown>;

/** The same, where the value is known to be of a type. */
export type ConstraintOn<Value> =
  | Primitive
  | Lazy<unknown>
  | StandardSchema
  | RegExp
  | { check: Predicate }
  | Class
  | ClosedClass
  | PredicateOn<Value>;

/** What `Length` accepts. */
export type Sized = string | readonly unknown[];

/** What can have text or a numeric value. An object has them through its own conversion. */
export type Scalar = string | number | bigint | object;

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- what `typeof` narrows to
export type AnyFunction = Function;

/**
 * The type of the values that a constraint accepts.
 *
 * @example
 * const User = Shape({ name: String, age: Maybe(Number) });
 * type User = Infer<typeof User>; // { name: string; age?: number | null | undefined }
 */
export type Infer<C> = Bounds<C>[0];

/** The type of the values that all of a list accept. */
export type InferAll<Cs> = Cs extends readonly [infer First, ...infer Rest]
  ? Both<Infer<First>, InferAll<Rest>>
  : unknown;

/** An intersection with `Sized` would keep members such as `string & unknown[]`. */
type Both<A, B> = [A, Sized] extends [Sized, A]
  ? OnlySized<B>
  : [B, Sized] extends [Sized, B]
    ? OnlySized<A>
    : A & B;

type OnlySized<T> = T extends Sized
  ? T
  : T extends Primitive
    ? never
    : (string extends T ? string : never) | (T & readonly unknown[]);

/** The values that surely pass. Of a union of constraints only one is in force, so none do. */
export type SureOf<C> = true extends IsUnion<C> ? never : Bounds<C>[1];

/** The values that surely pass at least one of a list, whose members must be known. */
export type SureOfAny<Cs extends readonly unknown[]> = number extends Cs["length"]
  ? never
  : { [Index in keyof Cs]: SureOf<Cs[Index]> }[number];

/** `[T, Sure]` for each kind of constraint, in the order that the runtime tries them. */
type Bounds<C> = 0 extends 1 & C ? [unknown, never] : BoundsOfKnown<C>;

type BoundsOfKnown<C> = C extends Primitive
  ? [C, IsLiteral<C> extends true ? C : never]
  : C extends Lazy<infer Target>
    ? [Infer<Target>, SureOf<Target>]
    : C extends StandardSchema<infer Input>
      ? [Input, "~sure" extends keyof C ? DeclaredSure<C> : never]
      : C extends RegExp
        ? [Scalar, never]
        : C extends { check: infer Check }
          ? GuardBounds<Check>
          : FunctionBounds<C>;

type DeclaredSure<C> = C extends { "~sure"?: (value: infer Sure) => void } ? Sure : never;

// prettier-ignore
type FunctionBounds<C> =
  C extends StringConstructor ? [string, string] :
  C extends NumberConstructor ? [number, never] :
  C extends BooleanConstructor ? [boolean, boolean] :
  C extends BigIntConstructor ? [bigint, bigint] :
  C extends SymbolConstructor ? [symbol, symbol] :
  C extends ObjectConstructor ? [object, object] :
  C extends ArrayConstructor ? [unknown[], unknown[]] :
  C extends FunctionConstructor ? [AnyFunction, AnyFunction] :
  C extends Class<infer Instance> ? [Instance, Instance] :
  C extends (...args: never) => unknown ? GuardBounds<C> :
  C extends { prototype: infer Instance } ? [Instance, Instance] :
  [unknown, never];

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a guard may declare the type that it expects
type GuardBounds<F> = F extends (value: any) => value is infer T ? [T, T] : [unknown, never];

export type IsUnion<T, Whole = T> = T extends unknown
  ? [Whole] extends [T]
    ? false
    : true
  : never;

/** A record keyed by a literal requires that key; one keyed by a wide type requires nothing. */
type IsLiteral<T extends Primitive> =
  Record<never, never> extends Record<T extends symbol ? T : `${Exclude<T, symbol>}`, true>
    ? false
    : true;
