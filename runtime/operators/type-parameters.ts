import type { Primitive } from "../values/kinds.ts";

// TypeScript works out no conditional type on a type parameter. So where a pattern looks at a field or an
// element of such a type, it is tried on that part's bound, and the parameter is put back into what it keeps.

/** A path at which a type has a type parameter, and what is known of the values there. */
export type Bound<Path = unknown, Known = unknown> = [Path, Known];

export type Widened<T, Bounds> = Bounds extends [Bound<infer Path, infer Known>, ...infer Others]
  ? Widened<WidenedAt<T, Path, Known>, Others>
  : T;

/** @typeParam Kept A part of `Widened<Original, Bounds>`. */
export type Restored<Original, Kept, Bounds> = Bounds extends [
  Bound<infer Path, infer Known>,
  ...infer Others,
]
  ? RestoredAt<Original, Restored<WidenedAt<Original, Path, Known>, Kept, Others>, Path, Known>
  : Kept;

/** The keys that one step of a path stands for. In a list, any index stands for every element. */
type KeysAt<T, Step> = T extends Primitive
  ? never
  : Step extends number
    ? T extends readonly unknown[]
      ? `${Step}` extends keyof T
        ? `${Step}`
        : number | `${number}`
      : never
    : Step & keyof T;

type WidenedAt<T, Path, Known> = Path extends readonly [infer Step, ...infer Others]
  ? T extends unknown
    ? [KeysAt<T, Step>] extends [never]
      ? T
      : {
          [Key in keyof T]: [Key & KeysAt<T, Step>] extends [never]
            ? T[Key]
            : WidenedAt<T[Key], Others, Known>;
        }
    : never
  : Known;

/** Each member of `Kept` goes with the member of `Original` that it is a part of. */
type RestoredAt<Original, Kept, Path, Known> = Path extends readonly [infer Step, ...infer Others]
  ? Original extends unknown
    ? Kept extends WidenedAt<Original, Path, Known>
      ? [KeysAt<Original, Step>] extends [never]
        ? Kept
        : Hidden<Original> & {
            [Key in keyof Kept]: [Key & KeysAt<Original, Step>] extends [never]
              ? Kept[Key]
              : RestoredAt<
                  Original[(Key extends keyof Original ? Key : number) & keyof Original],
                  Kept[Key],
                  Others,
                  Known
                >;
          }
      : never
    : never
  : [Known] extends [Kept]
    ? Original
    : Original & Kept;

/** A mapped type loses private members and call signatures. */
type Hidden<T> = { [Key in keyof T]: T[Key] } extends T ? unknown : T;
