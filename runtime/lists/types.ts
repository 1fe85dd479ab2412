import type { Lazy } from "../values/lazy.ts";

/**
 * A linked list, whose elements and tail may be lazy. Iterating forces both.
 *
 * @example
 * const ones: List<number> = cons(1, lazy(() => ones));
 * ones.take(3).toArray(); // [1, 1, 1]
 */
export interface List<T> extends Iterable<T> {
  /** Applies a function to each element. The result is lazy wherever this list's tail is. */
  map<Result>(transform: (element: T) => MaybeLazy<Result>): List<Result>;
  /** At most `count` elements from the start. It forces nothing beyond them. */
  take(count: number): List<T>;
  /** Forces the whole list, so it must be finite. */
  toArray(): T[];
  /** Exists only in the type, so that an iterator with the same methods is no list. */
  readonly "~list": true;
}

/** A value, or a lazy one that gives it. Not recursive, so that `Forced` of it has an end. */
export type MaybeLazy<T> = T | Lazy<T | Lazy<T>>;
