import type { types as t } from "@babel/core";
import { isModuleSyntax } from "../1-parse/tree.ts";
import { findAbove, hasType, type Place } from "./place.ts";
import type { Scope } from "./scope.ts";

// Three old features declare or assign variables with no declaration or assignment to show for it.

/** A direct `eval` may assign to any variable that it sees, and in sloppy code may declare more. */
export function noteEval(mention: Place): void {
  if (mention.key !== "callee" || !hasType(mention.parent, "CallExpression")) return;
  for (let scope: Scope | undefined = mention.scope; scope; scope = scope.parent)
    scope.exposeVariables();
  if (isSloppy(mention)) mention.scope.varScope.hasUnseenNames = true;
}

/** In sloppy code, `arguments[0]` is another name for the first parameter. */
export function noteArguments(mention: Place): void {
  const inside = findAbove(
    mention,
    ({ key, parent }) =>
      (key === "body" || key === "params") &&
      "params" in (parent as Place).node &&
      !hasType(parent, "ArrowFunctionExpression"),
  );
  if (inside && isSloppy(mention)) inside.scope.exposeVariables();
}

/** In sloppy code, a function in a block is also a `var`, unless a `let` or a parameter has its name. */
export function noteBlockFunction(place: Place<t.FunctionDeclaration>): void {
  const { node, scope } = place;
  if (!node.id || scope === scope.varScope || node.async || node.generator) return;
  if (!isSloppy(place)) return;
  const outer = scope.parent?.getBinding(node.id.name);
  const isOwn = outer?.scope.functionScope === scope.functionScope;
  if (!isOwn || hasType(outer.declaration, "FunctionDeclaration"))
    scope.varScope.declare(node.id.name, "var", place);
}

function isSloppy(start: Place): boolean {
  return !findAbove(
    start,
    ({ node }) =>
      node.type === "ClassBody" ||
      (node.type === "Program" && node.body.some(isModuleSyntax)) ||
      ("directives" in node && node.directives.some(({ value }) => value.value === "use strict")),
  );
}
