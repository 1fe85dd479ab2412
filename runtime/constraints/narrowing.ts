import type { Nullish, Primitive } from "../values/kinds.ts";
import type { Infer, SureOf } from "./types.ts";

// A type predicate narrows both branches: what it keeps where the answer is true, it removes where
// the answer is false. That is wrong for a refinement, which may reject a value of the right type.
// So such a type is kept as a marked subtype, and removing that leaves the type itself in place.

/** Marks a value that has passed a test finer than its type. It exists only in the type. */
export interface Checked {
  readonly "~checked": true;
}

/** `unknown` if the constraint accepts exactly a type, otherwise `never`. */
export type IfExact<C> = [Infer<C>] extends [SureOf<C>] ? unknown : never;

/** `unknown` unless a nullish value would need the mark, which it cannot carry. */
export type IfMarkable<Value, C> = [UnsureNullish<C>] extends [never]
  ? unknown
  : [Value & UnsureNullish<C>] extends [never]
    ? unknown
    : never;

type UnsureNullish<C> = Exclude<Extract<Nullish, Infer<C>>, SureOf<C>>;

/** The part of `Value` that can pass the constraint. */
export type Passed<Value, C> = Extract<
  unknown extends Value ? Infer<C> : PassedMember<Value, Infer<C>, SureOf<C>>,
  Value & Infer<C>
>;

type PassedMember<Value, T, Sure> = Value extends Sure
  ? Value
  : Value extends T
    ? Value & Checked
    : Value & (Value extends Primitive ? Extract<T, Primitive> : PartFor<Value, T>);

/** Leaves out primitives that an object type such as `Date` can never hold. */
type PartFor<Value, T> = T extends Primitive ? (T extends Value ? T : never) : T;

/** `unknown` if a member of the type is a read-only array, which is no `unknown[]`. */
export type IfReadonlyArray<Value> = unknown extends Value
  ? never
  : [Exclude<Extract<Value, readonly unknown[]>, unknown[]>] extends [never]
    ? never
    : unknown;
