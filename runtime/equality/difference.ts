import type { Equality } from "./protocol.ts";

/** Why two values are not equal. One that lies inside them is a step, and leads to the next. */
export interface Difference {
  /** The public answer, unless there is something to throw instead. */
  answer?: false | undefined;
  /** In an array, because anything can be thrown. */
  thrown?: [error: unknown] | undefined;
  /** A member of the first Set, or an entry of the first Map, that has no partner. */
  unmatched?: unknown[];
  /** Whether the values count as different only because their state cannot be seen. */
  isOpaque?: boolean;
  /** The inner values that differ, and their key. A Map's key comes in an array. */
  a?: unknown;
  b?: unknown;
  key?: unknown;
  inner?: Difference;
}

/** Equal values have no difference, so `first ?? second` is the first answer that is not `true`. */
export type Outcome = Difference | undefined;

export const OTHER_VALUE: Difference = { answer: false };
export const OTHER_TYPE: Difference = {};

export function differUnless(areEqual: unknown): Outcome {
  return areEqual ? undefined : OTHER_VALUE;
}

export function differAt(key: unknown, a: unknown, b: unknown, inner: Difference): Difference {
  return { answer: inner.answer, thrown: inner.thrown, a, b, key, inner };
}

export function answerOf(outcome: Outcome): Equality {
  if (outcome?.thrown) throw outcome.thrown[0];
  return !outcome || outcome.answer;
}
