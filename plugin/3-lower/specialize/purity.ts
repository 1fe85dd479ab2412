import type { types } from "@babel/core";
import { unwrapped } from "../../operators/directives.ts";
import { unguarded } from "../imports/import-guard.ts";
import type { Lowering } from "../core/lowering.ts";

/** Whether evaluating it does no more than read names and build constraints, so that it may be left out. */
export function isInert(lowering: Lowering, given: types.Node | null): boolean {
  if (!given) return true;
  const node = unguarded(unwrapped(given));
  const areInert = (nodes: (types.Node | null)[]): boolean =>
    nodes.every((each) => isInert(lowering, each));
  switch (node.type) {
    case "MemberExpression":
      return !node.computed && areInert([node.object]);
    case "UnaryExpression":
      return node.argument.type === "NumericLiteral";
    case "ArrayExpression":
      return areInert(node.elements);
    case "ObjectExpression":
      return areInert(node.properties);
    case "ObjectProperty":
      return !node.computed && areInert([node.value]);
    case "CallExpression": {
      const name = lowering.uses.runtimeExports.get(node.callee) ?? "";
      return /^(?:[A-Z]|lazy$)/.test(name) && areInert(node.arguments);
    }
  }
  return /^(?:Identifier|(?!Template)\w+Literal|(?:Arrow)?FunctionExpression)$/.test(node.type);
}

/** Lets a bundler drop it if its value is not used. The mark speaks for one call, so all of it goes into one. */
export function markPure({ t, names }: Lowering, expression: types.Expression): types.Expression {
  // Without a parameter, an early Rolldown inlines the function and loses the mark.
  const parameter = t.identifier(names.next("unused"));
  const call = t.callExpression(t.arrowFunctionExpression([parameter], expression), []);
  call.extra = { isPure: true };
  return t.addComment(call, "leading", " @__PURE__ ");
}
