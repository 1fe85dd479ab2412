import { force } from "../lazy.ts";
import { showPath } from "../show/path.ts";
import { show } from "../show/show.ts";
import type { Step } from "./traversal.ts";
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
  const steps: Step[] = [];
  if (relaxed.equal(actual, expected, steps)) return;
  // The last step is the pair of the whole values, and has no key.
  const keys = steps
    .map(({ key }) => key)
    .slice(0, -1)
    .reverse();
  const [{ a, b }] = steps as [Step];
  // Not ": expected …", at which mocha cuts a message off.
  const place = keys.length > 0 ? ` at ${showPath(keys)}` : "";
  const difference = `Values differ${place}: got ${show(force(a))}, expected ${show(force(b))}`;
  const wholes = place && `\n  actual: ${show(actual)}\nexpected: ${show(expected)}`;
  const error = new Error((message ? `${message}\n` : "") + difference + wholes);
  throw Object.assign(error, { name: "AssertionError", actual, expected });
}
