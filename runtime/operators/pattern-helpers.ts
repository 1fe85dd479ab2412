import type { ConstraintLike, Infer, SureOf } from "../constraints/types.ts";
import type { Class } from "../values/classes.ts";
import type { Primitive } from "../values/kinds.ts";
import type { Example } from "./missing-case.ts";
import type { ByTags, Candidates, Merged } from "./pattern-index.ts";
import type * as P from "./pattern-types.ts";
import type { Bound, Restored, Widened } from "./type-parameters.ts";

/** Has TypeScript take an array literal, and those inside it, for tuples. */
type Nesting = [] | Nesting[] | Anything;

/** As `unknown`, but a pattern can take `null` and `undefined` from it. */
type Anything = NonNullable<unknown> | null | undefined;

/** What a field or an element can hold in any member of a union. */
type At<T, Key> = unknown extends T
  ? T
  : T extends Primitive
    ? never
    : Key extends number
      ? T extends readonly unknown[]
        ? `${Key}` extends keyof T
          ? T[Key]
          : T[number]
        : never
      : Key extends keyof T
        ? P.FieldOf<T, Key>
        : [keyof T] extends [never]
          ? unknown
          : never;

type Slice<T, Before, After> = Before extends [unknown, ...infer Fewer]
  ? Slice<T extends readonly [unknown, ...infer Others] ? Others : T, Fewer, After>
  : After extends [unknown, ...infer Fewer]
    ? Slice<T extends readonly [...infer Others, unknown] ? Others : T, [], Fewer>
    : T extends readonly unknown[]
      ? [...T]
      : never;

type Filler = "fp-equal: filler";

type IfNever<T, Then, Else> = [T] extends [never] ? Then : Else;

type Having<Path> = Path extends readonly [infer Key extends PropertyKey, ...infer Others]
  ? object & { [Each in Key]: Having<Others> }
  : unknown;

type Lacked<T, Path> = Path extends unknown ? ([T] extends [Having<Path>] ? never : Path) : never;

/** For a type parameter this stays unresolved, and then no value can be assigned to it. */
type UnlessGeneric<T> = [T] extends [infer Same] ? Same | unknown : never;

type WithFields<Known> = { [Key in keyof Known]: Known[Key] } & object;

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- classes and `Function` itself count
type AnyFunction = Function;

interface TypeNames {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  symbol: symbol;
  undefined: undefined;
  function: AnyFunction;
}

/** What `typeof` can give. TypeScript has all eight for any operand. */
type TypeOf<T> = unknown extends T
  ? keyof TypeNames | "object"
  : T extends unknown
    ? {
        [Name in keyof TypeNames]: T extends TypeNames[Name] ? Name : never;
      }[keyof TypeNames] extends infer Name
      ? IfNever<Name, "object" | (TypeNames["function"] extends T ? "function" : never), Name>
      : never
    : never;

/** The members of a union that fit whole. */
type Taken<T, Pattern> = unknown extends T
  ? Pattern extends P.Is<unknown, infer Sure>
    ? Sure
    : never
  : T extends unknown
    ? IfNever<P.Leave<T, Pattern, false>, T, never>
    : never;

/**
 * The part of `CheckerHelpers` that types patterns.
 *
 * @internal
 */
