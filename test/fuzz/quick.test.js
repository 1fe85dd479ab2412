import assert from "node:assert/strict";
import { hidden, planted } from "./decision.js";
import { damaged, renamed } from "./fuzzers.js";
import { tree } from "./trees.js";

function outcomesOf(fuzzer, cases) {
  const counts = {};
  for (let seed = 1; seed <= cases; seed++) {
    const outcome = fuzzer(seed);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  return counts;
}

describe("fuzzing", () => {
  it("finds no change in real code whose names are those of operators", () => {
    assert.ok(outcomesOf(renamed, 60).same > 20);
  });

  it("gets a tree or a positioned error for every damaged program", () => {
    const { compiled, refused } = outcomesOf(damaged, 150);
    assert.ok(compiled > 10 && refused > 50, `${compiled} compiled, ${refused} refused`);
  });

  it("finds that a match's tree agrees with its labels in turn, and reads each field once", () => {
    const { varied } = outcomesOf(tree, 100);
    assert.ok(varied > 30, `${varied} varied`);
  });

  for (const [what, fuzzer, cases] of [
    ["awkward programs", hidden, 4000],
    ["real code", planted, 200],
  ]) {
    it(`skips the parse only where nothing is ours, in ${what}`, () => {
      const { ours, slip, skipped } = outcomesOf(fuzzer, cases);
      assert.ok(
        Math.min(ours, slip, skipped) > cases / 50,
        `${ours} ours, ${slip} slips, ${skipped} skipped`,
      );
    });
  }
});
