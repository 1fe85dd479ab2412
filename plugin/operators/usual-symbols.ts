import { isWord } from "./names.ts";
import type { OperatorClass } from "./options.ts";

/** The class of a name that is imported bare. Released code relies on it, so no entry is ever added or changed. */
const USUAL: Partial<Record<OperatorClass, string>> = {
  pipe: "|> ▷ ⊳",
  logicalOr: "∨ ⊻ ⊽ ⁇",
  logicalAnd: "∧ ⊼",
  equality: "≈ ≉ ≃ ≄ ≅ ≇ ≠ ≡ ≢ ∼ ≁ ≟",
  relation: "≤ ≥ ≪ ≫ ≺ ≻ ≼ ≽ ⊂ ⊃ ⊆ ⊇ ⊄ ⊅ ⊈ ⊉ ⊊ ⊋ ⊑ ⊒ ∣ ∤ ∥ ⊥",
  ordering: "<=> ⋚",
  range: ".. ..< ..= …",
  add: "⊕ ⊖ ⊞ ⊟ ± ∓ ∪ ⊎ ⊔ ∖ ⧺",
  mul: "⋅ × ÷ ∘ ∙ ∗ ⋆ ⊗ ⊘ ⊙ ⊠ ⊡ ∩ ⊓ ⋈ mod",
  pow: "↑",
};

/** What `fp-equal.macro/std` exports, each with its usual class and no other option. */
export const STANDARD_NAMES: readonly string[] = ["|>", "..<", "..=", "<=>", "mod"];

export function usualClassOf(name: string): OperatorClass | undefined {
  const found = Object.entries(USUAL).find(([, names]) => names.split(" ").includes(name));
  return found?.[0] as OperatorClass | undefined;
}

/** What people call the usual symbols, to name their functions by. */
const WORDS = new Map(
  `≤ atMost, ≥ atLeast, ≠ differs, ≈ approximates, ≺ precedes, ≼ precedesOrEquals, <=> compare, ⋅ dot,
  × cross, ∘ compose, ⊕ plus, ⊖ minus, ⊗ times, ∪ union, ∩ intersection, ⊂ isProperSubset, ⊆ isSubset,
  ∧ and, ∨ or, |> pipe, .. range, ..< rangeBelow, ..= rangeThrough`
    .split(/,\s+/)
    .map((pair) => pair.split(" ") as [string, string]),
);

/** A word to name an operator's function by: the first of these that is one, or that people have one for. */
export function wordFor(...names: string[]): string {
  return names.map((name) => WORDS.get(name) ?? name).find(isWord) ?? "operator";
}
