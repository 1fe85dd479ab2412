import assert from "node:assert/strict";
import { parse } from "./babel.js";

const asText = (tree) =>
  JSON.stringify(tree, (_, value) => (typeof value === "bigint" ? `${value}` : value));

/** Plain code never meets our subclass of the parser, so an operator is added to send it there. */
export function assertSameTree(code, options) {
  const parserOpts = { attachComment: false, ...options.parserOpts };
  const stock = parse(`${code}\n;0 +   0`, { ...options, parserOpts, plugins: [] }).program.body;
  const ours = parse(`${code}\n;0 equ 0`, { ...options, parserOpts }).program.body;
  assert.equal(ours.pop().expression.operator, "equ");
  assert.ok(
    asText(ours) === asText(stock.slice(0, -1)),
    `the trees differ for ${options.filename ?? code}`,
  );
}
