import type { types } from "@babel/core";
import { withChildren } from "../../2-analyze/place.ts";
import { isMember } from "../../2-analyze/references.ts";
import { isLowered } from "../../3-lower/core/editor.ts";
import { fit, type Fragment } from "../text/fragments.ts";
import { print } from "../text/printer.ts";

// Operands as ghosts spell them again.

/** A type guard narrows the owner of its argument only through an optional chain. */
export function withOptionalLink(node: types.Expression): types.Expression {
  if (node.type === "TSNonNullExpression") return withOptionalLink(node.expression);
  const isPublic = isMember(node) && node.property.type !== "PrivateName";
  return isPublic
    ? ({ ...node, type: "OptionalMemberExpression", optional: true } as types.Expression)
    : node;
}

/** `.kind` on a `never` is an error, of type `any`. `["kind"]` is a `never`. */
export function withBrackets(t: typeof types, node: types.Expression): types.Expression {
  if (node.type === "TSNonNullExpression") return withBrackets(t, node.expression);
  if (!isMember(node) || node.computed || node.property.type !== "Identifier") return node;
  return { ...node, computed: true, property: t.stringLiteral(node.property.name) };
}

/** Whether it can be spelled a second time. An operator inside would double its text at each level. */
export function isRepeatable(t: typeof types, root: types.Node): boolean {
  let isPlain = true;
  t.traverseFast(root, (node) => void (isPlain &&= !isLowered(node) && !t.isStatement(node)));
  return isPlain;
}

/** The node on one line, fitted to a place that needs this rank. */
export function spelled(t: typeof types, root: types.Node, rank: number): string {
  const unplaced = (node: types.Node): types.Node => ({
    ...withChildren(t, node, unplaced),
    loc: null,
    extra: { ...node.extra, operator: undefined },
  });
  const fragment: Fragment = print(unplaced(root), { t, code: "", copyOf: () => undefined });
  return fit(fragment, rank).join("");
}
