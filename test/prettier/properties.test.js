import assert from "node:assert/strict";
import fc from "fast-check";
import { parse } from "../support/babel.js";
import { DECLARATIONS, expressions, print, shapeOf, shapeOfNode } from "../support/expressions.js";
import { format } from "./format.js";

const SEED = Number(process.env.SEED ?? 6);
const RUNS = Number(process.env.RUNS ?? 8);
/** The declarations cost more to format than an expression does, so each file holds many. */
const PER_FILE = 20;

const styles = fc.record({
  printWidth: fc.constantFrom(1, 20, 40, 80),
  semi: fc.boolean(),
  experimentalOperatorPosition: fc.constantFrom("end", "start"),
});

/** Prettier itself regroups `a && (b && c)` to the left, which computes the same. */
function leaningLeft(shape) {
  if (typeof shape === "string") return shape;
  const [name, ...operands] = shape.map(leaningLeft);
  const [left, right] = operands;
  if (!["&&", "||", "??"].includes(name) || right[0] !== name) return [name, ...operands];
  return [name, leaningLeft([name, left, right[1]]), right[2]];
}

describe("Prettier on random expressions over all classes", () => {
  for (const typescript of [false, true]) {
    it(`keeps the tree, and is stable, in ${typescript ? "TypeScript" : "JavaScript"}`, async () => {
      const files = fc.array(expressions({ typescript }), { maxLength: PER_FILE, size: "max" });
      const property = fc.asyncProperty(files, styles, async (trees, style) => {
        const options = { ...style, filepath: typescript ? "input.ts" : "input.js" };
        const statements = trees.map((tree) => `${print(tree)};\n`).join("");
        const once = await format(`${DECLARATIONS}async function all() {${statements}}`, options);
        const { program } = parse(once, { syntax: typescript ? ["typescript"] : [] });
        const found = program.body.at(-1).body.body.filter((statement) => statement.expression);
        assert.deepEqual(
          found.map(({ expression }) => leaningLeft(shapeOfNode(expression))),
          trees.map((tree) => leaningLeft(shapeOf(tree))),
          statements,
        );
        assert.equal(await format(once, options), once);
      });
      await fc.assert(property, { seed: SEED, numRuns: RUNS });
    });
  }
});
