import { doc, util, type Doc } from "prettier";
import { firstStatementOf, rangeOf, type Node } from "./nodes.ts";
import type { Print } from "./printer.ts";

const { dedent, group, hardline, indent, join, line, softline } = doc.builders;

export function printMatch(match: Node, text: string, print: Print): Doc {
  const [head, arms] = [match.discriminant as Node, match.cases as Node[]];
  if (arms.length === 0 && !head.comments) return [print("discriminant"), "}"];
  const lines = arms.map((_, index): Doc => {
    const previous = arms[index - 1];
    const isSetApart = previous && util.isNextLineEmpty(text, rangeOf(previous).end);
    return [hardline, isSetApart ? hardline : "", print(["cases", index])];
  });
  // The comments after the brace belong to the head, and are indented as the arms are.
  return [indent([print("discriminant"), lines]), hardline, "}"];
}

export function printHead(contents: Doc): Doc {
  return dedent(["match ", inParentheses(contents), " {"]);
}

export function printArm(arm: Node, print: Print): Doc {
  const parts = (arm.consequent as Node[]).map((_, index) => print(["consequent", index]));
  const body = parts.pop() as Doc;
  const labels = parts.length > 0 ? group(join([",", line], parts)) : "default";
  const block = (arm.consequent as Node[]).at(-1) as Node;
  const isEmpty = !block.comments && !firstStatementOf(block);
  return [labels, " ", isEmpty ? "{}" : body];
}

export function printLabel(keywords: string, test: Node, printed: Doc): Doc {
  // A list or an object breaks inside its own brackets, as a sole argument does.
  const hugs = /^(?:Array|Object)Expression$/.test(test.type) && !test.comments;
  return [keywords, " ", hugs ? ["(", printed, ")"] : inParentheses(printed)];
}

function inParentheses(contents: Doc): Doc {
  return group(["(", indent([softline, contents]), softline, ")"]);
}
