// npm run fuzz [-- MINUTES [FIRST_SEED]]: prints one case of each kind of fault that it finds.
import { hidden, planted } from "./decision.js";
import { damaged, renamed } from "./fuzzers.js";
import { tree } from "./trees.js";

const [minutes = 5, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
const end = Date.now() + minutes * 60_000;
const counts = {};
const kinds = new Set();

let seed = firstSeed;
for (; Date.now() < end; seed++) {
  // The last kind is by far the cheapest.
  const cases = [
    [damaged, seed],
    [planted, seed],
    [tree, seed],
    ...(seed % 4 ? [] : [[renamed, seed / 4]]),
    ...Array.from({ length: 50 }, (_, index) => [hidden, seed * 50 + index]),
  ];
  for (const [fuzzer, ownSeed] of cases) {
    let outcome = "fault";
    try {
      outcome = fuzzer(ownSeed);
    } catch (error) {
      const kind = error.message.split("\n")[0].replace(/^\S+: |\d+/g, "");
      if (!kinds.has(kind)) console.log(`${fuzzer.name}, from seed ${seed}:\n${error.stack}\n`);
      kinds.add(kind);
    }
    counts[`${fuzzer.name}: ${outcome}`] = (counts[`${fuzzer.name}: ${outcome}`] ?? 0) + 1;
  }
}
console.log(`Seeds ${firstSeed} to ${seed - 1}`, counts);
process.exitCode = kinds.size > 0 ? 1 : 0;
