import { JAVASCRIPT_RANKS } from "./precedence.ts";

const WORD = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;
const SYMBOLS = /^(?:[\p{S}\p{P}]\p{M}*)+$/u;
const DELIMITER = /[()[\]{},;'"`]/;
const IDENTIFIER_PART = /(?!\p{M})[\p{ID_Continue}$]/u;

export const RESERVED_WORDS = new Set(
  `as await break case catch class const continue debugger default delete do else enum export
  extends false finally for function if implements import in instanceof interface let new not null
  of package private protected public return satisfies static super switch this throw true try
  typeof var void while with yield`.split(/\s+/),
);

const TOKENS = new Set([...JAVASCRIPT_RANKS.keys(), ..."! ~ ++ -- . ... ? ?. : => @ #".split(" ")]);

/** The only names that mix symbols and a letter. The parser asks for white space around them. */
export const SPACED_NAMES: readonly string[] = ["===u", "!==u"];

/**
 * Runs that JavaScript, TypeScript or JSX can spell after an operand: postfix operators, then an
 * infix one (or a line break), then prefix operators, then the first characters of an operand.
 */
const SPELLABLE_RUN = (() => {
  const infix = [...JAVASCRIPT_RANKS.keys(), "?", ":", "?:", "?=", "=>"]
    .filter((token) => !isWord(token))
    .map((token) => token.replace(/./g, "\\$&"))
    .join("|");
  const prefixes = "[-+!~]*";
  const operandStart = String.raw`\.|/.*|<(?:>.*)?|[@#\\]`;
  const continued = String.raw`(?:${infix})${prefixes}(?:${operandStart})?|\?\.[#<\\]?|\.[#\\]`;
  const annotation = String.raw`\??:(?:\|&?|&)[-<]?`;
  const nextStatement = String.raw`(?:[!~]|\+\+|--)${prefixes}(?:${operandStart})?`;
  return new RegExp(String.raw`^!*(?:\+\+|--)?(?:${continued}|${annotation}|${nextStatement})?$`);
})();

export function isWord(name: string): boolean {
  return WORD.test(name);
}

/** Why `name` cannot name a function, or nothing if it can. */
export function faultOfWord(name: string): string | undefined {
  if (!isWord(name)) return "it is not an identifier";
  return RESERVED_WORDS.has(name) ? "it is a reserved word" : undefined;
}

/** Why `name` cannot name an operator, or nothing if it can. */
export function faultOfName(name: string): string | undefined {
  if (SPACED_NAMES.includes(name)) return undefined;
  if (isWord(name)) return faultOfWord(name);
  if (!SYMBOLS.test(name)) return "a name is either an identifier or a run of symbols";
  if (TOKENS.has(name)) return "it is a JavaScript token";
  const delimiter = DELIMITER.exec(name);
  if (delimiter) return `${delimiter[0]} is a JavaScript token that delimits other code`;
  const part = IDENTIFIER_PART.exec(name);
  if (part) return `${part[0]} can be part of an identifier, so a${part[0]}b is one name`;
  if (/\/[/*]|<!--|^-->|^#!/.test(name)) return "it opens a comment";
  if (name.startsWith("=>")) return "it starts with =>, which begins an arrow function's body";
  if (SPELLABLE_RUN.test(name)) return "valid code can already spell it after an operand";
  return undefined;
}
