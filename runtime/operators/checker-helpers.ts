import type { IfExact, IfMarkable, IfReadonlyArray, Passed } from "../constraints/narrowing.ts";
import type { ConstraintLike, Infer, IsUnion } from "../constraints/types.ts";
import type { Primitive } from "../values/kinds.ts";
import type { Collection } from "./collections.ts";
import type { PatternHelpers } from "./pattern-helpers.ts";
import type {
  ElementOf,
  Holding,
  IfAny,
  IfKnown,
  Known,
  SameText,
  Text,
} from "./text-narrowing.ts";

/** `unknown` if no `A` can be a `B` to the type checker, as with members of two enums. */
type IfApart<A, B> = [(A extends B ? A : never) | (B extends A ? B : never)] extends [never]
  ? unknown
  : never;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the one type that any `switch` accepts
type Untyped = any;

type OrEmpty<Text extends string> = [Text] extends [never] ? "" : Text;

type IfBinary<F> = F extends (...operands: infer Operands) => unknown
  ? Operands["length"] extends 2
    ? unknown
    : never
  : never;

type Mark = "fp-equal: plain";

interface PlainIs {
  <const C extends ConstraintLike>(value: unknown, constraint: C & IfExact<C>): value is Infer<C>;
  <Value, const C extends ConstraintLike>(
    value: Value,
    constraint: C & IfMarkable<Value, C>,
  ): value is Passed<Value, C>;
  (value: unknown, constraint: ConstraintLike): boolean;
}

/** The members of a union that can pass. As with `in`, one that lacks a field of the pattern cannot. */
type Passing<Value, C> = Value extends Primitive
  ? never
  : Value extends Infer<C>
    ? Passed<Value, C>
    : [keyof Infer<C>] extends [keyof Value]
      ? Value & Infer<C>
      : Infer<C> extends Value
        ? Value & Infer<C>
        : never;

/** As in `Passing`, a member that lacks the field counts only if it names no field at all. */
type FieldOf<Value, Key> = Value extends unknown
  ? Key extends keyof Value
    ? Value[Key]
    : Value extends Primitive
      ? never
      : [keyof Value] extends [never]
        ? unknown
        : never
  : never;

/**
 * What `fp-equal check`, the editor and ESLint call in the text that they show to TypeScript. No such
 * value exists at run time.
 *
 * @internal
 */
export interface CheckerHelpers extends PatternHelpers {
  /** A condition that says nothing. */
  maybe: boolean;

  anything: unknown;
  nothing: never;
  untyped: Untyped;

  /** What an echo is expected to be. */
  expected<Value>(subject: Value): { one: Value; list: Value[] };

  // The operators as they are where they must not narrow. Each is given a call of the real function,
  // which is what an editor then shows for the operator.
  equ(shown: unknown): (a: unknown, b: unknown) => boolean;
  elem(shown: unknown): (value: unknown, list: Collection) => boolean;
  is(shown: unknown): PlainIs;
  /** `is` with a pattern. A type guard would drop a member of a union that passes only in part. */
  matches(
    shown: unknown,
  ): (<Value, const C extends ConstraintLike>(
    value: Value,
    constraint: C &
      (true extends IsUnion<Value>
        ? [Passing<Value, C>] extends [never]
          ? never
          : unknown
        : never),
  ) => value is Extract<Passing<Value, C>, Value>) &
    PlainIs;

  /** Leaves nothing of `a` where `equ` is `===`. */
  noneIfText<const A, const B>(a: A, b: B & IfApart<A, B>): boolean;
  noneIfText(a: Text, b: string): a is never;
  noneIfText(a: string, b: Text): a is never;
  noneIfText(a: unknown, b: unknown): boolean;
  /** A `case` that narrows as `b` does where `equ` is `===`, and otherwise not at all. */
  label<const A, const B>(a: A, b: B & IfApart<A, B>): Untyped;
  /** TypeScript 5.9 rules a member of an enum out by itself alone, and not by its text. */
  label<A extends Text, const B>(
    a: A,
    b: B & ([Extract<A, B>] extends [never] ? never : unknown),
  ): Extract<A, B>;
  label<const B>(a: Text, b: B): B;
  label(a: unknown, b: unknown): Untyped;
  /** Ends the flow of control for a string. */
  stopIfString(b: string): never;
  stopIfString(b: unknown): void;
  oneOf<const Values extends readonly unknown[]>(...values: Values): Values[number];
  /** The operand, if `equ` compares it with a string as `===` does. */
  asText<A extends Text>(a: A): A;
  asText(a: unknown): unknown;
  /** What a field can hold in any member of a union. Nothing is known of one that no member has. */
  fieldOf<Value, const Key extends string | number>(
    value: Value,
    key: Key,
  ): [FieldOf<Value, Key>] extends [never] ? unknown : FieldOf<Value, Key>;

