import type { types as t } from "@babel/core";
import { babelTypes, parseSource, type Source } from "../../../plugin/compiler.ts";
import { cachedFor } from "./cached.ts";

/** A name that another module exports. */
export type Link = [specifier: string, name: string];

/** The names that go into and out of a module. */
export interface Links {
  /** Each export is a type, a value, or whatever another module says. */
  exports: [name: string, meaning: "type" | "value" | Link][];
  /** The specifiers of `export *`. */
  stars: string[];
  imports: Link[];
}

export function linksOf(source: Source): Links {
  return cachedFor(source, ["links"], () => {
    const body = parseSource(source, { attachComment: false }).file?.program.body ?? [];
    const imports = importsIn(body);
    const meanings = new Map<string, "type" | "value" | Link>(imports);
    for (const statement of body) {
      const declaration = "declaration" in statement ? statement.declaration : statement;
      for (const [name, kind] of declaredBy(declaration))
        if (kind === "value" || !meanings.has(name)) meanings.set(name, kind);
    }
    return {
      exports: body.flatMap((statement) => exportsOf(statement, meanings)),
      stars: body.flatMap((node) =>
        node.type === "ExportAllDeclaration" ? node.source.value : [],
      ),
      imports: [...imports.values()].filter((meaning) => meaning !== "type"),
    };
  });
}

/** By local name. */
export function importsIn(body: t.Statement[]): Map<string, Link | "type"> {
  const imports = new Map<string, Link | "type">();
  for (const statement of body) {
    if (statement.type !== "ImportDeclaration") continue;
    for (const specifier of statement.specifiers) {
      if (specifier.type === "ImportNamespaceSpecifier") continue;
      const isNamed = specifier.type === "ImportSpecifier";
      const isType =
        statement.importKind === "type" || (isNamed && specifier.importKind === "type");
      const name = isNamed ? nameOf(specifier.imported) : "default";
      imports.set(specifier.local.name, isType ? "type" : [statement.source.value, name]);
    }
  }
  return imports;
}

export function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

function exportsOf(
  node: t.Statement,
  meanings: Map<string, "type" | "value" | Link>,
): Links["exports"] {
  if (node.type === "ExportDefaultDeclaration") {
    const { declaration } = node;
    if (declaration.type === "Identifier")
      return [["default", meanings.get(declaration.name) ?? "value"]];
    return [["default", isType(declaration) ? "type" : "value"]];
  }
  if (node.type !== "ExportNamedDeclaration") return [];
  if (node.declaration) return declaredBy(node.declaration);
  return node.specifiers.map((specifier) => {
    const name = nameOf(specifier.exported);
    if (specifier.type !== "ExportSpecifier") return [name, "value"];
    if (node.exportKind === "type" || specifier.exportKind === "type") return [name, "type"];
    const local = nameOf(specifier.local);
    return [name, node.source ? [node.source.value, local] : (meanings.get(local) ?? "value")];
  });
}

function declaredBy(node: t.Node | null | undefined): [string, "type" | "value"][] {
  if (!node || node.type === "ImportDeclaration" || !babelTypes().isDeclaration(node)) return [];
  const id = "id" in node && node.id?.type === "Identifier" ? node.id : undefined;
  const names = id ? [id.name] : Object.keys(babelTypes().getOuterBindingIdentifiers(node));
  return names.map((name) => [name, isType(node) ? "type" : "value"]);
}

/** A namespace that holds nothing but types counts as a type too. */
function isType(node: t.Node): boolean {
  if (node.type === "ExportNamedDeclaration") return !!node.declaration && isType(node.declaration);
  if (node.type === "TSModuleDeclaration") return !!node.body && isType(node.body);
  if (node.type === "TSModuleBlock") return node.body.every(isType);
  return node.type === "TSInterfaceDeclaration" || node.type === "TSTypeAliasDeclaration";
}
