import type { types as t } from "@babel/core";

// For work that is done on every node, a table beats a `switch`: that compares the type with each case in turn,
// and the engine optimises it as a whole again whenever a case is taken for the first time.

/** A function for each of some types of node. */
export type ByType<Result, Context = void> = {
  [Type in t.Node["type"]]?: (node: Extract<t.Node, { type: Type }>, context: Context) => Result;
};

/** Gives nothing for a node whose type the table lacks. */
export function dispatch<Result, Context>(
  table: ByType<Result, Context>,
  node: t.Node,
  context: Context,
): Result | undefined {
  const handler = table[node.type] as ((node: t.Node, context: Context) => Result) | undefined;
  return handler?.(node, context);
}
