import { DECLARATION_WORDS, Rank, type Associativity } from "../../plugin/compiler.ts";

export interface Joint {
  text: string;
  rank: number;
  assoc: Associativity;
  isLogical: boolean;
}

/** On parentheses around an operand. Where there are `needless` ones, Prettier may add its own. */
export type Verdict = "needed" | "asWritten" | "needless";

const rankOf = (operator: string): number => Rank.JAVASCRIPT_RANKS.get(operator) as number;

/** The levels whose order every reader knows. Logical operators, and looser ones, come before them. */
const FAMILIAR_TIERS: number[][] = [
  [rankOf("==="), rankOf("<"), Rank.classDefaults("equality").level.rank],
  [rankOf("+")],
  [rankOf("*")],
  [Rank.POWER_RANK, Rank.classDefaults("high").level.rank],
];

const BITWISE = new Set(["|", "^", "&", "<<", ">>", ">>>"]);
const PREFIXED = new Set(["UnaryExpression", "UpdateExpression", "TSTypeAssertion"]);
/** With a word after them, these begin something else. */
const LEADING_WORDS = new Set([
  ...DECLARATION_WORDS,
  "abstract",
  "async",
  "declare",
  "let",
  "using",
]);

/** For an operand that is a binary operation itself. */
export function verdictOnOperation(outer: Joint, inner: Joint, side: "left" | "right"): Verdict {
  if (inner.rank < outer.rank) return "needed";
  // Prettier spells these out for JavaScript's operators too.
  const isMixedLogic = outer.isLogical && inner.isLogical && outer.text !== inner.text;
  if (isMixedLogic || BITWISE.has(outer.text)) return "needed";
  if (inner.rank === outer.rank) {
    if (side === "right" || inner.assoc !== "left" || outer.assoc !== "left") return "needed";
    return inner.text === outer.text ? "needless" : "asWritten";
  }
  const isRemainderInSum = inner.text === "%" && outer.rank === rankOf("+");
  return tierOf(inner) > tierOf(outer) && !isRemainderInSum ? "needless" : "asWritten";
}

/** For any other operand of one of our operators. */
export function verdictOnOperand(outer: Joint, operand: { type: string; text: string }): Verdict {
  const { type, text } = operand;
  const couldReadOtherwise =
    (PREFIXED.has(type) && outer.rank >= Rank.POWER_RANK) ||
    type === "TSInstantiationExpression" ||
    (type.startsWith("JSX") && outer.text.startsWith("<")) ||
    LEADING_WORDS.has(text) ||
    /^not\b/.test(text);
  return couldReadOtherwise ? "asWritten" : "needless";
}

/** Gives NaN, which is neither above nor below another tier, for an unfamiliar level. */
function tierOf({ rank }: Joint): number {
  if (rank <= Rank.AND_RANK) return -1;
  const tier = FAMILIAR_TIERS.findIndex((ranks) => ranks.includes(rank));
  return tier < 0 ? NaN : tier;
}
