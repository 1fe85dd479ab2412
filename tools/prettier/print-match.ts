import { doc, util, type Doc } from "prettier";
import { firstStatementOf, rangeOf, type Node } from "./nodes.ts";
import type { Print } from "./printer.ts";

const { dedent, group, hardline, indent, line, softline } = doc.builders;

const HUGGING_VALUE =
  /^(?:(?:Array|Object|Do|Function|ArrowFunction|TaggedTemplate)Expression|TemplateLiteral|ThrowStatement)$/;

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
  const { labels, body, bodyNode } = printParts(arm, print);
  const isEmpty = !bodyNode.comments && !firstStatementOf(bodyNode);
  return [labels, " ", isEmpty ? "{}" : body];
}

/** A value is laid out as the body of an arrow function is. */
export function printValueArm(arm: Node, print: Print): Doc {
  const { labels, body, bodyNode } = printParts(arm, print);
  const hugs = HUGGING_VALUE.test(bodyNode.type) && !bodyNode.comments;
  return [labels, " =>", hugs ? [" ", body] : group(indent([line, body])), ","];
}

function printParts(arm: Node, print: Print): { labels: Doc; body: Doc; bodyNode: Node } {
  const nodes = arm.consequent as Node[];
  const parts = nodes.map((_, index) => print(["consequent", index]));
  const body = parts.pop() as Doc;
  const labels = parts.map((part, index): Doc => {
    const role = nodes[index]?.infix;
    const isCondition = role?.kind === "label" && role.before === "if";
    return isCondition ? [" ", part] : index > 0 ? [",", line, part] : part;
  });
  return {
    labels: labels.length > 0 ? group(labels) : "default",
    body,
    bodyNode: nodes.at(-1) as Node,
  };
}

export function printLabel(keywords: string, test: Node, printed: Doc): Doc {
  // A list or an object breaks inside its own brackets, as a sole argument does.
  const hugs = /^(?:Array|Object)Expression$/.test(test.type) && !test.comments;
  return [keywords, " ", hugs ? ["(", printed, ")"] : inParentheses(printed)];
}

function inParentheses(contents: Doc): Doc {
  return group(["(", indent([softline, contents]), softline, ")"]);
}
