import { force, lazy } from "../values/lazy.ts";
import { refuse } from "../show/refuse.ts";
import { cons, nil } from "./list.ts";
import type { List, MaybeLazy } from "./types.ts";

/**
 * A lazy list of a string's code points.
 *
 * @example
 * stringToStream("a😀").toArray(); // ["a", "😀"]
 */
export function stringToStream(given: MaybeLazy<string>): List<string> {
  const text = force<unknown>(given);
  if (typeof text !== "string") refuse("stringToStream takes a string", text);
  const characters = text[Symbol.iterator]();
  const next = (): List<string> => {
    const { value } = characters.next();
    return value ? cons(value, lazy(next)) : nil;
  };
  return next();
}