export interface PatternHelpers {
  // A pattern's description.
  wild: P.Wild;
  /** Nothing is known of what it accepts. */
  unknown: P.Is<unknown, never>;
  number: P.NotNaN;
  nan: P.Is<number, never>;
  /** `NaN` or `Number`, where the other has been matched. */
  restOfNumber: P.Is<number>;
  value<const Value>(value: Value): P.Is<Value>;
  /** `others` is what `instanceof` leaves, since two classes may have one structure. */
  constraint<const C extends ConstraintLike, Others = never>(
    constraint: C,
    others?: Others,
  ): P.Is<Infer<C>, SureOf<C>, C extends Class ? Others : never>;
  field<const Key extends PropertyKey, Pattern>(key: Key, pattern: Pattern): [Key, Pattern];
  /** Only a key of one value names a field. */
  computed<const Key extends PropertyKey, Pattern>(
    key: Key,
    pattern: Pattern,
  ): Record<never, never> extends Record<Key, true>
    ? P.Is<object, never>
    : P.Fields<[[Key, Pattern]]>;
  object<Entries extends unknown[]>(...entries: Entries): P.Fields<Entries>;
  list<Before extends unknown[], Each, After extends unknown[]>(
    before: [...Before],
    each: Each,
    after: [...After],
  ): P.List<Before, Each, After>;
  or<Patterns extends unknown[]>(...patterns: Patterns): P.Or<Patterns>;
  and<Patterns extends unknown[]>(...patterns: Patterns): P.And<Patterns>;
  not<Pattern>(pattern: Pattern): P.Negated<Pattern>;
  /** Chooses by whether every value has a field at each of the paths. */
  ifHas<Value, const Paths extends unknown[], Then, Else>(
    value: Value,
    paths: Paths,
    then: Then,
    otherwise: Else,
  ): IfNever<Lacked<Value, Paths[number]>, Then, Else>;
  /** Has the first operand checked, and gives the second. */
  beside<Second>(first: unknown, second: Second): Second;
  /** Gives a predicate's parameter the type of what it tests. */
  on<F extends (value: unknown) => unknown>(value: never, predicate: F): NoInfer<F>;
  on<Value, F extends (value: Value) => unknown>(value: Value, predicate: F): NoInfer<F>;
  apply<Value, Result>(value: Value, f: (value: Value) => Result): Result;

  // The topic.
  tuple<Elements extends Nesting[]>(list: [...Elements]): Elements;
  /** A variable's declared type. In a loop, its narrowed one may depend on the names that a pattern binds. */
  declared<Value>(read: () => Value): Value;
  /** Nothing can be worked out for a type parameter, so it counts as the fields that it is known to have. */
  concrete<Value>(value: Value & UnlessGeneric<Value>): Value;
  concrete<Known>(value: WithFields<Known>): Known;
  // Inferred as a parameter of its own, the nullish part would take the type parameter in too.
  concrete<Known>(value: WithFields<Known> | null): Known | null;
  concrete<Known>(value: WithFields<Known> | undefined): Known | undefined;
  concrete<Known>(value: WithFields<Known> | null | undefined): Known | null | undefined;
  concrete(value: unknown): Anything;
  /** Adds a part's bound to the list, if its type is a type parameter. */
  bound<Bounds extends Bound[], Part>(
    bounds: [...Bounds],
    path: unknown,
    part: Part & UnlessGeneric<Part>,
    known: unknown,
  ): Bounds;
  bound<Bounds extends Bound[], const Path, Known>(
    bounds: [...Bounds],
    path: Path,
    part: unknown,
    known: Known,
  ): [...Bounds, Bound<Path, Known>];
  widen<Value, Bounds>(value: Value, bounds: Bounds): Widened<Value, Bounds>;
  restore<Original, Kept, Bounds>(
    original: Original,
    kept: Kept,
    bounds: Bounds,
  ): Restored<Original, Kept, Bounds>;
  /** The first type, if TypeScript can work out what each pattern leaves of it. */
  orWidened<Value, Patterns extends unknown[]>(
    value: Value,
    widened: NoInfer<UnlessGeneric<P.Leave<Value, Patterns[number], false>>>,
    ...patterns: Patterns
  ): Value;
  orWidened<Wide>(value: unknown, widened: Wide, ...patterns: unknown[]): Wide;
  typeOf<Value>(value: Value): TypeOf<Value | P.PrimitivesIn<Exclude<Value, Primitive>>>;
  awaited<Value>(value: Value): Awaited<Value>;
  /** A function that returns one literal has its type widened. One that may also return this does not. */
  filler: Filler;
  unfilled<Result>(result: Result & UnlessGeneric<Result>): Exclude<Result, Filler>;
  unfilled<Result>(result: Result | Filler): Result;
  /** `yield` as a function, in a generator of this type. */
  yielder<Given, Next>(
    steps: Iterable<Given, unknown, Next> | Iterator<Given, unknown, Next>,
  ): (value: Given) => Next;
  yielder<Given, Next>(
    steps: AsyncIterable<Given, unknown, Next> | AsyncIterator<Given, unknown, Next>,
  ): (value: Given | PromiseLike<Given>) => Next;
  yielder(steps: unknown): (value: unknown) => P.Untyped;
  generator<This, Result>(self: This, body: (this: This) => Result): Result;

