import type { types } from "@babel/core";
import { hoisterOf } from "../../2-analyze/boundary.ts";
import { nodeAt, type Place } from "../../2-analyze/place.ts";
import { propertyName } from "../../operators/directives.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import type { Lowering } from "../core/lowering.ts";

// In CommonJS, in bundles and under test runners, an import cycle leaves a name `undefined` for a
// while. That is a constraint too, so `Shape({ lead: User })` would silently ask for no lead.

/** The import that a guard stands for, or else the node itself. */
export function unguarded(node: types.Node): types.Node {
  if (!node.extra?.isImportGuard) return node;
  return (node as types.CallExpression).arguments[0] as types.Node;
}

/** Whether it guards an import that can be read again. */
export function isLiveGuard(node: types.Node): boolean {
  return unguarded(node) !== node && (node as types.CallExpression).arguments.length > 2;
}

/** Has the runtime watch a part of a constraint, if that is an import. */
export function importGuard(
  { t, file, imports, uses }: Lowering,
  place: Place,
): types.Expression | undefined {
  const [node, { scope }] = [nodeAt(place), place];
  const path = pathOf(node);
  const [root = "", member] = path?.split(".") ?? [];
  const binding = scope.getBinding(root);
  if (!path || !binding || uses.runtimeExports.has(node)) return undefined;
  if (binding.kind !== "import" && !isRequired(binding.declaration.node)) return undefined;
  if (hoisterOf(file, place)) return undefined;
  // What `require` gave out is copied once, and cannot be read again.
  const isLive = binding.kind === "import" || member !== undefined;
  const again = t.arrowFunctionExpression([], t.cloneNode(node as types.Expression, true, true));
  const call = t.callExpression(imports.reference(RUNTIME, "importedConstraint", { scope }), [
    node as types.Expression,
    t.stringLiteral(path),
    ...(isLive ? [again] : []),
  ]);
  call.extra = { isImportGuard: true };
  return call;
}

/** `User` or `models.User`. */
function pathOf(node: types.Node): string | undefined {
  if (node.type === "Identifier") return node.name;
  const member =
    node.type === "MemberExpression" && node.object.type === "Identifier" && propertyName(node);
  return member ? `${pathOf(node.object)}.${member}` : undefined;
}

function isRequired(declaration: types.Node): boolean {
  const value = declaration.type === "VariableDeclarator" ? declaration.init : undefined;
  const call = value?.type === "MemberExpression" ? value.object : value;
  return call?.type === "CallExpression" && pathOf(call.callee) === "require";
}
