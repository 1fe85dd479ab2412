import assert from "node:assert/strict";
import { ROOT } from "./support/babel.js";
import { cli, outputOf } from "./support/project.js";

describe("the examples", () => {
  for (const [name, output] of Object.entries({
    "orders.ts": "ship tea and mug\ngift-wrap\nwait\nreject\n",
    "vectors.ts": "up [ 0, 0, 1 ]\nbounced [ 3, 0, 4 ] of length 5\nbetween 1 and 10: true\n",
    "shelves.ts": "946 to 954 fits\n1. 249 to 251\n2. 299 to 301\n3. 398 to 402\n",
  })) {
    it(`${name} runs`, () => assert.equal(outputOf(cli(ROOT, "run", `examples/${name}`)), output));
  }
});
