import { force } from "../lazy.ts";
import { showPath } from "../show/path.ts";
import { show } from "../show/show.ts";
import { answerOf } from "./difference.ts";
import { pinpoint } from "./pinpoint.ts";
import { start } from "./start.ts";
import { relaxed } from "./variants.ts";

/**
 * Throws unless the values are equal as by `relaxedEqual`. The error names the first difference, and
 * carries `actual` and `expected` for a test runner's diff.
 *
 * @example
 * assertEqual({ tags: ["a", "b"] }, { tags: ["a", "c"] });
 * // AssertionError: Values differ at tags[1]: got "b", expected "c"
 */
export function assertEqual(actual: unknown, expected: unknown, message?: string): void {
  let difference = start(relaxed, actual, expected);
  if (answerOf(difference) || !difference) return;
  const keys: unknown[] = [];
  let values = [actual, expected];
  for (; difference.inner; difference = difference.inner) {
    keys.push(difference.key);
    values = [difference.a, difference.b];
  }
  const [a, b] = values.map(force);
  const [got, wanted] = [show(a), show(b)];
  const place = keys.length > 0 ? ` at ${showPath(keys)}` : "";
  // Not ": expected …", at which mocha cuts a message off.
  let text = `Values differ${place}: got ${got}, expected ${wanted}`;
  if (got === wanted) text += `\nThey print alike, but ${pinpoint(a, b, difference)}`;
  if (place) text += `\n  actual: ${show(actual)}\nexpected: ${show(expected)}`;
  const error = new Error(message ? `${message}\n${text}` : text);
  throw Object.assign(error, { name: "AssertionError", actual, expected });
}