  /** Always followed by `&& among(…)`, so that only a tuple narrows the false branch. */
  within<List extends Holding<Text>>(
    value: Text,
    list: List & IfKnown<List> & IfKnown<ElementOf<List>>,
  ): value is SameText<ElementOf<List>>;
  within(value: unknown, list: unknown): boolean;
  among<const List extends readonly Text[]>(
    value: Text,
    list: List & Known<List>,
  ): value is SameText<List[number]>;
  among(value: unknown, list: unknown): boolean;

  /** As `Array.isArray`, except that it knows a read-only array. */
  isArray<Value>(
    value: Value,
    anything: IfReadonlyArray<Value>,
  ): value is Extract<Value, readonly unknown[]>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- what `Array.isArray` narrows to
  isArray(value: unknown, anything: unknown): value is any[];

  // A survey's questions. Each gives the mark where JavaScript's own test would do, and pass tsc.
  markIfText<const A, const B>(a: A, b: B & (IfAny<A> | IfAny<B> | IfApart<A, B>)): unknown;
  markIfText(a: Text, b: string): Mark;
  markIfText(a: string, b: Text): Mark;
  markIfText(a: unknown, b: unknown): unknown;
  markUnlessReadonly<Value>(value: Value & IfReadonlyArray<Value>): unknown;
  markUnlessReadonly(value: unknown): Mark;
  markIfObject<Value>(value: Value & IfAny<Value>): Mark;
  markIfObject(value: Primitive): unknown;
  markIfObject(value: unknown): Mark;

  /** Gives a warning's mark where neither side of `∈` can be a number, and something is known of one. */
  markUnlessNumeric<const Value, const List>(
    value: Value,
    list: List,
  ): [Extract<Value | ElementOf<List>, number | bigint | `${number}`>] extends [never]
    ? unknown extends Value & ElementOf<List>
      ? unknown
      : "fp-equal: notNumeric"
    : unknown;

  markUnlessFunction(value: (...operands: never[]) => unknown): unknown;
  markUnlessFunction(value: unknown): "fp-equal: notCallable";

  /** Gives a mark with the module's own links for the operator, if it lacks this one. */
  markUnlessLinked<Module, const Prefix extends string, const Link extends string>(
    module: Module,
    prefix: Prefix,
    link: Link,
  ): Link extends keyof Module
    ? unknown
    : `fp-equal: link ${Link} ${OrEmpty<Extract<keyof Module, `${Prefix}${string}`>>}`;

  /** The module, with a stand-in for each link that it lacks. That is reported once, at the import. */
  linked<Module, const Links extends string[]>(
    module: Module,
    ...links: Links
  ): Module & Record<Exclude<Links[number], keyof Module>, Untyped>;

  // `(⊕)`, given the operator's function. A signature as the bound of `F` would fix a generic function's types.
  section<F>(operator: F & IfBinary<F>): F;
  section<A, B, Result>(operator: (a: A, b: B) => Result): (a: A, b: B) => Result;
  lazySection<A, B, Result>(operator: (a: A, b: () => B) => Result): (a: A, b: B) => Result;
  negatedSection<A, B>(operator: (a: A, b: B) => unknown): (a: A, b: B) => boolean;

  /** A `switch` on it with `case false` is exhaustive where the arms have left nothing of the topic. */
  isLeft(topic: never): false;
  isLeft(topic: unknown): boolean;
}
