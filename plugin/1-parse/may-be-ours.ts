import { loadConfig } from "../operators/config.ts";
import { isWord, SPACED_NAMES } from "../operators/names.ts";
import { MACRO } from "../operators/package-names.ts";
import type { Registry } from "../operators/registry.ts";
import { ConfigError } from "../source/compile-error.ts";
import { TYPESCRIPT_FILE } from "../source/file-kinds.ts";
import { hasJsx, type Source } from "./parse-source.ts";
import { skeletonOf } from "./skeleton.ts";
import { withoutPredicates } from "./type-predicates.ts";

// Each pattern here stands for a place where the parser reads our syntax or notes a slip in it, and accepts
// more than the parser does. They read a file's skeleton, which has no comments and no text.

/** A file that declares or renames operators has one of the first three. The last is a misread byte. */
const MARKS = [MACRO, 'infix("', "infix('", "\uFFFD"];
const OPERAND_END = String.raw`(?:[\w$)\]}"'!]|[^=]>|\+\+|--|\d\.)`;
const REEXPORT = String.raw`[{,]\s*default as `;
const SIGNS = [
  // The built-in symbols and their look-alikes, and names that only a parser can read.
  /[^\s -[\]-~]/,
  /[=!]==[uU](?![\w$])/,
  /\bmatch(?<!(?<![.\d])\.\s*match)\s*\(/,
  // The macro's name, perhaps, spelt with an escape.
  /"'(?<=\b(?:from|require[\s(]*)\s*"')/,
];
const NO_OPERAND = String.raw`\s*(?:[=:?|&,;)\]}]|(?:as|extends|in|instanceof|satisfies)\s)`;

interface Names {
  symbols: string[];
  /** These count anywhere. A skeleton could lose one with `/` or `<`, and few comments have one beyond ASCII. */
  symbolsInText: string[];
  /** A word, in either case, after an operand or before one. */
  wordInUse: RegExp;
  /** Nearly a word, between two operands. */
  misspelling: RegExp;
}

const namesByRegistry = new WeakMap<Registry, Names>();

/** False only for a file that has neither our syntax nor a slip in it that we explain. Loads no Babel. */
export function mayBeOurs({ code, filename, config }: Source): boolean {
  if (MARKS.some((mark) => code.includes(mark))) return true;
  let names: Names;
  try {
    names = namesIn(loadConfig({ config, filename }).registry);
  } catch (error) {
    // Whether a broken config matters to this file is for the parser to say.
    if (error instanceof ConfigError) return true;
    throw error;
  }
  if (names.symbolsInText.some((symbol) => code.includes(symbol))) return true;
  const skeleton = skeletonOf(code, hasJsx(filename));
  if (skeleton === undefined || SIGNS.some((sign) => sign.test(skeleton))) return true;
  if (names.symbols.some((symbol) => skeleton.includes(symbol))) return true;
  if (names.misspelling.test(skeleton)) return true;
  if (!names.wordInUse.test(skeleton)) return false;
  return !TYPESCRIPT_FILE.test(filename) || names.wordInUse.test(withoutPredicates(skeleton));
}

function namesIn(registry: Registry): Names {
  const known = namesByRegistry.get(registry);
  if (known) return known;
  const all = [...registry.entries.values()]
    .filter(({ kind, name }) => kind === "operator" && !SPACED_NAMES.includes(name))
    .map(({ name }) => name);
  const symbols = all.filter((name) => !isWord(name));
  const words = all.filter(isWord);
  const word = `(?:${[...words, "not"].map(escaped).join("|")})`;
  const slips = words.filter(({ length }) => length > 2).flatMap(slipsOf);
  const slip = `(?:${slips.join("|")})`;
  const longest = Math.max(1, ...words.map(({ length }) => length));
  const inUse = String.raw`(?<=${OPERAND_END}\s*${word})|(?=\s*[\w$"'])`;
  const names = {
    symbols,
    symbolsInText: symbols.filter((symbol) => /[/<]|[^ -~]/.test(symbol)),
    misspelling: new RegExp(
      String.raw`(?<![\w$])(?=[\w$]{2,${longest + 1}}[ \t])${slip}(?=[ \t])(?!${NO_OPERAND})(?<=${OPERAND_END}[^\S\n]*${slip})`,
    ),
    wordInUse: new RegExp(
      String.raw`${word}(?![\w$])(?<=(?<![\w$]|${REEXPORT})${word})(?:${inUse})`,
      "i",
    ),
  };
  namesByRegistry.set(registry, names);
  return names;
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

function escaped(word: string): string {
  return word.replaceAll("$", "\\$&");
}
