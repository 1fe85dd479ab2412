import { isWord, SPACED_NAMES } from "../../operators/names.ts";
import { OR } from "../../operators/operator.ts";
import { MACRO } from "../../operators/package-names.ts";
import type { Registry } from "../../operators/registry.ts";

// Each pattern here stands for a place where the parser reads our syntax or notes a slip in it, and accepts
// more than the parser does. They read a file's skeleton, which has no comments and no text.

/** A file that declares or renames operators has one of the first three. The last is a misread byte. */
const MARKS = [MACRO, 'infix("', "infix('", "\uFFFD"];
const OPERAND_END = String.raw`(?:[\w$)\]}"'!]|[^=]>|\+\+|--|\d\.)`;
const REEXPORT = String.raw`[{,]\s*default as `;
const BUILT_IN = [
  // The built-in symbols and their look-alikes, and names that only a parser can read.
  /[^\s -[\]-~]/,
  /[=!]==[uU](?![\w$])/,
  /\bmatch(?<!(?<![.\d])\.\s*match)\s*\(/,
  /\b(?:import|export)\s+infix\s*[{(]/,
  // The standard operators, whose import may be missing.
  /\|>|\.\.[<=]|<=>/,
  new RegExp(
    String.raw`mod(?<!\b[A-Za-z_][\w$]*mod)(?<=${OPERAND_END}\s*mod)(?<!\b(?:const|let|var|import|as)\s+mod)\s+[^\s=,;:?|&)\]}]`,
  ),
  // The macro's name, perhaps, spelt with an escape.
  /"'(?<=\b(?:from\s*|require[\s(]*)"')/,
];
const NO_OPERAND = String.raw`\s*(?:[=:?|&,;)\]}]|(?:as|extends|in|instanceof|satisfies)\s)`;

export interface Signs {
  /** Symbols, `match`, and what only a parser can read. */
  patterns: RegExp[];
  /** Nearly a word, between two operands. */
  misspelling: RegExp;
  /** A word, in either case, after an operand or before one. */
  wordInUse: RegExp;
  /** Symbols with `/` or `<`, which count anywhere, since a skeleton could lose them. */
  symbolsLikeText: string[];
  /** Few comments have such a symbol, so one tells early that a file is worth a parse. */
  symbolsBeyondAscii: string[];
}

const signsByRegistry = new WeakMap<Registry, Signs>();

/** Whether the signs may not tell all, since the file has names of its own or is misread. */
export function hasMarks(code: string): boolean {
  return MARKS.some((mark) => code.includes(mark));
}

export function signsOf(registry: Registry): Signs {
  const known = signsByRegistry.get(registry);
  if (known) return known;
  const all = [...registry.entries.values()]
    .filter(({ kind, name }) => kind === "operator" && !SPACED_NAMES.includes(name))
    .map(({ name }) => name);
  const symbols = all.filter((name) => !isWord(name));
  const symbolsBeyondAscii = symbols.filter((symbol) => /[^ -~]/.test(symbol));
  const inAscii = symbols.filter((symbol) => !symbolsBeyondAscii.includes(symbol));
  const words = all.filter(isWord);
  const word = anyOf([...words, "not", OR.name]);
  const inUse = String.raw`(?<=${OPERAND_END}\s*${word})|(?=\s*[\w$"'])`;
  const signs = {
    patterns: inAscii.length > 0 ? [...BUILT_IN, new RegExp(anyOf(inAscii))] : BUILT_IN,
    misspelling: misspellingOf(words),
    wordInUse: new RegExp(
      String.raw`${word}(?![\w$])(?<=(?<![\w$]|${REEXPORT})${word})(?:${inUse})`,
      "i",
    ),
    symbolsLikeText: symbols.filter((symbol) => /[/<]/.test(symbol)),
    symbolsBeyondAscii,
  };
  signsByRegistry.set(registry, signs);
  return signs;
}

function anyOf(texts: string[]): string {
  return `(?:${texts.map(escaped).join("|")})`;
}

function misspellingOf(words: string[]): RegExp {
  const slips = words.filter(({ length }) => length > 2).flatMap(slipsOf);
  const slip = `(?:${slips.join("|")})`;
  const longest = Math.max(1, ...words.map(({ length }) => length));
  return new RegExp(
    String.raw`(?<![\w$])(?=[\w$]{2,${longest + 1}}[ \t])${slip}(?=[ \t])(?!${NO_OPERAND})(?<=${OPERAND_END}[^\S\n]*${slip})`,
  );
}

/** Patterns for the word with one character added, dropped or changed, or two neighbours swapped. */
function slipsOf(word: string): string[] {
  const letters = word.split("").map(escaped);
  const any = String.raw`[\w$]`;
  const slips = letters.flatMap((letter, at) => [
    letters.toSpliced(at, 0, any),
    letters.toSpliced(at, 1, `${any}?`),
    letters.toSpliced(at, 2, letters[at + 1] ?? "", letter),
  ]);
  return [...slips, [...letters, any]].map((slip) => slip.join(""));
}

function escaped(text: string): string {
  return text.replace(/[$*+.?\\^|]/g, "\\$&");
}
