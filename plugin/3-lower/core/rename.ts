import type { types } from "@babel/core";
import { readNaming } from "../../1-parse/pattern-tree.ts";
import type { Binding } from "../../2-analyze/scope.ts";
import type { Lowering } from "./lowering.ts";

/** Gives a variable another name. It must come before the code that uses the variable is lowered. */
export function rename(
  { t, file, editor }: Lowering,
  binding: Binding,
  from: string,
  to: string,
): void {
  for (const place of file.mentionsOfVariable(from, binding)) {
    const { node, key } = place;
    const isTag = node.type === "JSXIdentifier" && key === "name" && /^[a-z]/.test(from);
    if (
      key === "label" ||
      readNaming(place.parent?.node ?? node)?.id === node ||
      isTag ||
      !file.isVariable(place)
    )
      continue;
    const renamed =
      node.type === "JSXIdentifier"
        ? t.jsxIdentifier(to)
        : { ...t.cloneNode(node as types.Identifier, true, true), name: to };
    editor.replace(place, renamed);
  }
}
