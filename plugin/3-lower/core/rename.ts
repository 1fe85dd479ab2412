import type { types } from "@babel/core";
import { hasType } from "../../2-analyze/place.ts";
import type { Binding } from "../../2-analyze/scope.ts";
import type { Lowering } from "./lowering.ts";

/** Gives a variable another name. It must come before the code that uses the variable is lowered. */
export function rename(
  { t, file, editor }: Lowering,
  binding: Binding,
  from: string,
  to: string,
): void {
  for (const place of file.mentionsOf(from)) {
    const { node, key, parent, scope } = place;
    const isTag = node.type === "JSXIdentifier" && key === "name" && /^[a-z]/.test(from);
    if (key === "label" || isTag || scope.getBinding(from) !== binding) continue;
    if (!file.isVariable(place)) continue;
    const renamed =
      node.type === "JSXIdentifier"
        ? t.jsxIdentifier(to)
        : { ...t.cloneNode(node as types.Identifier, true, true), name: to };
    const property =
      hasType(parent, "AssignmentPattern") && key === "left" ? parent.parent : parent;
    if (!hasType(property, "ObjectProperty") || !property.node.shorthand)
      editor.replace(place, renamed);
    else {
      const { value } = property.node;
      const target = renamed as types.Identifier;
      const field = t.isAssignmentPattern(value)
        ? t.assignmentPattern(target, value.right)
        : target;
      editor.replace(property, t.objectProperty(t.identifier(from), field));
    }
  }
}
