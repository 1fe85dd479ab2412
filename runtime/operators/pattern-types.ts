import type { Primitive } from "../values/kinds.ts";

// What a pattern keeps of a type, and what it leaves. Both may give too much, and never too little. The
// compiler describes each pattern by these types, in text that only the type checker sees.

export type Wild = ["any"];
/** Every value that fits is a `May`. Every `Sure` fits, but for those that are an `Unless`. */
export type Is<May, Sure = May, Unless = never> = ["is", May, Sure, Unless];
/** `Number`, which takes all of `number` but `NaN`. */
export type NotNaN = ["number"];
/** `Entries` is a list of `[key, pattern]`. */
export type Fields<Entries> = ["object", Entries];
/** `Each` is `undefined` where there is no rest. */
export type List<Before, Each, After> = ["array", Before, Each, After];
export type Or<Patterns> = ["or", Patterns];
export type And<Patterns> = ["and", Patterns];
export type Negated<Pattern> = ["not", Pattern];

export type Keep<T, P> = P extends Wild
  ? T
  : P extends Is<infer May, unknown, unknown>
    ? Overlap<T, May>
    : P extends Fields<infer Entries>
      ? KeepFields<Objects<T>, Entries>
      : P extends List<infer Before, infer Each, infer After>
        ? KeepList<Arrays<T>, Before, Each, After>
        : P extends Or<infer Patterns extends unknown[]>
          ? Keep<T, Patterns[number]>
          : P extends And<infer Patterns>
            ? KeepAll<T, Patterns>
            : P extends Negated<infer Inner>
              ? Leave<T, Inner, false>
              : Overlap<T, number>;

/** @typeParam IsLenient Whether `Number` takes all of `number`. */
export type Leave<T, P, IsLenient> = P extends Wild
  ? never
  : P extends Is<unknown, infer Sure, infer Unless>
    ? Without<T, Sure, Unless>
    : P extends Fields<infer Entries>
      ? LeaveObject<T, Entries, IsLenient>
      : P extends List<infer Before, infer Each, infer After>
        ? P extends List<[], Wild, []>
          ? Exclude<T, readonly unknown[]>
          : LeaveList<T, Before, Each, After, IsLenient>
        : P extends Or<infer Patterns>
          ? LeaveAll<T, Patterns, IsLenient>
          : P extends And<infer Patterns extends unknown[]>
            ? Leave<T, Patterns[number], IsLenient>
            : P extends Negated<infer Inner>
              ? Keep<T, Inner>
              : WithoutNumbers<T, IsLenient>;

export type LeaveAll<T, Patterns, IsLenient> = Patterns extends [infer First, ...infer Others]
  ? LeaveAll<Leave<T, First, IsLenient>, Others, IsLenient>
  : T;

type KeepAll<T, Patterns> = Patterns extends [infer First, ...infer Others]
  ? KeepAll<Keep<T, First>, Others>
  : T;

// Values.

/** As with a type guard, two object types intersect only if no member is a subtype of the other. */
type Overlap<T, May> = unknown extends May
  ? T
  : unknown extends T
    ? May
    : [Nested<T, May>] extends [never]
      ? Exclude<T, Primitive> & Exclude<May, Primitive>
      : Nested<T, May>;

type Nested<T, May> = T extends May
  ? T
  : T extends Primitive
    ? T & Extract<May, Primitive>
    : Extract<May, T>;

type Without<T, Sure, Unless> = unknown extends Sure
  ? never
  : T extends Sure
    ? Extract<T, Unless>
    : T;

/** A literal is not `NaN`. */
type WithoutNumbers<T, IsLenient> = T extends number
  ? IsLenient extends true
    ? never
    : Record<never, never> extends Record<T, true>
      ? T
      : never
  : T;

// Objects.

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the parts of an `any` stay so
export type Untyped = any;

type Objects<T> = 0 extends 1 & T
  ? Record<PropertyKey, Untyped>
  : unknown extends T
    ? object
    : T extends Primitive
      ? never
      : T;

type Flat<T> = { [Key in keyof T]: T[Key] } & unknown;

/** An index signature promises no key. Two `Record`s would be compared by their arguments, as if it did. */
type IsRequired<T, Key extends PropertyKey> = T extends { [Each in Key]: unknown } ? true : false;

export type FieldOf<T, Key extends keyof T> =
  IsRequired<T, Key> extends true ? T[Key] : T[Key] | undefined;

