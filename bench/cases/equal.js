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

/** Each makes a value from a seed. With `last`, the value differs at its far end. */
const SHAPES = {
  "a small record": (seed, last) => asInput({ ...record(seed), last }),
  "500 records": (seed, last) =>
    asInput([...range(499, (index) => record(seed + index)), { last }]),
  "a real JSON file": (_, last) => ({
    types: JSON.parse(readFileSync(createRequire(import.meta.url).resolve("mime-db/db.json"))),
    last,
  }),
  "1,000 numbers": (seed, last) => [...range(999, (index) => (seed + index) * 0.37), last],
  "Maps of 100 records": (seed, last) =>
    new Map([
      ...range(99, (index) => [`key${seed + index}`, { id: index }]),
      ["last", { id: last }],
    ]),
  "Sets of 100 strings and 10 records": (seed, last) => [
    new Set(range(100, (index) => `key${seed + index}`)),
    new Set([...range(9, (index) => ({ id: seed + index })), { id: -last }]),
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
