import infix { |>, ..<, <=> } from "fp-equal.macro/std";
import infix {
  ⊕,
  ⊆,
  ± (add, none, tighterThan +),
  ⧺ (list),
  orElse (logicalOr, lazy) as ⁇,
} from "./toolkit/index.js";

const boards = [400 ± 2, 300 ± 1] ⧺ [250 ± 1] ⧺ [];
const gaps = new Map([["alcove", 950 ± 5]]);

const total = boards.reduce((⊕));
console.log(total.join(" to "), total ⊆ (gaps.get("alcove") ⁇ 0 ± 0) ? "fits" : "does not fit");

const shortestFirst = boards.toSorted((a, b) => a[0] <=> b[0]);
for (const index of 0 ..< shortestFirst.length) {
  shortestFirst[index] |> ((board) => `${index + 1}. ${board?.join(" to ")}`) |> console.log;
}
