import { force } from "../values/lazy.ts";
import { refuse } from "../show/refuse.ts";
import { nil, toPair } from "./list.ts";
import type { List, MaybeLazy } from "./types.ts";

/**
 * A list's first element, forced. It is a TypeError if there is none.
 *
 * @example
 * first(list(1, 2)); // 1
 */
export function first<T>(list: MaybeLazy<List<T>>): T;
export function first(list: unknown): unknown {
  return force((toPair(list) ?? refuse("first needs a list with an element", nil)).head);
}

/**
 * A list without its first element, forced. It is a TypeError if there is none.
 *
 * @example
 * rest(list(1, 2)).toArray(); // [2]
 */
export function rest<T>(list: MaybeLazy<List<T>>): List<T>;
export function rest(list: unknown): unknown {
  return force((toPair(list) ?? refuse("rest needs a list with an element", nil)).tail);
}
