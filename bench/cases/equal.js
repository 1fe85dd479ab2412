import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { asInput, createRandom } from "../random.js";

const LIBRARIES = {
  "fp-equal.macro": async () => (await import("fp-equal.macro/runtime")).equal,
  "fast-equals": async () => (await import("fast-equals")).deepEqual,
  "@observ33r/object-equals": async () => (await import("@observ33r/object-equals")).objectEquals,
  dequal: async () => (await import("dequal")).dequal,
  lodash: async () => (await import("lodash")).default.isEqual,
  "util.isDeepStrictEqual": async () => (await import("node:util")).isDeepStrictEqual,
};

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const record = (id) => ({
  id,
  name: `user${id}`,
  active: id % 2 === 0,
  score: id * 1.5,
  tags: [`tag${id % 9}`, "member"],
  address: { city: `city${id % 7}`, zip: 1000 + id },
});

const DATABASE = createRequire(import.meta.url).resolve("mime-db/db.json");

/** Each makes a value with `mark` in its middle: some libraries start from the front, some from the back. */
const SHAPES = {
  "a small record": (seed, mark) => asInput({ ...record(seed), score: mark }),
  "256 records": (seed, mark) =>
    asInput(range(256, (index) => record(seed + index)).with(128, record(mark))),
  "a real JSON file"(_, mark) {
    const types = JSON.parse(readFileSync(DATABASE));
    const entries = Object.values(types);
    entries[entries.length >> 1].source = `source${mark}`;
    return types;
  },
  "1,000 numbers": (seed, mark) => range(1000, (index) => (seed + index) * 0.37).with(500, mark),
  "Maps of 100 records": (seed, mark) =>
    new Map(range(100, (index) => [`key${seed + index}`, { id: index === 50 ? mark : index }])),
  "Sets of 100 strings and 10 records": (seed, mark) => [
    new Set(range(50, (index) => `first${seed + index}`)),
    new Set(range(10, (index) => ({ id: index === 5 ? -mark : seed + index }))),
    new Set(range(50, (index) => `last${seed + index}`)),
  ],
};

/** A real program sends a comparison many kinds of data, and the engine tunes it to all of them. */
function afterMixedUse(compare) {
  const pairs = Object.values(SHAPES).map((make) => [make(1, 1), make(1, 1), make(1, 2)]);
  for (let round = 0; round < 20; round++)
    for (const [a, b, other] of pairs)
      assert.deepEqual([compare(a, b), compare(a, other)], [true, false]);
  return compare;
}

export const contestants = Object.fromEntries(
  Object.entries(LIBRARIES).map(([name, load]) => [name, async () => afterMixedUse(await load())]),
);

/** One pair in four differs. */
export function pairsOf(name) {
  const random = createRandom();
  return range(8, (index) => {
    const [seed, isEqual] = [random(1000), index % 4 !== 3];
    return [SHAPES[name](seed, 1), SHAPES[name](seed, isEqual ? 1 : 2), isEqual];
  });
}

export default Object.fromEntries(
  Object.keys(SHAPES).map((name) => [name, { contestants, inputs: () => pairsOf(name) }]),
);
