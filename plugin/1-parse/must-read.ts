import { RESERVED_WORDS } from "../operators/names.ts";
import type { Registry } from "../operators/registry.ts";
import { anyOf, NO_OPERAND, OPERAND_END, signsOf } from "./signs.ts";
import { matchAt } from "./text.ts";

// The places in a file that have to be parsed. Like the signs of our syntax, these patterns read its
// skeleton and accept too much, which costs only time.

/** The labels of a `match` are operands, and a class that is one leads to its parents. */
const NEAR_OPERANDS = /\b(?:case|class)\b/;
/** Plain code that the compiler looks for, or that changes a variable in a way that `ASSIGNMENT` does not see. */
const PLAIN = new RegExp(
  [
    /\b(?:break|jest|require|var|vi|vitest)\b/,
    /\bimport\b(?!\s*[.(])/,
    /\bdefault\s*:/,
    /\bfor\s*(?:await\s*)?\((?!\s*(?:const|let)\s)/,
    /(?:\+\+|--)(?!\s*[;),\]}])/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

const KEYWORDS = [...RESERVED_WORDS].filter((word) => !/^(?:this|null|true|false|not)$/.test(word));
const KEYWORD = String.raw`(?<![\w$.])${anyOf(KEYWORDS)}`;
/** `of` may be a variable, and `as const` ends an operand. */
const AFTER_KEYWORD = String.raw`(?<=${KEYWORD})(?<!\b(?:of|as const))`;
const SYMBOL = String.raw`[-+*/%<=>!&|^~?.:@#]`;
const TOKEN = String.raw`[=!]==?|=>|[-+*/%&|^<]=|(?:&&|\|\||\?\?|\*\*|<<|>+)=?|[?!]:|\+\+|--`;
/** A word or a run of symbols between two operands, which we explain as a misspelt or undeclared operator. */
const UNDECLARED = [
  String.raw`[\w$][ \t](?=[ \t]*[-+!~\w$"([{<./])(?<=${OPERAND_END}(?!${AFTER_KEYWORD})[^\S\n]*(?<![\w$])[\w$]+[ \t])(?<!${KEYWORD}[ \t])(?!${NO_OPERAND})`,
  String.raw`${SYMBOL}{2}[ \t](?<!(?<!${SYMBOL})(?:${TOKEN})[ \t])`,
].map((source) => new RegExp(source, "g"));

/** It captures the name or the closing bracket that ends the target. */
const ASSIGNMENT =
  /(?:(?<!!)=(?![=>])|\+\+|--)(?<=((?<![\w$]|[^.]\.|\b(?:const|let) )[\w$]+|[)\]}])[\s!]*(?:(?:[-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=|\+\+|--))/g;
/** After this, a `=` gives a first value or a default. */
const NO_TARGET = /(?<=\b(?:(?:const|let) (?:[\w$]+: )?|extends ))/y;
const VARIABLE = /(?<![\w$]|[^.]\.)[\w$]+/g;

/** Generated code uses some of these, and so the compiler asks whether the file hides them. */
const GLOBALS = new Set(Object.getOwnPropertyNames(globalThis));

export interface MustRead {
  /** In order. */
  indices: number[];
  /** Whether every assignment to this name is among them. True of the names that the compiler is likely to ask about. */
  isFollowed: (name: string) => boolean;
}

export interface Scanned {
  code: string;
  skeleton: string;
  /** By the index of each bracket, that of its partner. */
  partners: Int32Array;
}

const patternsByRegistry = new WeakMap<Registry, RegExp[]>();

export function findMustRead(scanned: Scanned, registry: Registry): MustRead {
  const { code, skeleton } = scanned;
  const { symbolsLikeText } = signsOf(registry);
  const indices = patternsOf(registry).flatMap((pattern) => indicesOf(pattern, skeleton));
  const nearby = namesOnLinesOf(indices.sort(ascending), skeleton);
  const isFollowed = (name: string): boolean => nearby.has(name) || GLOBALS.has(name);
  const all = indices.concat(
    ...[PLAIN, ...UNDECLARED].map((pattern) => indicesOf(pattern, skeleton)),
    assignmentsTo(isFollowed, scanned),
    symbolsLikeText.length > 0 ? indicesOf(new RegExp(anyOf(symbolsLikeText), "g"), code) : [],
    skeleton.length < code.length ? skeleton.length : [],
  );
  return { indices: all.sort(ascending), isFollowed };
}

function patternsOf(registry: Registry): RegExp[] {
  const known = patternsByRegistry.get(registry);
  if (known) return known;
  const { patterns, wordInUse } = signsOf(registry);
  const all = [...patterns, wordInUse, NEAR_OPERANDS].map(
    (pattern) => new RegExp(pattern, `${pattern.flags}g`),
  );
  patternsByRegistry.set(registry, all);
  return all;
}

function namesOnLinesOf(indices: number[], skeleton: string): Set<string> {
  let lines = "";
  let lineEnd = -1;
  for (const index of indices) {
    if (index < lineEnd) continue;
    lineEnd = skeleton.indexOf("\n", index) + 1 || skeleton.length;
    lines += skeleton.slice(skeleton.lastIndexOf("\n", index) + 1, lineEnd);
  }
  return new Set(lines.match(VARIABLE));
}

function assignmentsTo(isFollowed: MustRead["isFollowed"], scanned: Scanned): number[] {
  const { skeleton, partners } = scanned;
  const indices: number[] = [];
  for (const { 1: end = "", index } of skeleton.matchAll(ASSIGNMENT)) {
    const at = skeleton.lastIndexOf(end, index);
    const start = ")]}".includes(end) ? (partners[at] as number) : at;
    if (matchAt(NO_TARGET, skeleton, start) !== undefined) continue;
    if (skeleton.slice(start, index).match(VARIABLE)?.some(isFollowed)) indices.push(index);
  }
  return indices;
}

function indicesOf(pattern: RegExp, text: string): number[] {
  return Array.from(text.matchAll(pattern), ({ index }) => index);
}

function ascending(a: number, b: number): number {
  return a - b;
}
