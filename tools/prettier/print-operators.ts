import { doc, type Doc, type ParserOptions } from "prettier";
import { couldFollowVariable } from "../../plugin/compiler.ts";
import { rangeOf, type Node } from "./nodes.ts";

/** Prettier prints a whole run from its last link, with all operators on one side of the breaks. */
export function optionsForLink(last: Node, options: ParserOptions<Node>): ParserOptions<Node> {
  for (let link = last; link.infix?.kind === "link"; link = link.left as Node) {
    const { breaks } = link.infix;
    if (!breaks) continue;
    return { ...options, experimentalOperatorPosition: breaks === "after" ? "end" : "start" };
  }
  return options;
}

/**
 * Whether JavaScript could read `a ===u …` too depends on the operand's first token. An operand that
 * would gain or lose a parenthesis there, as `1..toFixed()` and `(b).c` would, stays as written.
 */
export function printSpacedOperand(node: Node, printed: Doc, options: ParserOptions<Node>): Doc {
  const { start, end } = rangeOf(node);
  const written = options.originalText.slice(start, end);
  const onOneLine = { printWidth: Infinity, tabWidth: options.tabWidth };
  const { formatted } = doc.printer.printDocToString(printed, onOneLine);
  const readsAlike = couldFollowVariable(formatted, 0) === couldFollowVariable(written, 0);
  return readsAlike ? printed : doc.utils.replaceEndOfLine(written);
}