  // What patterns take and leave.
  keep<Value, Pattern>(value: Value, pattern: Pattern): P.Keep<Value, Pattern>;
  leave<Value, Patterns extends unknown[]>(
    value: Value,
    ...patterns: Patterns
  ): P.LeaveAll<Value, Patterns, false>;
  /** The same, where `Number` takes all of `number`. */
  miss<Value, Patterns extends unknown[]>(
    value: Value,
    ...patterns: Patterns
  ): P.LeaveAll<Value, Patterns, true>;
  taken<Value, Pattern>(value: Value, pattern: Pattern): Taken<Value, Pattern>;
  index<Value, const Key extends string>(value: Value, key: Key): ByTags<Value, Key>;
  candidates<Known, Pattern>(index: Known, pattern: Pattern): Candidates<Known, Pattern>;
  merged<const Key, Patterns extends unknown[]>(
    key: Key,
    ...patterns: Patterns
  ): Merged<Patterns[number], Key>;
  either<Parts extends unknown[]>(...parts: Parts): Parts[number];
  like<Model>(value: unknown, model: Model): value is Model;

  // The parts that names are bound to.
  /** The whole topic, which stays of its type parameter. */
  whole<Topic, Kept>(topic: Topic & UnlessGeneric<Topic>, kept: Kept): Kept;
  whole<Topic, Kept>(topic: Topic, kept: Kept): Topic & Kept;
  at<Value, const Key>(value: Value, key: Key): At<Value, Key>;
  last<Value>(
    list: Value,
  ): Value extends readonly [...unknown[], infer Last] ? Last : At<Value, number>;
  slice<Value, Before extends unknown[], After extends unknown[]>(
    list: Value,
    before: [...Before],
    after: [...After],
  ): Slice<Value, Before, After>;
  without<Value, const Keys extends PropertyKey[]>(
    object: Value & UnlessGeneric<Value>,
    ...keys: Keys
  ): Value extends unknown
    ? { [Key in keyof Value as Key extends Keys[number] ? never : Key]: Value[Key] }
    : never;
  without<Value, const Keys extends PropertyKey[]>(
    object: Value,
    ...keys: Keys
  ): Omit<Value, Keys[number]>;

  /** An object for each value that is left of a field. */
  withField<const Key extends string, Value>(
    key: Key,
    value: Value,
  ): Value extends unknown ? Record<Key, Value> : never;
  /** Patterns that together take all that is left. */
  casesOf<Left, const Guide>(left: Left, guide: Guide): { one: Example<Left, Guide, "every"> };

  // Each of these gives a finding's mark, or else `unknown`.
  markIfLeft(left: never, guide: unknown): unknown;
  markIfLeft<Left, const Guide>(
    left: Left,
    guide: Guide,
  ): [`fp-equal: missing ${Example<Left, Guide>}`, Left];
  /** `marks` are those of the label's own keys and values, which say it better. */
  markIfUnreached<Topic, Kept, Marks extends unknown[]>(
    topic: Topic,
    kept: Kept,
    ...marks: Marks
  ): IfNever<
    Topic,
    unknown,
    IfNever<Kept, IfNever<Marked<Marks>, "fp-equal: unreachable", unknown>, unknown>
  >;
  markUnlessKey<Owner, const Key>(
    owner: Owner,
    key: Key,
  ): Key extends P.KeysOf<Exclude<Owner, Primitive>>
    ? unknown
    : IfNever<
        Exclude<Owner, Primitive>,
        unknown,
        IfNever<At<Owner, Key>, "fp-equal: unknownKey", unknown>
      >;
  markUnlessValue<Part, const Value>(
    part: Part,
    value: Value,
  ): Value extends Part
    ? unknown
    : IfNever<Part, unknown, IfNever<P.Keep<Part, P.Is<Value>>, "fp-equal: unknownValue", unknown>>;
}

type Marked<Marks extends unknown[]> = {
  [Index in keyof Marks]: Extract<Marks[Index], string>;
}[number];
