import type { types as t } from "@babel/core";
import { literalValue, staticName } from "./directives.ts";
import { MACRO } from "./package-names.ts";

/** A local name for something that the macro exports. */
export interface MacroBinding {
  local: string;
  /** `*` for a namespace import, and `module` for the whole result of `require`. */
  imported: string;
  /** The import specifier, the pattern's property, or the declarator. */
  node: t.Node;
}

/** What an `import` of the macro, or a declarator that requires it, binds. */
export function macroBindings(node: t.Node): MacroBinding[] | undefined {
  if (node.type === "ImportDeclaration") {
    if (node.source.value !== MACRO || isTypeOnly(node)) return undefined;
    return node.specifiers
      .filter((specifier) => !isTypeOnly(specifier))
      .map((specifier) => ({
        local: specifier.local.name,
        imported: nameOf(specifier),
        node: specifier,
      }));
  }
  if (node.type !== "VariableDeclarator" || !requiresMacro(node.init)) return undefined;
  if (node.id.type === "Identifier") return [{ local: node.id.name, imported: "module", node }];
  if (node.id.type !== "ObjectPattern") return undefined;
  return node.id.properties.flatMap((property) =>
    "value" in property && !property.computed && property.value.type === "Identifier"
      ? { local: property.value.name, imported: staticName(property.key), node: property }
      : [],
  );
}

/** The export that a binding stands for when it is used as a function or an operator. */
export function exportCalledBy(imported: string): string {
  return imported === "default" || imported === "module" ? "equ" : imported;
}

function nameOf(specifier: t.ImportDeclaration["specifiers"][number]): string {
  if (specifier.type === "ImportSpecifier") return staticName(specifier.imported);
  return specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
}

function isTypeOnly(node: t.Node): boolean {
  return "importKind" in node && (node.importKind === "type" || node.importKind === "typeof");
}

function requiresMacro(node: t.Node | null | undefined): boolean {
  return (
    node?.type === "CallExpression" &&
    node.callee.type === "Identifier" &&
    node.callee.name === "require" &&
    literalValue(node.arguments[0]) === MACRO
  );
}
