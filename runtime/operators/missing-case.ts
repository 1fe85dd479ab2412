import type { Flatten, Many } from "./pattern-types.ts";

// Writes what a `match` leaves as the text of a pattern. A guide says where its labels look: it is `0`
// where none does, and otherwise a list of `[key, guide]`, with the key `0` for the elements of an array.

/** Whether a field or an element shows one of its values, or all of them, with `or`. */
type Parts = "one" | "every";

/** The text for each member of a union. */
export type Example<T, Guide, Shown extends Parts = "one"> = Guide extends 0
  ? "_"
  : unknown extends T
    ? "_"
    : T extends string
      ? IfLiteral<T, `"${T}"`, "String">
      : T extends number
        ? IfLiteral<T, `${T}`, "Number">
        : T extends bigint
          ? IfLiteral<`${T}`, `${T}n`, "BigInt">
          : T extends boolean | null | undefined
            ? `${T}`
            : T extends readonly unknown[]
              ? `[${Elements<Flatten<T>, GuideFor<Guide>, Shown>}]`
              : Braced<FieldTexts<T, Guide, Shown>>;

type IfLiteral<T extends PropertyKey, Then, Else> =
  Record<never, never> extends Record<T, true> ? Else : Then;

/** One member of a union of texts, or a whole pattern would multiply them. */
type OneOf<Texts> = (
  (Texts extends unknown ? (take: () => Texts) => void : never) extends (take: infer Every) => void
    ? Every
    : never
) extends (() => infer Last extends string)
  ? Last
  : "_";

type EveryOf<Texts, Later extends string = ""> = [Texts] extends [never]
  ? Later
  : OneOf<Texts> extends infer Last extends string
    ? EveryOf<Exclude<Texts, Last>, Later extends "" ? Last : `${Last} or ${Later}`>
    : never;

type PartText<T, Guide, Shown extends Parts> = Shown extends "one"
  ? OneOf<Example<T, Guide>>
  : "_" extends Example<T, Guide, Shown>
    ? "_"
    : EveryOf<Example<T, Guide, Shown>>;

type KeyText<Key extends string> =
  Key extends `${string}${" " | "-" | "." | "/" | ":" | "@"}${string}` ? `"${Key}"` : Key;

type GuideFor<Guide> = Guide extends readonly (infer Entry)[]
  ? [Extract<Entry, readonly [0, unknown]>] extends [never]
    ? 0
    : Extract<Entry, readonly [0, unknown]>[1]
  : 0;

type Joined<First extends string, Others extends string> = Others extends ""
  ? First
  : `${First}, ${Others}`;

type Elements<Items, Guide, Shown extends Parts> = Items extends [infer First, ...infer Others]
  ? Joined<
      First extends Many<unknown> ? "..." : PartText<First[0 & keyof First], Guide, Shown>,
      Elements<Others, Guide, Shown>
    >
  : "";

type FieldTexts<T, Guide, Shown extends Parts> = Guide extends readonly [
  readonly [infer Key, infer Inner],
  ...infer Others,
]
  ? Key extends keyof T & string
    ? PartText<T[Key], Inner, Shown> extends infer Text extends string
      ? Text extends "_"
        ? FieldTexts<T, Others, Shown>
        : Joined<`${KeyText<Key>}: ${Text}`, FieldTexts<T, Others, Shown>>
      : never
    : FieldTexts<T, Others, Shown>
  : "";

type Braced<Text extends string> = Text extends "" ? "_" : `{ ${Text} }`;
