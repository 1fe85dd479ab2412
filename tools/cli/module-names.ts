import { readFileSync } from "node:fs";
import type { types as t } from "@babel/core";
import { babelTypes, parseSource } from "../../plugin/compiler.ts";

const QUOTED_PATH = /(?<=["'`])[.#][^"'`\n]*(?=["'`])/g;

/** The specifiers of all that a file loads by a fixed name, types and workers included. */
export function moduleNamesIn(filename: string): string[] {
  const code = readFileSync(filename, "utf8");
  const { file } = parseSource({ code, filename }, { attachComment: false });
  // A file that does not parse today still needs its imports tomorrow.
  if (!file) return code.match(QUOTED_PATH) ?? [];
  const names: string[] = [];
  babelTypes().traverseFast(file, (node) => {
    const name = nameLoadedBy(node);
    if (name) names.push(name);
  });
  return names;
}

function nameLoadedBy(node: t.Node): string | undefined {
  const t = babelTypes();
  if ("source" in node) return textOf(node.source);
  if (t.isTSExternalModuleReference(node)) return textOf(node.expression);
  if (t.isTSImportType(node)) return textOf(node.argument);
  if (t.isNewExpression(node) && t.isIdentifier(node.callee, { name: "URL" })) {
    const [path, base] = node.arguments;
    const isBesideFile = t.isMemberExpression(base) && t.isMetaProperty(base.object);
    return isBesideFile ? textOf(path)?.replace(/^(?![./])/, "./") : undefined;
  }
  if (!t.isCallExpression(node)) return undefined;
  const { callee } = node;
  const loader = t.isMemberExpression(callee) ? callee.object : callee;
  const isLoad =
    t.isImport(loader) || t.isMetaProperty(loader) || t.isIdentifier(loader, { name: "require" });
  return isLoad ? textOf(node.arguments[0]) : undefined;
}

function textOf(node: t.Node | null | undefined): string | undefined {
  const t = babelTypes();
  if (t.isStringLiteral(node)) return node.value;
  const isFixed = t.isTemplateLiteral(node) && node.expressions.length === 0;
  return isFixed ? node.quasis[0]?.value.cooked : undefined;
}
