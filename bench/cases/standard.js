import infix { |>, ..<, ..=, <=>, mod } from "fp-equal.macro/std";
import { createRandom } from "../random.js";
import { useRuntimeOnOtherTypes } from "./mixed-use.js";

/** As the runtime does, the standard operators see every kind of value before they are measured. */
function useOperatorsOnOtherTypes() {
  useRuntimeOnOtherTypes();
  const numeric = [1, 1.5, 2n];
  for (let round = 0; round < 300; round++) {
    for (const value of [...numeric, "one", new Date()]) [value, value].sort((<=>));
    for (const value of numeric) [value mod value, ...(value ..= value), value ∈ value ..< value];
  }
}

/** Both get two arguments, and the answer by hand is the right one. */
function beside(byHand, ours, makePair) {
  return {
    contestants: {
      "fp-equal.macro": () => (useOperatorsOnOtherTypes(), ours),
      "by hand": () => byHand,
    },
    inputs() {
      const random = createRandom();
      const pairs = Array.from({ length: 512 }, () => makePair(random));
      return pairs.map((pair) => [...pair, byHand(...pair)]);
    },
  };
}

const twice = (n) => 2 * n;
const clamped = (n) => Math.min(n, 1000);
const numbers = (random, length) => Array.from({ length }, () => random(1000));

export default {
  "a pipeline of four stages": beside(
    (a, b) => clamped(twice(Math.abs(a - b)) + b),
    (a, b) => a - b |> Math.abs |> twice |> ((n) => n + b) |> clamped,
    (random) => numbers(random, 2),
  ),
  "`for (const i of a ..< b)`, about 20 rounds": beside(
    (list, from) => {
      let sum = 0;
      for (let index = from; index < list.length; index++) sum += list[index];
      return sum;
    },
    (list, from) => {
      let sum = 0;
      for (const index of from ..< list.length) sum += list[index];
      return sum;
    },
    (random) => [numbers(random, 22), random(4)],
  ),
  "`<=>` in a sort of 20 numbers": beside(
    (list, index) => list.toSorted((a, b) => a - b)[index],
    (list, index) => list.toSorted((a, b) => a <=> b)[index],
    (random) => [numbers(random, 20), random(20)],
  ),
  "`<=>` in a sort of 20 strings": beside(
    (list, index) => list.toSorted((a, b) => (a < b ? -1 : a > b ? 1 : 0))[index].length,
    (list, index) => list.toSorted((a, b) => a <=> b)[index].length,
    (random) => [numbers(random, 20).map((n) => `item ${n}`), random(20)],
  ),
  "`a mod b`": beside(
    (a, b) => ((a % b) + b) % b,
    (a, b) => a mod b,
    (random) => [random(2000) - 1000, 1 + random(30)],
  ),
  "`x ∈ a ..< b`": beside(
    (x, { low, high }) => Number.isInteger(x) && x >= low && x < high,
    (x, { low, high }) => x ∈ low ..< high,
    (random) => [random(100), { low: random(50), high: 50 + random(50) }],
  ),
  "`match` on four range labels": beside(
    (age) => {
      if (age >= 0 && age < 13) return 1;
      if (age >= 13 && age < 18) return 2;
      if (age >= 18 && age < 65) return 3;
      return age >= 65 && age <= 120 ? 4 : 0;
    },
    (age) => match (age : is) {
      case (0 ..< 13) => 1,
      case (13 ..< 18) => 2,
      case (18 ..< 65) => 3,
      case (65 ..= 120) => 4,
      default => 0,
    },
    (random) => [random(130), 0],
  ),
};
