import type { ConstraintLike } from "../constraints/types.ts";
import type { Collection } from "../operators/collections.ts";
import type { Class } from "../values/classes.ts";
import type { Nullish } from "../values/kinds.ts";
import type { Arithmetic, Widened } from "./arithmetic.ts";

type Test<Right = unknown, Left = unknown> = (a: Left, b: Right) => boolean;
type Falsy = false | 0 | 0n | "" | Nullish;
type Ordered = number | bigint | string | Date;
type OrNegated<Name extends string> = Name | `not ${Name}`;

/** Each name that {@link binaryOperator} knows, with the type of its function. */
export interface BinaryOperators
  extends
    Record<"-" | "*" | "/" | "%" | "**" | "<<" | ">>" | "&" | "|" | "^", Arithmetic>,
    Record<"<" | "<=" | ">" | ">=", Test<Ordered, Ordered>>,
    Record<"==" | "!=" | "===" | "!==" | OrNegated<"equ" | "===u" | "!==u" | "eqv" | "≡">, Test>,
    Record<OrNegated<"elem" | "∈" | "∉">, Test<Collection>>,
    Record<OrNegated<"is" | "is not">, Test<ConstraintLike>> {
  "+": <T extends number | bigint | string>(a: T, b: T) => T extends string ? string : Widened<T>;
  ">>>": (a: number, b: number) => number;
  "&&": <A, B>(a: A, b: B) => (A & Falsy) | B;
  "||": <A, B>(a: A, b: B) => Exclude<A, Falsy> | B;
  "??": <A, B>(a: A, b: B) => NonNullable<A> | B;
  ",": <B>(a: unknown, b: B) => B;
  in: Test<object, PropertyKey>;
  instanceof: Test<Class>;
}

/** Each name that {@link unaryOperator} knows, with the type of its function. */
export interface UnaryOperators extends Record<
  "-" | "~",
  <N extends number | bigint>(a: N) => Widened<N>
> {
  "+": (a: number | string | boolean | object | Nullish) => number;
  "!": (a: unknown) => boolean;
  typeof: (
    a: unknown,
  ) => "bigint" | "boolean" | "function" | "number" | "object" | "string" | "symbol" | "undefined";
  void: (a: unknown) => undefined;
}
