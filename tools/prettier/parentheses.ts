import { Rank, type Operator, type Span } from "../../plugin/compiler.ts";
import { createNode, isNode, rangeOf, type Node, type Operation } from "./nodes.ts";
import { verdictOnOperand, verdictOnOperation, type Joint } from "./verdicts.ts";

/** Prettier takes any binary expression to be safe in these, and the loosest of ours are not. */
const ASSIGNMENT_LEVEL_FIELDS: Record<string, string[]> = {
  AssignmentExpression: ["right"],
  AssignmentPattern: ["right"],
  ConditionalExpression: ["test", "consequent", "alternate"],
  YieldExpression: ["argument"],
};

/**
 * Prettier drops all parentheses and adds those that its table of operators asks for. Where one of
 * ours meets another operator the table has no answer, so there the parentheses are nodes.
 */
export class Grouping {
  private readonly code: string;
  private readonly joints = new Map<Node, Joint>();
  private readonly outerSpans = new Map<Node, Span>();

  constructor(code: string) {
    this.code = code;
  }

  noteOperator(link: Operation, { level: { rank }, assoc }: Operator): void {
    const isLogical = link.type === "LogicalExpression";
    this.joints.set(link, { text: String(link.operator), rank, assoc, isLogical });
  }

  /** Notes how far a node reaches with the parentheses that its author wrote. */
  noteSpan(node: Node, span: Span): void {
    this.outerSpans.set(node, span);
  }

  /** Puts in the parentheses around the runs that are children of one of JavaScript's nodes. */
  encloseRunsIn(parent: Node): void {
    for (const side of this.jointOf(parent) ? (["left", "right"] as const) : []) {
      const operation = parent as Operation;
      if (this.joints.has(operation[side])) operation[side] = this.operand(operation, side);
    }
    for (const field of ASSIGNMENT_LEVEL_FIELDS[parent.type] ?? []) {
      const child = parent[field];
      if (!isNode(child) || !this.isWrittenEnclosed(child)) continue;
      const isLoose = (this.joints.get(child)?.rank ?? Infinity) < Rank.OR_RANK;
      if (isLoose) parent[field] = this.enclose(child);
    }
  }

  /** What stands for an operand of `parent`, where at least one of the two is ours. */
  operand(parent: Operation, side: "left" | "right"): Node {
    const child = parent[side];
    const [outer, inner] = [this.jointOf(parent) as Joint, this.jointOf(child)];
    const { start, end } = rangeOf(child);
    const verdict = inner
      ? verdictOnOperation(outer, inner, side)
      : verdictOnOperand(outer, { type: child.type, text: this.code.slice(start, end) });
    if (verdict === "needed" || (verdict === "asWritten" && this.isWrittenEnclosed(child))) {
      return this.enclose(child);
    }
    // Prettier puts all operators that it does not know on one level. It looks through this node
    // for what a statement starts with, but not for an operator.
    const isOtherLevel = parent.infix && this.joints.has(child) && inner?.rank !== outer.rank;
    if (!isOtherLevel) return child;
    return createNode("ChainExpression", rangeOf(child), { expression: child });
  }

  private jointOf(node: Node): Joint | undefined {
    const isLogical = node.type === "LogicalExpression";
    if (!isLogical && node.type !== "BinaryExpression") return undefined;
    const text = node.operator as string;
    const rank = Rank.JAVASCRIPT_RANKS.get(text);
    if (rank === undefined) return this.joints.get(node);
    return { text, rank, assoc: Rank.javascriptAssociativity(rank), isLogical };
  }

  private isWrittenEnclosed(node: Node): boolean {
    return (this.outerSpans.get(node)?.start ?? Infinity) < rangeOf(node).start;
  }

  private enclose(expression: Node): Node {
    const span = this.outerSpans.get(expression) ?? rangeOf(expression);
    const infix = { kind: "parentheses" } as const;
    return createNode("ParenthesizedExpression", span, { infix, expression });
  }
}
