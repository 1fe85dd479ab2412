import type { types as t } from "@babel/core";
import type { Directive } from "../operators/directives.ts";
import type { OperatorSpecifier } from "../operators/imports.ts";
import type { Operator } from "../operators/operator.ts";
import { spanning } from "./tree.ts";

// Each of these statements rides on the plain one that has the same imports and exports, with links for names.

/** `import infix { … } from`, or `export infix { … } from`. */
export type OperatorImport =
  t.ImportDeclaration | (t.ExportNamedDeclaration & { source: t.StringLiteral });

export interface ImportedOperator extends OperatorSpecifier {
  operator: Operator;
  /** The link under which the other module exports it. */
  link: string;
  /** The link for its name here. */
  localLink: string;
}

export function writeOperatorImport(node: OperatorImport, operators: ImportedOperator[]): void {
  node.extra = { ...node.extra, operators };
  node.specifiers = operators.map(({ link, localLink, loc }) => {
    const position = { start: loc.start.index, end: loc.end.index, loc: loc as t.SourceLocation };
    const [there, here] = [link, localLink].map((name) => ({
      type: "Identifier",
      name,
      ...position,
    }));
    return node.type === "ImportDeclaration"
      ? { type: "ImportSpecifier", imported: there, local: here, importKind: "value", ...position }
      : { type: "ExportSpecifier", local: there, exported: here, exportKind: "value", ...position };
  }) as never;
}

export function readOperatorImport(node: t.Node): ImportedOperator[] | undefined {
  return node.extra?.operators as ImportedOperator[] | undefined;
}

/** `export infix(…)` is `export const LINK = LINK(…)`: the callee is no use of a variable `infix`. */
export function writeOperatorExport(
  node: t.ExportNamedDeclaration,
  call: t.CallExpression,
  link: string,
): void {
  const id = Object.assign(call.callee as t.Identifier, { name: link });
  const position = spanning([call]);
  const declarator: t.VariableDeclarator = {
    type: "VariableDeclarator",
    id: { ...id },
    init: call,
    ...position,
  };
  const declaration = {
    type: "VariableDeclaration",
    kind: "const",
    declarations: [declarator],
    ...position,
  };
  Object.assign(node, { declaration, specifiers: [], source: null, exportKind: "value" });
  node.extra = { ...node.extra, link };
}

export function readOperatorExport(node: t.Node): (Directive & { link: string }) | undefined {
  const link = node.extra?.link as string | undefined;
  if (!link) return undefined;
  const { declarations } = (node as t.ExportNamedDeclaration).declaration as t.VariableDeclaration;
  return {
    kind: "declare",
    call: declarations[0]?.init as t.CallExpression,
    isExported: true,
    link,
  };
}
