import assert from "node:assert/strict";
import plugin from "fp-equal.macro/prettier";
import * as prettier from "prettier";

export function format(code, options) {
  return prettier.format(code, { filepath: "input.js", plugins: [plugin], ...options });
}

/** Formats, and asserts that formatting again changes nothing. */
export async function formatStably(code, options) {
  const once = await format(code, options);
  assert.equal(await format(once, options), once);
  return once;
}

export async function assertFormats(code, expected, options) {
  assert.equal(await formatStably(code, options), `${expected}\n`);
}

export function assertKept(code, options) {
  return assertFormats(code, code, options);
}
