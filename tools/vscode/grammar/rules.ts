/** A rule of a TextMate grammar. Its expressions are Oniguruma's. */
export interface Rule {
  name?: string;
  include?: string;
  match?: string;
  captures?: Record<number, Rule>;
  begin?: string;
  beginCaptures?: Record<number, Rule>;
  end?: string;
  endCaptures?: Record<number, Rule>;
  patterns?: Rule[];
}

/** Includes a rule of the language's own grammar. */
export type Stock = (name: string) => Rule;

export const { raw } = String;

/** The outer scope keeps VS Code from taking the `>` of `|>` for a bracket that closes nothing. */
export const OPERATOR = "keyword.operator.relational keyword.operator.expression.infix";
export const CONTROL = "keyword.control.match";

export const WORD = raw`[$_[:alpha:]][$_[:alnum:]]*`;
export const WORD_START = raw`(?<![$_[:alnum:]#])(?:(?<=\.\.\.)|(?<!\.))`;
export const WORD_END = raw`(?![$_[:alnum:]])`;

/** Any of some words, which white space separates. */
export function either(words: string): string {
  return `(?:${words.split(/\s+/).join("|")})`;
}

export function oneOf(words: string): string {
  return either(words) + WORD_END;
}

/** Names the groups of a match, from the first on. */
export function groups(...names: string[]): Record<number, Rule> {
  return Object.fromEntries(names.map((name, index) => [index + 1, { name }]));
}

const BRACKETS = {
  "()": "meta.brace.round",
  "[]": "meta.brace.square",
  "{}": "punctuation.definition.block",
};

/** It takes the white space before it, or else a stock rule that does so would come first. */
export function between(pair: keyof typeof BRACKETS, patterns: Rule[]): Rule {
  const captures = groups(BRACKETS[pair]);
  const [begin, end] = [`\\s*(\\${pair[0]})`, `(\\${pair[1]})`];
  return { begin, beginCaptures: captures, end, endCaptures: captures, patterns };
}
