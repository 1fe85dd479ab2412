import type { Doc } from "prettier";
import { parsers } from "prettier/plugins/babel";
import type { Span } from "../../plugin/compiler.ts";

/** A node of Prettier's tree. Its fields depend on the parser and on Prettier's version. */
export interface Node {
  type: string;
  infix?: Role;
  [field: string]: unknown;
}

/**
 * What a node stands for. Our syntax rides on standard node types, so that Prettier lays out the
 * code around it as it would around those.
 */
export type Role =
  | LinkRole
  | { kind: "parentheses" }
  | { kind: "section"; text: string }
  /** One operator of `import infix { … }`. */
  | { kind: "specifier"; text: string }
  /** The right operand of `===u`, with any parentheses of its own. */
  | { kind: "spacedOperand"; hasParentheses: boolean }
  | { kind: "match" | "arm" | "matchValue" | "valueArm" }
  /** `pattern as const name`. */
  | { kind: "named"; after: string }
  | { kind: "result"; before: string }
  /** The head of a `match`, or a label: an expression between two fixed texts. */
  | { kind: "head" | "label"; before: string; operator?: string };

/** One operator of a run. */
export interface LinkRole {
  kind: "link";
  text: string;
  /** The side of the operator on which a line may end, where that is not a matter of taste. */
  breaks: "before" | "after" | undefined;
}

export interface Operation extends Node {
  left: Node;
  operator: Doc;
  right: Node;
}

export function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null | undefined)?.type === "string";
}

export function createNode<Fields extends Partial<Node>>(
  type: string,
  { start, end }: Span,
  fields: Fields,
): Node & Fields {
  return { type, range: [start, end], ...fields };
}

export function rangeOf(node: Node): Span {
  return { start: parsers.babel.locStart(node), end: parsers.babel.locEnd(node) };
}

/** The first statement that Prettier prints. */
export function firstStatementOf(block: Node): Node | undefined {
  return (block.body as Node[]).find(({ type }) => type !== "EmptyStatement");
}
