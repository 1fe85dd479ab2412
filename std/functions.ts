/**
 * `value |> stage`: calls the stage with the value.
 *
 * @example
 * [3, 1, 2] |> ((list) => list.toSorted()) |> String; // "1,2,3"
 */
export function pipe<Value, Result>(value: Value, stage: (value: Value) => Result): Result;
// Only the first signature lets a literal take its type from the stage, but it blames a wrong stage on the
// value. Of four or more that fail, TypeScript reports the last alone, which blames the stage.
export function pipe<Result>(value: never, stage: (value: never) => Result): Result;
export function pipe(value: never, stage: never): never;
export function pipe<Value, Result>(value: Value, stage: (value: NoInfer<Value>) => Result): Result;
export function pipe(value: unknown, stage: (value: never) => unknown): unknown {
  return stage(value as never);
}

type Ordered = number | bigint | string | Date;
type KindOf<T> = T extends number
  ? number
  : T extends bigint
    ? bigint
    : T extends string
      ? string
      : Date;

/**
 * `a <=> b`: -1, 0 or 1, as `a` is below, at or above `b`. Strings go by their code units, as with `<`.
 * `NaN` and an invalid Date have no order, and give `NaN`.
 *
 * @example
 * people.sort((a, b) => a.age <=> b.age || a.name <=> b.name);
 */
export function compare<T extends Ordered>(a: T, b: NoInfer<T> | KindOf<T>): number;
export function compare(a: unknown, b: unknown): number {
  // In a sort, a branch on which is greater would be guessed wrong half of the time.
  if (typeof a === "number" && typeof b === "number")
    return +(a > b) - +(a < b) || (a === b ? 0 : NaN);
  if (typeof a === "string" && typeof b === "string") return a < b ? -1 : a > b ? 1 : 0;
  if (typeof a === "bigint" && typeof b === "bigint") return a < b ? -1 : a > b ? 1 : 0;
  if (kindOf(a) === "Date" && kindOf(b) === "Date") return compare(Number(a), Number(b));
  throw refusalOf("<=>", "numbers, bigints, strings or Dates", a, b);
}

/**
 * `a mod b`: the remainder, with the divisor's sign.
 *
 * @example
 * -7 mod 3; // 2, where -7 % 3 is -1
 */
export function mod(dividend: number, divisor: number): number;
export function mod(dividend: bigint, divisor: bigint): bigint;
export function mod(dividend: number | bigint, divisor: number | bigint): number | bigint {
  // The engine tunes each `%` to the values that it has seen, so numbers have their own.
  if (typeof dividend === "number" && typeof divisor === "number") {
    const remainder = dividend % divisor;
    if (remainder === 0) return 0;
    if (remainder < 0 === divisor < 0) return remainder;
    const sum = remainder + divisor;
    // A tiny remainder is rounded away, which would leave a whole turn.
    return sum === divisor && Number.isFinite(sum) ? 0 : sum;
  }
  assertNumeric("mod", dividend, divisor);
  const [a, b] = [dividend as bigint, divisor as bigint];
  return ((a % b) + b) % b;
}

export function assertNumeric(operator: string, a: unknown, b: unknown): void {
  if (
    typeof a === "number" ? typeof b === "number" : typeof a === "bigint" && typeof b === "bigint"
  )
    return;
  throw refusalOf(operator, "numbers or two bigints", a, b);
}

function refusalOf(operator: string, kinds: string, a: unknown, b: unknown): TypeError {
  return new TypeError(
    `${operator} takes two ${kinds}, and got ${kindOf(a)} and ${kindOf(b)}. Convert one of them.`,
  );
}

function kindOf(value: unknown): string {
  return typeof value === "object"
    ? Object.prototype.toString.call(value).slice(8, -1)
    : typeof value;
}
