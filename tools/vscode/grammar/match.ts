import {
  between,
  CONTROL,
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

const STRING = raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const HEAD = [1, 2, 3, 4].reduce(
  (inner) => raw`\((?>${STRING}|[^()]|${inner})*\)`,
  raw`\([^()]*\)`,
);

/** Where a method may start with no white space before it, a space after the name, or an arm, tells them apart. */
const KEYWORD = raw`${WORD_START}(?=match\s*\()(?<!\b(?:extends|function|new|async|get|set|static)\s+)(?<!\*\s?)(?:(?<=[^{},;])|(?=match\s|match${HEAD}\s*\{\s*${oneOf("case default")}))(match)`;

export const MATCH = { include: "#match" };

/** The grammar's repository: `match`, and the rules that refer to themselves. */
export function matchRules(stock: Stock): Record<string, Rule> {
  const [comment, expression, pattern] = [
    stock("comment"),
    stock("expression"),
    { include: "#pattern" },
  ];
  const naming = {
    match: raw`${WORD_START}(?:(as)\s+)?(const|let)\s+(${WORD})`,
    captures: groups("keyword.control.as", "storage.type", "variable.other.constant"),
  };
  const operator = {
    match: raw`(:)\s*((?:not\s+)?[^\s()]+(?:\s+not)?)(?=\s*(?:\)|$|/[/*]))`,
    captures: groups("punctuation.separator.match", OPERATOR),
  };
  const value = {
    begin: "(=>)",
    beginCaptures: groups("storage.type.function.arrow"),
    end: "(?=[,}])",
    patterns: [
      { name: "keyword.control.trycatch", match: WORD_START + oneOf("throw") },
      expression,
    ],
  };
  const guard = {
    begin: `(${oneOf("if")})`,
    beginCaptures: groups(CONTROL),
    end: raw`(?<=\))|(?=[^\s(/])`,
    patterns: [comment, between("()", [expression])],
  };
  const head = between("()", [operator, naming, expression]);
  const arms = between("{}", [
    comment,
    { name: CONTROL, match: oneOf("case default") },
    guard,
    between("()", [pattern]),
    value,
    between("{}", [stock("statements")]),
    stock("punctuation-comma"),
  ]);
  const match = (lookahead: string, name: string): Rule => ({
    begin: raw`${KEYWORD}(?=\s*${lookahead})`,
    beginCaptures: groups(name),
    end: raw`(?<=\})|(?<=\))(?!\s*\{)`,
    patterns: [head, arms],
  });
  const key = { name: "meta.object-literal.key", match: raw`${WORD}\s*:` };

  return {
    // A head that goes on in the next line may yet prove to be a call, so its `match` is coloured as one.
    match: {
      patterns: [
        match(raw`${HEAD}\s*\{`, CONTROL),
        match(raw`(?!${HEAD})\(`, "entity.name.function"),
      ],
    },
    pattern: {
      patterns: [
        naming,
        { name: "variable.language.wildcard", match: raw`${WORD_START}_${WORD_END}(?![.(])` },
        { match: raw`(?<=\s)(or)(?:\s+|$)`, captures: groups(OPERATOR) },
        between("[]", [pattern]),
        between("{}", [key, pattern]),
        expression,
      ],
    },
  };
}
