import {
  between,
  either,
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
/** These also name variables. */
const CONTEXTUAL = `abstract accessor assert asserts component declare defer get hook infer keyof mixins
  module namespace opaque out override proto readonly renders set source type unique`;
const KEYWORDS = `${RESERVED} ${CONTEXTUAL}`;
const LITERALS = "false null super this true undefined";

const BUILT_IN = oneOf("equ eqv elem is");
const ANY_NAME = `(?!${oneOf(`${KEYWORDS} ${LITERALS}`)})${WORD}${WORD_END}`;

/** An operand that could not instead continue a name, as `(` and `[` could. */
const CLEAR_OPERAND = raw`\s+(?:["'\d]|(?!${oneOf("as extends from implements in instanceof of satisfies")})${WORD})`;
const ANY_OPERAND = raw`${CLEAR_OPERAND}|\s+(?:[(\[{\x60]|[-+!~/<][^\s=])|\s*$`;

const PARENTHESES = raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
/** A statement follows the head of an `if` or a loop, and a member follows a decorator. */
const NOT_AFTER_HEAD =
  raw`(?<!\b(?:if|for|await|while|with)\s*${PARENTHESES}\s)` +
  raw`(?<!@[$_[:alnum:].]+(?:${PARENTHESES})?\s)`;

/** The less that one of the three parts tells, the more the others must. */
const WORD_OPERATORS = [
  { brackets: ")}", notAfter: RESERVED, name: BUILT_IN, operand: CLEAR_OPERAND },
  { brackets: ")", notAfter: KEYWORDS, name: BUILT_IN, operand: ANY_OPERAND },
  { brackets: ")}", notAfter: KEYWORDS, name: ANY_NAME, operand: CLEAR_OPERAND },
  { brackets: "", notAfter: KEYWORDS, name: ANY_NAME, operand: ANY_OPERAND },
].map(({ brackets, notAfter, name, operand }): Rule => {
  const operator = raw`(?:not\s+)?(?:is\s+not${WORD_END}|${name})`;
  const parts = [
    raw`(?<=[$_[:alnum:]\]"'\x60${brackets}]!?\s)(?=${operator}(?:${operand}))`,
    raw`(?<!(?:^|[^$_[:alnum:].#])${either(notAfter)}\s)${NOT_AFTER_HEAD}`,
    // The white space is taken so that `/` starts a RegExp, and a bare operand so that it is no operator.
    raw`(${operator})\s*((?!${oneOf(`${RESERVED} ${LITERALS}`)})${WORD}(?=\s+${WORD}))?`,
  ];
  return { match: parts.join(""), captures: groups(OPERATOR, "variable.other.readwrite") };
});

/** The four that are left out can be part of a name. */
const OUTSIDE_ASCII = raw`(?![\x00-\x7F·・℘℮])[\p{S}\p{P}]\p{M}*`;

const SYMBOL_OPERATORS = [
  raw`(?:\bnot\s+)?(?<=\s)[=!]==u(?=${CLEAR_OPERAND}|\s+[-+(\[\x60]\S)`,
  raw`(?:\bnot\s+)?(?:${OUTSIDE_ASCII})+=?`,
  raw`\|>|<=>|(?<!\.)\.\.[<=]`,
].map((match): Rule => ({ name: OPERATOR, match }));

/** The stock rule for numbers would take the first dot of `0..<n`. */
const RANGE_FROM_NUMBER: Rule = {
  match: raw`${WORD_START}(\d+)(\.\.[<=])`,
  captures: groups("constant.numeric.decimal", OPERATOR),
};

export const OPERATORS: Rule[] = [...WORD_OPERATORS, ...SYMBOL_OPERATORS, RANGE_FROM_NUMBER];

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
