import type { types as t } from "@babel/core";
import {
  hasLineBreak,
  outerSpan,
  SPACED_NAMES,
  spanOf,
  Tree,
  wordAt,
  type Span,
} from "../../plugin/compiler.ts";
import type { WordOperators } from "./comments.ts";
import { wholeRun, type Disguised } from "./disguise.ts";
import { createNode, rangeOf, type LinkRole, type Node, type Operation } from "./nodes.ts";
import type { Grouping } from "./parentheses.ts";

interface Context extends Disguised {
  grouping: Grouping;
  wordOperators: WordOperators;
}

/**
 * A run becomes binary nodes that lean left, whatever its associativity: Prettier prints those side
 * by side, as it does `a + b + c`.
 */
export function restoreRun(original: t.Node, operands: Node[], context: Context): Node {
  const { code, grouping, hasNameU, wordOperators } = context;
  const run = wholeRun(original);
  const spans = run.operands.map((operand) => outerSpan(code, operand));
  const { start } = spanOf(original);
  operands.forEach((operand, index) => grouping.noteSpan(operand, spans[index] as Span));

  if (run.uses[0].assigns) {
    return run.uses.reduceRight(
      (right: Node, use, index) => {
        const span = { start: (spans[index] as Span).start, end: spanOf(original).end };
        const assignment = createNode("AssignmentExpression", span, {
          left: operands[index],
          operator: use.spelling,
          right,
        });
        grouping.encloseRunsIn(assignment);
        return assignment;
      },
      operands.at(-1) as Node,
    );
  }
  return run.uses.reduce((left: Node, use, index) => {
    const [right, span] = [operands[index + 1] as Node, spans[index + 1] as Span];
    const role = roleOf(use, hasNameU);
    const type = use.operator.cls.startsWith("logical") ? "LogicalExpression" : "BinaryExpression";
    // As a list the text prints the same, and Prettier cannot take `|>` for the proposed pipeline.
    const fields = { infix: role, left, operator: [role.text], right };
    const link: Operation = createNode(type, { start, end: span.end }, fields);
    grouping.noteOperator(link, use.operator);
    if (index === 0) link.left = grouping.operand(link, "left");
    link.right = isSpaced(use) ? spacedOperand(right, span) : grouping.operand(link, "right");
    if (role.breaks === "after") wordOperators.set(use.loc.start.index, link);
    // Joining these lines would settle what the compiler asks the author to settle.
    if (role.breaks === "before" && hasLineBreak(code, use.loc.end.index, span.start)) {
      link.prettierIgnore = true;
    }
    return link;
  }, operands[0] as Node);
}

/** A word cannot start a line, and at the end of one `===u` could be a comparison with `u`. */
function roleOf(use: Tree.OperatorUse, hasNameU: boolean): LinkRole {
  const text = Tree.textOf(use);
  const breaks = wordAt(text, 0) ? "after" : isSpaced(use) && hasNameU ? "before" : undefined;
  return { kind: "link", text, breaks };
}

function isSpaced({ spelling }: Tree.OperatorUse): boolean {
  return SPACED_NAMES.includes(spelling);
}

function spacedOperand(expression: Node, span: Span): Node {
  const hasParentheses = span.start < rangeOf(expression).start;
  const infix = { kind: "spacedOperand", hasParentheses } as const;
  return createNode("ParenthesizedExpression", span, { infix, expression });
}
