import { MATCH, matchRules } from "./match.ts";
import { moduleRules, OPERATORS } from "./operators.ts";
import type { Rule, Stock } from "./rules.ts";

/** A TextMate grammar that is injected into a language's own. */
interface Grammar {
  name: string;
  scopeName: string;
  injectTo: string[];
  injectionSelector: string;
  patterns: Rule[];
  repository: Record<string, Rule>;
}

const DEEPEST = 8;

/**
 * Selects what is in none of the `closed` scopes, unless an `open` one has begun since. A selector
 * cannot name the innermost scope, so each depth is spelled out.
 */
function outside(closed: string[], open: string): string {
  const depths = Array.from({ length: DEEPEST + 1 }, (_, depth) => {
    const path = `${open} `.repeat(depth);
    return path + closed.map((scope) => `-(${path}${scope})`).join(" ");
  });
  return `(${depths.join(" | ")})`;
}

const IN_CODE = [
  outside(["comment", "string", "meta.tag"], "meta.embedded"),
  outside(["meta.method.declaration", "meta.definition"], "meta.block"),
  "-meta.type -meta.return.type -meta.interface -meta.import -meta.operator-list",
].join(" ");

function grammarFor(language: string): Grammar {
  const source = `source.${language}`;
  const stock: Stock = (name) => ({ include: `${source}#${name}` });
  // What is injected into `source.js` also reaches `source.js.jsx`.
  const only = language === "js" ? `${source} -source.js.jsx` : source;
  return {
    name: `fp-equal-${language}`,
    scopeName: `fp-equal.${language}`,
    injectTo: [source],
    injectionSelector: `L:${only} ${IN_CODE}`,
    patterns: [MATCH, ...moduleRules(stock), ...OPERATORS],
    repository: matchRules(stock),
  };
}

/**
 * The colours of our syntax, for Shiki and other readers of TextMate grammars.
 *
 * @example
 * await createHighlighter({ langs: ["tsx", ...grammars], themes: ["dark-plus"] });
 */
const grammars: Grammar[] = ["ts", "tsx", "js", "js.jsx"].map(grammarFor);

export default grammars;
