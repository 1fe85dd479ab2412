import {
  between,
  groups,
  oneOf,
  OPERATOR,
  raw,
  WORD,
  WORD_END,
  WORD_START,
  type Rule,
  type Stock,
} from "./rules.ts";

// A grammar cannot know which operators a file has. But plain code never has a name between two
// operands on one line, so such a name is taken for an operator.

/** The words that plain code may put before a name, in JavaScript, TypeScript or Flow. */
const RESERVED = `as async await break case catch class const continue default delete do else enum export
  extends finally for from function if implements import in instanceof interface let new of private
  protected public return satisfies static switch throw try typeof using var void while with yield`;
const CONTEXTUAL = `abstract accessor assert asserts component declare defer get hook infer keyof mixins module
  namespace opaque out override proto readonly renders set source type unique`;
const KEYWORD = oneOf(`${RESERVED} ${CONTEXTUAL}`);
const BUILT_IN = oneOf("equ eqv elem is");

const PARENTHESES = raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
/** A statement follows the head of an `if` or a loop, and a member follows a decorator. */
const NOT_AFTER_HEAD = raw`(?<!\b(?:if|for|await|while|with)\s*${PARENTHESES}\s+)(?<!@[$_[:alnum:].]+(?:${PARENTHESES})?\s+)`;

function after(lastCharacters: string, unlessWord: string): string {
  const words = unlessWord.trim().split(/\s+/).join("|");
  return raw`(?<=[$_[:alnum:]${lastCharacters}]!?\s)(?<!(?:^|[^$_[:alnum:].#])(?:${words})\s)`;
}

/** An operand that could not instead continue a name, as `(` and `[` could. */
const CLEAR_OPERAND = raw`["'\d]|(?!${oneOf("as extends from implements in instanceof of satisfies")})${WORD}`;
const ANY_OPERAND = raw`${CLEAR_OPERAND}|[(\[{\x60]|[-+!~/<][^\s=]|$`;

function wordOperator(before: string, name: string, operand: string, stock: Stock): Rule {
  const operator = raw`(?:not\s+)?(?:is\s+not${WORD_END}|${name})`;
  return {
    // The white space is taken so that `/` starts a RegExp, and a bare operand so that it is not the next operator.
    match: raw`(?<=\s)(?=${operator}(?:\s+(?:${operand})|$))${before}${NOT_AFTER_HEAD}(${operator})\s*((?!${oneOf(RESERVED)})${WORD}(?=\s+${WORD}))?`,
    captures: { 1: { name: OPERATOR }, 2: { patterns: [stock("expression")] } },
  };
}

const OUTSIDE_ASCII = raw`(?![\x00-\x7F·・℘℮])[\p{S}\p{P}]\p{M}*`;

export function operatorRules(stock: Stock): Rule[] {
  const anyName = `(?!${KEYWORD})${WORD}${WORD_END}`;
  const [closed, quoted] = [raw`\])}"'\x60`, raw`\]"'\x60`];
  return [
    wordOperator(after(closed, RESERVED), BUILT_IN, CLEAR_OPERAND, stock),
    wordOperator(after(`${quoted})`, RESERVED + " " + CONTEXTUAL), BUILT_IN, ANY_OPERAND, stock),
    wordOperator(after(closed, RESERVED + " " + CONTEXTUAL), anyName, CLEAR_OPERAND, stock),
    wordOperator(after(quoted, RESERVED + " " + CONTEXTUAL), anyName, ANY_OPERAND, stock),
    { name: OPERATOR, match: raw`(?:\bnot\s+)?(?<=\s)[=!]==u(?=\s+(?:${CLEAR_OPERAND}|[-+(\[\x60]\S))` },
    { name: OPERATOR, match: raw`(?:\bnot\s+)?(?:${OUTSIDE_ASCII})+=?` },
    { name: OPERATOR, match: raw`\|>|<=>|(?<!\.)\.\.[<=]` },
  ];
}

/** `import infix { … } from`, `export infix { … } from` and `export infix(…)`. */
export function moduleRules(stock: Stock): Rule[] {
  const keywords = (first: string): Record<number, Rule> =>
    groups(`keyword.control.${first}`, "keyword.control.infix");
  const name = { name: OPERATOR, match: raw`[^\s,(){}]+` };
  const common = [stock("comment"), stock("punctuation-comma")];
  const options = between("()", [...common, { name: "support.constant.infix", match: WORD }, name]);
  const renaming = { name: "keyword.control.as", match: oneOf("as") };
  const lists = ["import", "export"].map((first) => ({
    name: `meta.${first}.infix meta.operator-list`,
    begin: raw`${WORD_START}(${first})\s+(infix)(?=\s*\{)`,
    beginCaptures: keywords(first),
    end: raw`(?<=\})(?:\s*(from)${WORD_END})?`,
    endCaptures: groups("keyword.control.from"),
    patterns: [between("{}", [...common, options, renaming, name])],
  }));
  return [
    ...lists,
    { match: raw`${WORD_START}(export)\s+(infix)(?=\s*[(<])`, captures: keywords("export") },
  ];
}
