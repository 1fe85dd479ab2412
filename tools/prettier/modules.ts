import type { types as t } from "@babel/core";
import { ModuleTree, skipTrivia, spanOf, spanOfLoc } from "../../plugin/compiler.ts";
import { createNode, type Node } from "./nodes.ts";
import type { Overlay } from "./overlay.ts";

// Prettier prints a name, and the kind of an import, as whatever text they hold. So it lays out these
// statements itself.

export function isOperatorStatement(node: t.Node): boolean {
  return Boolean(ModuleTree.readOperatorImport(node) ?? ModuleTree.readOperatorExport(node));
}

/** `import infix { ⋅, ⊕ }` as `import { $1_0, $1_1 }`, and `export infix(…)` as `$1(…)`. */
export function disguiseOperatorStatement(
  overlay: Overlay,
  code: string,
  node: t.Node,
  name: string,
): void {
  const { start } = spanOf(node);
  const word = skipTrivia(code, start + "import".length);
  const operators = ModuleTree.readOperatorImport(node);
  overlay.blank({ start: operators ? word : start, end: word + "infix".length });
  if (!operators) return overlay.insert(start, name);
  operators.forEach(({ loc }, index) => {
    overlay.blank(spanOfLoc(loc));
    overlay.insert(loc.start.index, `${name}_${index}`);
  });
}

export function restoreOperatorImport(original: t.Node, node: Node): Node {
  const specifiers = (ModuleTree.readOperatorImport(original) ?? []).map((operator) => {
    const span = spanOfLoc(operator.loc);
    const infix = { kind: "specifier", text: textOf(operator) } as const;
    // They take no room, so that a comment among the options is the specifier's own.
    const id = (): Node => createNode("Identifier", { ...span, end: span.start }, { name: "_" });
    return node.type === "ImportDeclaration"
      ? createNode("ImportSpecifier", span, { infix, imported: id(), local: id() })
      : createNode("ExportSpecifier", span, { infix, local: id(), exported: id() });
  });
  const kind = node.type === "ImportDeclaration" ? "importKind" : "exportKind";
  return Object.assign(node, { specifiers, [kind]: "infix" });
}

function textOf({ name, options = {}, local }: ModuleTree.ImportedOperator): string {
  const words = Object.entries(options).map(([field, value]) =>
    field === "lazy" ? field : field.endsWith("Than") ? `${field} ${value}` : value,
  );
  return (
    name +
    (words.length > 0 ? ` (${words.join(", ")})` : "") +
    (local === name ? "" : ` as ${local}`)
  );
}