/** A plain object type stays flat. Any other, such as a class, gets an intersection. */
type WithField<T, Key extends keyof T, Value, Field> = [Value] extends [never]
  ? never
  : T extends readonly unknown[]
    ? T & Field
    : Flat<T> extends T
      ? { [Each in keyof (T & Field)]: Each extends Key ? Value : T[Each & keyof T] }
      : T & Field;

/** The same, for a field that may stay optional if it can be `undefined`. */
type Refit<T, Key extends keyof T, Value> = [Value] extends [never]
  ? never
  : [FieldOf<T, Key>, FieldOf<T, Key>] extends [Value, T[Key]]
    ? 0 extends 1 & T[Key]
      ? WithField<T, Key, Value, Record<Key, Value>>
      : T
    : WithField<
        T,
        Key,
        Value,
        undefined extends Value ? { [Each in Key]?: Value } : Record<Key, Value>
      >;

type Present<T, Key extends keyof T> =
  IsRequired<T, Key> extends true ? T : WithField<T, Key, T[Key], Record<Key, T[Key]>>;

type Absent<T, Key extends keyof T> =
  IsRequired<T, Key> extends true
    ? never
    : WithField<T, Key, undefined, { [Each in Key]?: undefined }>;

export type KeysOf<T> = T extends unknown ? keyof T : never;

/** As with `in`, a member that lacks the key drops out, unless they all lack it. */
type KeepFields<T, Entries> = Entries extends [
  [infer Key extends PropertyKey, infer P],
  ...infer Others,
]
  ? KeepFields<
      Key extends KeysOf<T> ? KeepField<T, Key, P> : AddField<T, Key, Keep<unknown, P>>,
      Others
    >
  : T;

type KeepField<T, Key extends PropertyKey, P> = T extends unknown
  ? Key extends keyof T
    ? P extends Wild
      ? Present<T, Key>
      : Refit<T, Key, Keep<FieldOf<T, Key>, P>>
    : [keyof T] extends [never]
      ? AddField<T, Key, Keep<unknown, P>>
      : P extends Wild
        ? never
        : [Keep<undefined, P>] extends [never]
          ? never
          : AddField<T, Key, Keep<undefined, P>>
  : never;

type AddField<T, Key extends PropertyKey, Value> = [T] extends [never]
  ? never
  : object extends T
    ? Flat<T & NewField<Key, Value>>
    : T & NewField<Key, Value>;

type NewField<Key extends PropertyKey, Value> = unknown extends Value
  ? Record<Key, Value>
  : undefined extends Value
    ? { [Each in Key]?: Value }
    : Record<Key, Value>;

/** A member that the pattern cannot touch stays whole. Any other splits into parts that do not overlap. */
type LeaveObject<T, Entries, IsLenient> = unknown extends T
  ? T
  : T extends Primitive
    ? T
    : [KeepFields<T, Entries>] extends [never]
      ? T
      : LeaveFields<T, Entries, IsLenient> | PrimitivesIn<T>;

/** A type such as `{}` or `{ length: number }` also holds primitives. */
export type PrimitivesIn<T> = Extract<Exclude<Primitive, null | undefined>, T>;

type LeaveFields<T, Entries, IsLenient> = Entries extends [
  [infer Key extends PropertyKey, infer P],
  ...infer Others,
]
  ? T extends unknown
    ? Key extends keyof T
      ? P extends Wild
        ? Absent<T, Key> | LeaveFields<Present<T, Key>, Others, IsLenient>
        : | Refit<T, Key, Leave<FieldOf<T, Key>, P, IsLenient>>
          | LeaveFields<KeepField<T, Key, P>, Others, IsLenient>
      : T
    : never
  : never;

// Arrays. One is taken apart into a flat list, in which a `Many` stands for any number of elements.

export interface Many<Element> {
  "~many": Element;
}

type Arrays<T> = 0 extends 1 & T
  ? Untyped[]
  : T extends readonly unknown[]
    ? T
    : unknown[] extends T
      ? unknown[]
      : T extends Iterable<infer Element>
        ? Element[] extends T
          ? Element[]
          : never
        : never;

/** Each element is boxed, so that a union stays one element. */
export type Flatten<T> = T extends readonly []
  ? []
  : T extends readonly [infer First, ...infer Others]
    ? [[First], ...Flatten<Others>]
    : T extends readonly [...infer Others, infer Last]
      ? [...Flatten<Others>, [Last]]
      : T extends readonly unknown[]
        ? "0" extends keyof T
          ? T extends readonly [unknown?, ...infer Others]
            ? [] | [[T[0]], ...Flatten<Others>]
            : never
          : [Many<T[number]>]
        : never;

