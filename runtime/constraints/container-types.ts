import type { Primitive } from "../values/kinds.ts";
import type { Infer, SureOf } from "./types.ts";

export type InferEach<Cs> = { -readonly [Key in keyof Cs]: Infer<Cs[Key]> };

export type SureOfEach<Cs extends readonly unknown[]> = number extends Cs["length"]
  ? never
  : { -readonly [Index in keyof Cs]: SureOf<Cs[Index]> };

/** A field whose constraint can accept `undefined` may be missing. */
export type InferShape<Fields> = OnlyObjects<
  Flatten<
    InferEach<Omit<Fields, OptionalKey<Fields>>> &
      Partial<InferEach<Pick<Fields, OptionalKey<Fields>>>>
  >
>;

/** Here every key is required: a type that does not mention one may hold anything under it. */
export type SureOfShape<Fields> = string extends keyof Fields
  ? never
  : OnlyObjects<{ -readonly [Key in keyof Fields]: SureOf<Fields[Key]> }>;

type OptionalKey<Fields> = {
  [Key in keyof Fields]: undefined extends Infer<Fields[Key]> ? Key : never;
}[keyof Fields];

type Flatten<T> = { [Key in keyof T]: T[Key] } & unknown;

/** To the type checker a string is a `{ length: number }`, but a Shape rejects it. */
type OnlyObjects<T> = [Extract<Primitive, T>] extends [never] ? T : T & object;
