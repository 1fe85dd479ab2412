import type { IsUnion } from "../constraints/types.ts";
import type { Nullish } from "../values/kinds.ts";

// Between strings and nullish values, `equ` is `===`, with `null` and `undefined` as one value. Any
// other type may have the same text in another form, as `1` has `"1"`, so it is never narrowed.

export type Text = string | Nullish;

/** `T`, if it is one known string, `null` or `undefined`. Only then does a miss rule its type out. */
export type One<T> = unknown extends T
  ? never
  : [T] extends [Nullish]
    ? T
    : true extends IsUnion<T>
      ? never
      : Record<never, never> extends Record<T & string, true>
        ? never
        : T;

/** `List`, if its type says what each of its elements is. */
export type Known<List extends readonly unknown[]> = unknown extends List
  ? never
  : true extends IsUnion<List> | IsUnion<List["length"]>
    ? never
    : number extends List["length"]
      ? never
      : { [Index in keyof List]: One<List[Index]> };

/** The values that are `equ` to a `T`. A member of an enum is known by its text. */
export type SameText<T> = T extends string ? `${T}` : Nullish;

/** An array, a Set or a Map's keys. It may hold only some values of its type. */
export type Holding<T> = readonly T[] | ReadonlySet<T> | ReadonlyMap<T, unknown>;

export type ElementOf<List> =
  List extends ReadonlyMap<infer Key, unknown>
    ? Key
    : List extends Iterable<infer Element>
      ? Element
      : never;

/** `unknown`, unless `T` is `any`, which says nothing about the values. */
export type IfKnown<T> = unknown extends T ? never : unknown;

/** `unknown` only for `any`, which `===` does not narrow. */
export type IfAny<T> = 0 extends 1 & T ? unknown : never;

/** `unknown` if a guard for `T` takes no member from `Value` in its false branch. */
export type IfNoneIs<Value, T> = [Extract<Value, T>] extends [never] ? unknown : never;

/** `unknown` if to be a `T` says something new of a `Value`. */
export type IfSomeIsNot<Value, T> = [Value] extends [T] ? never : unknown;
