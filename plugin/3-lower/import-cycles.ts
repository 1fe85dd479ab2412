import type { types } from "@babel/core";
import { hoisterOf } from "../2-analyze/boundary.ts";
import { childOf, hasType, type Place } from "../2-analyze/place.ts";
import type { Scope } from "../2-analyze/scope.ts";
import { propertyName } from "../operators/directives.ts";
import { RUNTIME } from "../operators/package-names.ts";
import type { Lowering } from "./lowering.ts";

// In CommonJS, in bundles and under test runners, an import cycle leaves a name `undefined` for a
// while. That is a constraint too, so `Shape({ lead: User })` would silently ask for no lead.

const COMPOSITES = new Set("All Any ArrayOf HashOf Maybe Not Shape Tuple".split(" "));

/** Has the runtime watch each import that is a part of the constraint which this call makes. */
export function guardImports(
  lowering: Lowering,
  call: Place<types.CallExpression>,
  name: string,
): void {
  if (!COMPOSITES.has(name) || hoisterOf(lowering.file, call)) return;
  const { t, editor } = lowering;
  call.node.arguments.forEach((_, index) => {
    const argument = childOf(call, "arguments", index);
    if (name !== "Shape" || !hasType(argument, "ObjectExpression")) {
      const guarded = name !== "Shape" && guard(lowering, argument.node, call.scope);
      return guarded && editor.replace(argument, guarded);
    }
    argument.node.properties.forEach((field, at) => {
      const guarded = t.isObjectProperty(field) && guard(lowering, field.value, call.scope);
      if (!guarded) return;
      const place = childOf(argument, "properties", at);
      if (!field.shorthand) editor.replace(childOf(place, "value"), guarded);
      else
        editor.replace(place, t.objectProperty(t.identifier(pathOf(field.key) as string), guarded));
    });
  });
}

/** The import that a guard stands for, or else the node itself. */
export function unguarded(node: types.Node): types.Node {
  if (!node.extra?.isImportGuard) return node;
  return (node as types.CallExpression).arguments[0] as types.Node;
}

function guard(lowering: Lowering, node: types.Node, scope: Scope): types.Expression | undefined {
  const { t, imports, uses } = lowering;
  const path = pathOf(node);
  const [root = "", member] = path?.split(".") ?? [];
  const binding = scope.getBinding(root);
  if (!path || !binding || uses.runtimeExports.has(node)) return undefined;
  if (binding.kind !== "import" && !isRequired(binding.declaration.node)) return undefined;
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
