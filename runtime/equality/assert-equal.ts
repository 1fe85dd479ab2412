import { force } from "../values/lazy.ts";
import { showPath } from "../show/path.ts";
import { show } from "../show/show.ts";
import { answerOf } from "./difference.ts";
import { isOpaque, pinpoint } from "./pinpoint.ts";
import { hasInside } from "./hash.ts";
import { start } from "./start.ts";
import { isReadable, typeOf } from "./types.ts";
import { relaxed } from "./variants.ts";

const OPAQUE =
  "An object here has hidden state that cannot be read, so it equals only itself. Give its class an [equalTo](other, equal) method, or compare what you read from it.";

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
  const [got, wanted] = [show(asShown(a)), show(asShown(b))];
  const place = keys.length > 0 ? ` at ${showPath(keys)}` : "";
  // Not ": expected …", at which mocha cuts a message off.
  let text = `Values differ${place}: got ${got}, expected ${wanted}`;
  if (difference.isOpaque || difference.unmatched?.some(isOpaque)) text += `\n${OPAQUE}`;
  else if (got === wanted) text += `\nThey print alike, but ${pinpoint(a, b, difference)}`;
  if (place) text += `\n  actual: ${show(actual)}\nexpected: ${show(expected)}`;
  const error = new Error(message ? `${message}\n${text}` : text);
  throw Object.assign(error, { name: "AssertionError", actual, expected });
}

/** `show` runs no code of the value's, so it cannot list what a library's Set or Map holds. */
function asShown(value: unknown): unknown {
  if (!hasInside(value)) return value;
  const { id, kind } = typeOf(value);
  if (id !== kind || !isReadable(value, kind)) return value;
  const entries = value as object as Iterable<[unknown, unknown]>;
  return kind === "Set" ? new Set(entries) : kind === "Map" ? new Map(entries) : value;
}
