import { util } from "prettier";
import { hasLineBreak, skipTrivia } from "../../plugin/compiler.ts";
import { firstStatementOf, rangeOf, type Node, type Operation } from "./nodes.ts";

/** What Prettier knows of a comment when it looks for the node to attach it to. */
export interface CommentContext {
  comment: Node;
  enclosingNode?: Node;
  followingNode?: Node;
  text: string;
  ast: Node;
}

/** Says whether it has attached the comment. */
export type CommentHandler = (context: CommentContext) => boolean;
export type Placement = "ownLine" | "endOfLine" | "remaining";

/** A file's word operators, by the index at which each starts. */
export type WordOperators = Map<number, Operation>;

const wordOperatorsByTree = new WeakMap<Node, WordOperators>();

export function noteWordOperators(root: Node): WordOperators {
  const operators: WordOperators = new Map();
  wordOperatorsByTree.set(root, operators);
  return operators;
}

export function handlerFor(placement: Placement, stock: CommentHandler): CommentHandler {
  return (context) => {
    const { comment, enclosingNode, followingNode } = context;
    const displaced = wordOperatorDisplacedBy(context);
    if (displaced) {
      util.addLeadingComment(displaced.right, comment);
      return true;
    }
    const kind = enclosingNode?.infix?.kind;
    if (enclosingNode && kind === "specifier") {
      util.addLeadingComment(enclosingNode, comment);
      return true;
    }
    if (kind === "arm" && placement !== "remaining" && followingNode?.type === "BlockStatement") {
      moveIntoBlock(followingNode, comment);
      return true;
    }
    // Prettier's rules for a `switch` do not fit the parts of a `match`.
    return (kind === undefined || kind === "link") && stock(context);
  };
}

/** The word operator that a comment of several lines could push to another line than its operand's. */
function wordOperatorDisplacedBy(context: CommentContext): Operation | undefined {
  const { comment, enclosingNode, text, ast } = context;
  const operators = wordOperatorsByTree.get(ast);
  const { start, end } = rangeOf(comment);
  if (!operators || !enclosingNode || !hasLineBreak(text, start, end)) return undefined;
  if (enclosingNode.infix?.kind === "link" && enclosingNode.infix.breaks === "after") {
    const link = enclosingNode as Operation;
    if (rangeOf(link.left).end <= start && end <= rangeOf(link.right).start) return link;
  }
  // Inside parentheses that stay, the comment does no harm.
  if (enclosingNode.type === "ParenthesizedExpression" || "arguments" in enclosingNode) {
    return undefined;
  }
  let next = skipTrivia(text, end);
  while (text[next] === ")") next = skipTrivia(text, next + 1);
  return operators.get(next);
}

/** The brace joins the line of its label, so a comment that stood between them cannot stay. */
function moveIntoBlock(block: Node, comment: Node): void {
  const first = firstStatementOf(block);
  if (first) util.addLeadingComment(first, comment);
  else util.addDanglingComment(block, comment, undefined);
}
