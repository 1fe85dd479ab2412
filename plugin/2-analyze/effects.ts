import type { types as t } from "@babel/core";
import { isMatch } from "../1-parse/match-tree.ts";
import { usesOf } from "../1-parse/tree.ts";
import { unwrapped } from "../operators/directives.ts";
import type { MacroUses } from "./macro-uses.ts";
import type { Fields } from "./place.ts";

// What evaluating an expression may do, going by the source as it is written.

/** Whether it does no more than read names and call the runtime for constraints. */
export function buildsOnlyConstraints(
  given: t.Node | null,
  runtimeExports: MacroUses["runtimeExports"],
): boolean {
  if (!given) return true;
  const node = unwrapped(given);
  const allDo = (nodes: (t.Node | null)[]): boolean =>
    nodes.every((each) => buildsOnlyConstraints(each, runtimeExports));
  switch (node.type) {
    case "MemberExpression":
      return !node.computed && allDo([node.object]);
    case "UnaryExpression":
      return node.argument.type === "NumericLiteral";
    case "ArrayExpression":
      return allDo(node.elements);
    case "ObjectExpression":
      return allDo(node.properties);
    case "ObjectProperty":
      return !node.computed && allDo([node.value]);
    case "CallExpression":
      return (
        /^(?:[A-Z]|lazy$)/.test(runtimeExports.get(node.callee) ?? "") && allDo(node.arguments)
      );
  }
  return /^(?:Identifier|(?!Template)\w+Literal|(?:Arrow)?FunctionExpression)$/.test(node.type);
}

/** Whether it has a call, an assignment or a pause, after which a field may hold something else. */
export function mayRunCode(types: typeof t, root: t.Node): boolean {
  let mayRun = false;
  types.traverseFast(root, (node) => {
    mayRun ||= /Call|New|Tagged|Assignment|Update|Await|Yield/.test(node.type);
    mayRun ||= types.isUnaryExpression(node, { operator: "delete" });
    mayRun ||= usesOf(node) !== undefined || isMatch(node);
  });
  return mayRun;
}

/** Whether it has an `await` or a `yield` of the function around it. */
export function pauses(types: typeof t, root: t.Node): boolean {
  return outsideFunctions(types, root).some(({ type }) => /^(?:Await|Yield)Expression$/.test(type));
}

export function outsideFunctions(types: typeof t, root: t.Node): t.Node[] {
  const nodes = [root];
  for (const node of nodes) {
    const fields = node as unknown as Fields;
    // A method's computed key belongs to the code around it.
    for (const key of types.isFunction(node) ? ["key"] : (types.VISITOR_KEYS[node.type] ?? []))
      for (const child of [fields[key]].flat()) if (child) nodes.push(child);
  }
  return nodes;
}
