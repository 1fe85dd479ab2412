import { encodeName } from "./links.ts";
import type { Associativity, OperatorClass } from "./options.ts";

/**
 * A higher rank binds tighter. Ranks 1 to 11 are Babel's own numbers for JavaScript's binary
 * operators, so that its parser can weigh ours against them.
 */
export interface Level {
  rank: number;
  /** How far from this level a neighbour goes. It shrinks so that neighbours never cross. */
  gap: number;
  /** How the level was reached, in words that no release changes: `add`, or `addAboveBelow`. */
  path: string;
}

export const ASSIGNMENT_RANK = -1;
export const OR_RANK = 1;
export const AND_RANK = 2;
const COMPARISON_RANK = 7.5;
export const POWER_RANK = 11;
export const UNARY_RANK = 12;

/** Smaller than the distance between any two levels. */
export const HAIR = 2 ** -44;
const WIDEST_GAP = 1 / 8;

const CLASSES: Record<OperatorClass, [rank: number, assoc: Associativity, gap?: number]> = {
  low: [-4, "none"],
  logicalOrLow: [-3, "left"],
  logicalAndLow: [-2, "left"],
  assign: [ASSIGNMENT_RANK, "right"],
  pipe: [0, "left"],
  logicalOr: [OR_RANK, "left"],
  logicalAnd: [AND_RANK, "left"],
  equality: [COMPARISON_RANK, "none"],
  relation: [COMPARISON_RANK, "none"],
  match: [COMPARISON_RANK, "none"],
  ordering: [COMPARISON_RANK, "none"],
  // Its neighbours must stay clear of those of the comparisons and of `<<`.
  range: [7.75, "none", WIDEST_GAP / 4],
  add: [9, "left"],
  mul: [10, "left"],
  pow: [POWER_RANK, "right"],
  high: [13, "none"],
};

const JAVASCRIPT_LEVELS: [rank: number, operators: string][] = [
  [ASSIGNMENT_RANK, "= += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??="],
  [OR_RANK, "|| ??"],
  [AND_RANK, "&&"],
  [3, "|"],
  [4, "^"],
  [5, "&"],
  [6, "== != === !=="],
  [7, "< > <= >= in instanceof"],
  [8, "<< >> >>>"],
  [9, "+ -"],
  [10, "* / %"],
  [POWER_RANK, "**"],
];

export const JAVASCRIPT_RANKS: ReadonlyMap<string, number> = new Map(
  JAVASCRIPT_LEVELS.flatMap(([rank, names]) => names.split(" ").map((name) => [name, rank])),
);

export const CLASS_NAMES = Object.keys(CLASSES) as OperatorClass[];
export const ASSOCIATIVITIES: Associativity[] = ["left", "right", "none", "chain", "list"];
export const NEGATABLE_CLASSES: OperatorClass[] = ["equality", "relation", "match"];

export function classDefaults(cls: OperatorClass): { level: Level; assoc: Associativity } {
  const [rank, assoc, gap = WIDEST_GAP] = CLASSES[cls];
  return { level: { rank, gap, path: cls }, assoc };
}

export function javascriptLevel(name: string): Level | undefined {
  const rank = JAVASCRIPT_RANKS.get(name);
  return rank === undefined ? undefined : { rank, gap: WIDEST_GAP, path: `js${encodeName(name)}` };
}

export function javascriptAssociativity(rank: number): Associativity {
  return rank === ASSIGNMENT_RANK || rank === POWER_RANK ? "right" : "left";
}

/** The level next to `anchor`, or nothing once levels have been split too finely to tell apart. */
export function levelBeside(anchor: Level, side: "tighter" | "looser"): Level | undefined {
  const gap = anchor.gap / 4;
  if (gap <= HAIR) return undefined;
  const [step, word] = side === "tighter" ? [anchor.gap, "Above"] : [-anchor.gap, "Below"];
  return { rank: anchor.rank + step, gap, path: anchor.path + word };
}
