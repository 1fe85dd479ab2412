import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { asInput, createRandom } from "../random.js";

const contestants = {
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
  "500 records": (seed, mark) =>
    asInput(range(500, (index) => record(seed + index)).with(250, record(mark))),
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

export default Object.fromEntries(
  Object.entries(SHAPES).map(([name, make]) => [
    name,
    {
      contestants,
      // One pair in four differs.
      inputs() {
        const random = createRandom();
        return range(8, (index) => {
          const [seed, isEqual] = [random(1000), index % 4 !== 3];
          return [make(seed, 1), make(seed, isEqual ? 1 : 2), isEqual];
        });
      },
    },
  ]),
);
