import { SPACED_NAMES } from "../../operators/names.ts";
import type { OperatorScope, Spelling } from "../../operators/scope.ts";
import { hasLineBreak, matchAt, skipTrivia, wordAt } from "../text.ts";

const NOT_AN_OPERAND = new Set(
  `as break case catch const continue debugger default do else enum export extends finally for if
  in instanceof let return satisfies switch throw try var while with`.split(/\s+/),
);
const PREFIX_OPERATOR = /[-+!~](?!=)/y;
const REGEX = String.raw`/(?![\s=*])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+/`;
const OPERAND_START = new RegExp(String.raw`[\d"'\x60([{\\]|\.\d|<[\p{ID_Start}>]|${REGEX}`, "uy");
const SYMBOL_RUN = /[-+*/%<=>!&|^~?.:@#\\]{2,8}/y;
/** In `retrun a + b`, it is not `a` that stands for an operator. */
const SPACE_BEFORE_OPERAND = /[ \t](?:[ \t]|\/\*(?:(?!\*\/).)*\*\/)*(?![-+]\s)/y;
const CONTINUES_A_VARIABLE = /[([`/<]|\+(?!\+)|-(?!-)/y;

/** The operator, on or off, whose name `input` spells at `index`. */
export function spellingAt(
  input: string,
  index: number,
  scope: OperatorScope,
): Spelling | undefined {
  const word = wordAt(input, index);
  if (word) return scope.infixWord(word);
  return scope.symbolAt(input, index) ?? spacedSpellingAt(input, index, scope);
}

/** `===u` or `!==u`, whatever stands around it. */
export function spacedNameAt(input: string, index: number): string | undefined {
  const name = SPACED_NAMES.find((candidate) => input.startsWith(candidate, index));
  return name && wordAt(input, index + name.length - 1) === "u" ? name : undefined;
}

/** `a ===u b` is ours. `a===u`, `a ===u;` and `a ===u && b` compare with a variable. */
function spacedSpellingAt(
  input: string,
  index: number,
  scope: OperatorScope,
): Spelling | undefined {
  const name = spacedNameAt(input, index);
  if (!name) return undefined;
  const end = index + name.length;
  const isSpaced = /\s/.test(input.charAt(index - 1)) && /\s/.test(input.charAt(end));
  return isSpaced && startsOperand(input, skipTrivia(input, end))
    ? scope.operator(name)
    : undefined;
}

/** The word or run of symbols at `index`, if a space and then an operand follow it on its line. */
export function nameBeforeOperand(input: string, index: number): string | undefined {
  const name = wordAt(input, index) ?? matchAt(SYMBOL_RUN, input, index);
  const gap = name && matchAt(SPACE_BEFORE_OPERAND, input, index + name.length);
  return gap && startsOperand(input, index + name.length + gap.length) ? name : undefined;
}

function startsOperand(input: string, index: number): boolean {
  while (matchAt(PREFIX_OPERATOR, input, index)) index = skipTrivia(input, index + 1);
  const word = wordAt(input, index);
  return word ? !NOT_AN_OPERAND.has(word) : matchAt(OPERAND_START, input, index) !== undefined;
}

/** Whether what follows `end` could also follow a variable, as in `u -1` and `u (b)`. */
export function couldFollowVariable(input: string, end: number): boolean {
  const next = skipTrivia(input, end);
  return hasLineBreak(input, end, next) || matchAt(CONTINUES_A_VARIABLE, input, next) !== undefined;
}

const IN_PARENTHESES = /[ \t]*(?:[=!]==u|[^\s\w$()]+)[ \t]*(?=\))/y;
const SYMBOLS = /(?:(?![()[\]{},;'"`$]|\p{ID_Continue}|\/[/*])[\p{S}\p{P}]\p{M}*)+/uy;

/** The run of symbols at `index`, whether or not it is an operator yet. */
export function symbolsAt(input: string, index: number): string | undefined {
  return spacedNameAt(input, index) ?? matchAt(SYMBOLS, input, index);
}

/** Whether the dot at `index` has a field's name after it, as the second in `1..toFixed()` has. */
export function isMemberAt(input: string, index: number): boolean {
  return /^[\p{ID_Start}$_#\\]/u.test(input.slice(skipTrivia(input, index + 1)));
}

/** The name in `(⊕)`, given the index of the `(`. `(/%/)` and `(<></>)` are plain code. */
export function sectionAt(input: string, index: number): string | undefined {
  const inside = matchAt(IN_PARENTHESES, input, index + 1)?.trim();
  return inside && !/^\/.+\/$|^<><\/>$/.test(inside) ? inside : undefined;
}
