import type { types as t } from "@babel/core";
import { usesOf } from "./tree.ts";

/** `const name` or `pattern as const name`. After a bare `...` it has neither part. */
export interface Naming {
  pattern: t.Expression | undefined;
  id: t.Identifier | undefined;
}

/** A naming is a sequence of its parts. */
export function writeNaming(node: t.SequenceExpression, { pattern, id }: Partial<Naming>): void {
  node.expressions = [pattern, id].filter((part) => part !== undefined);
  node.extra = { ...node.extra, isNaming: true };
}

export function readNaming(node: t.Node): Naming | undefined {
  if (!node.extra?.isNaming) return undefined;
  const { expressions } = node as t.SequenceExpression;
  return { pattern: expressions.at(-2), id: expressions.at(-1) as t.Identifier | undefined };
}

/** Whether it is a run of the `or` of patterns. */
export function isAlternatives(node: t.Node): boolean {
  return usesOf(node)?.[0].operator.implementation.kind === "alternatives";
}