export type Unflatten<Items> = Items extends [infer First, ...infer Others]
  ? First extends Many<infer Element>
    ? [...Element[], ...Unflatten<Others>]
    : [First[0 & keyof First], ...Unflatten<Others>]
  : [];

/** Splits a `Many` by length, until as many elements stand before it as `Slots` has. */
type Lead<Items, Slots> = Slots extends [unknown, ...infer Fewer]
  ? Items extends [infer First, ...infer Others]
    ? First extends Many<infer Element>
      ? Others | [[Element], ...Lead<Items, Fewer>]
      : [First, ...Lead<Others, Fewer>]
    : []
  : Extract<Items, unknown[]>;

type Trail<Items, Slots> = Slots extends [unknown, ...infer Fewer]
  ? Items extends [...infer Others, infer Last]
    ? Last extends Many<infer Element>
      ? Others | [...Trail<Items, Fewer>, [Element]]
      : [...Trail<Others, Fewer>, Last]
    : []
  : Extract<Items, unknown[]>;

/** The array's lengths, as far as the pattern can tell them apart. */
type Lengths<T, Before, Each, After> = Each extends undefined
  ? Lead<Flatten<T>, [unknown, ...Extract<Before, unknown[]>]>
  : Trail<Lead<Flatten<T>, Before>, After>;

/** The pattern for each item, or `never` if their number does not fit. */
type Align<Items, Before, Each, After> = Before extends [infer P, ...infer Patterns]
  ? Items extends [unknown, ...infer Others]
    ? [P, ...Align<Others, Patterns, Each, After>]
    : never
  : After extends [...infer Patterns, infer P]
    ? Items extends [...infer Others, unknown]
      ? [...Align<Others, [], Each, Patterns>, P]
      : never
    : Items extends [unknown, ...infer Others]
      ? Each extends undefined
        ? never
        : [Each, ...Align<Others, [], Each, []>]
      : [];

type AsArray<T, Items> = Items extends unknown
  ? T extends unknown[]
    ? Unflatten<Items>
    : Readonly<Unflatten<Items>>
  : never;

type KeepList<T, Before, Each, After> = T extends unknown
  ? AsArray<T, KeepLengths<Lengths<T, Before, Each, After>, Before, Each, After>>
  : never;

type KeepLengths<Items, Before, Each, After> = Items extends unknown
  ? KeepItems<Items, Align<Items, Before, Each, After>>
  : never;

type KeepItems<Items, Patterns> = Patterns extends [infer P, ...infer Later]
  ? Items extends [infer First, ...infer Others]
    ? Prefix<KeepItem<First, P>, KeepItems<Others, Later>>
    : never
  : Patterns;

type Prefix<Item, Items> = [Item] extends [never]
  ? never
  : Items extends unknown[]
    ? [Item, ...Items]
    : never;

type Boxed<Value> = [Value] extends [never] ? never : [Value];

type KeepItem<Item, P> = P extends Wild
  ? Item
  : Item extends Many<infer Element>
    ? Many<Keep<Element, P>>
    : Boxed<Keep<Item[0 & keyof Item], P>>;

type LeaveList<T, Before, Each, After, IsLenient> = unknown extends T
  ? T
  : T extends readonly unknown[]
    ? [KeepList<T, Before, Each, After>] extends [never]
      ? T
      : AsArray<T, LeaveLengths<Lengths<T, Before, Each, After>, Before, Each, After, IsLenient>>
    : T;

type LeaveLengths<Items, Before, Each, After, IsLenient> = Items extends unknown
  ? [KeepLengths<Items, Before, Each, After>] extends [never]
    ? Items
    : LeaveItems<Items, Align<Items, Before, Each, After>, IsLenient>
  : never;

type LeaveItems<Items, Patterns, IsLenient> = Patterns extends [infer P, ...infer Later]
  ? Items extends [infer First, ...infer Others]
    ? | LeaveFirst<First, Others, P, IsLenient>
      | Prefix<KeepItem<First, P>, LeaveItems<Others, Later, IsLenient>>
    : never
  : never;

/** The lists in which the first item does not fit. A `Many` of no elements always does. */
type LeaveFirst<Item, Others, P, IsLenient> = P extends Wild
  ? never
  : Item extends Many<infer Element>
    ? [Leave<Element, P, IsLenient>] extends [never]
      ? never
      : [Keep<Element, P>] extends [never]
        ? Prefix<[Element], Prefix<Item, Others>>
        : Prefix<Item, Others>
    : Prefix<Boxed<Leave<Item[0 & keyof Item], P, IsLenient>>, Others>;
