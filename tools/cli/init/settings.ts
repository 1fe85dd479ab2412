import type { types as t } from "@babel/core";
import { babelTypes, spanOf } from "../../../plugin/compiler.ts";
import { CannotEdit, type ConfigText } from "./config-text.ts";

// Finds a setting in a config without running it. Whatever could be computed is refused.

export function exportedBy({ program: { body }, isJson }: ConfigText): t.Node {
  const types = babelTypes();
  const found = body.flatMap((statement): t.Node | [] => {
    if (types.isExportDefaultDeclaration(statement)) return statement.declaration;
    if (!types.isExpressionStatement(statement)) return [];
    const { expression } = statement;
    if (isJson) return expression;
    const isExport =
      types.isAssignmentExpression(expression) &&
      types.matchesPattern(expression.left, "module.exports");
    return isExport ? expression.right : [];
  });
  if (found.length !== 1) throw new CannotEdit("has no single default export");
  return found[0] as t.Node;
}

export function isDefineConfig(node: t.Node): node is t.CallExpression {
  if (node.type !== "CallExpression") return false;
  const name = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
  return (
    name.type === "Identifier" &&
    /^(?:config|define(?:Config|NuxtConfig|Main|Project))$/.test(name.name)
  );
}

/** Looks through types, constants that are used once, `defineConfig` and functions with one result. */
export function literalOf(config: ConfigText, node: t.Node): t.Node {
  const inner = innerOf(config, node);
  return inner ? literalOf(config, inner) : node;
}

function innerOf(config: ConfigText, node: t.Node): t.Node | null | undefined {
  const types = babelTypes();
  if (types.isTSAsExpression(node) || types.isTSSatisfiesExpression(node)) return node.expression;
  if (types.isIdentifier(node)) return constantNamed(config, node.name);
  if (isDefineConfig(node) && node.arguments.length === 1) {
    return types.isSpreadElement(node.arguments[0]) ? undefined : node.arguments[0];
  }
  if (!types.isFunction(node)) return undefined;
  if (!types.isBlockStatement(node.body)) return node.body;
  const results: t.ReturnStatement[] = [];
  types.traverseFast(
    node.body,
    (inner) => void (types.isReturnStatement(inner) && results.push(inner)),
  );
  return results.length === 1 ? results[0]?.argument : undefined;
}

/** With a further use, the value may be changed or shared. */
function constantNamed({ program }: ConfigText, name: string): t.Node | null | undefined {
  const types = babelTypes();
  const places = new Set<number>();
  types.traverseFast(program, (node) => {
    if (types.isIdentifier(node, { name })) places.add(spanOf(node).start);
  });
  if (places.size !== 2) return undefined;
  return program.body
    .flatMap((node) => (types.isVariableDeclaration(node) ? node.declarations : []))
    .find(({ id }) => types.isIdentifier(id, { name }))?.init;
}

function objectOf(config: ConfigText, node: t.Node): t.ObjectExpression {
  const object = literalOf(config, node);
  if (object.type !== "ObjectExpression") throw new CannotEdit("is not a plain object");
  return object;
}

function valueIn(object: t.ObjectExpression, key: string): t.Node | undefined {
  for (const property of object.properties.toReversed()) {
    if (property.type === "SpreadElement" || property.computed) {
      throw new CannotEdit(`may get "${key}" from elsewhere`);
    }
    const { name, value } = property.key as { name?: string; value?: unknown };
    if ((name ?? value) === key) return "value" in property ? property.value : property;
  }
  return undefined;
}

/** The value at a path of keys and indices, or else the last object on the way and the keys that it lacks. */
export function settingAt(config: ConfigText, path: string[]): { node: t.Node; missing: string[] } {
  let node = exportedBy(config);
  for (const [index, key] of path.entries()) {
    const list = literalOf(config, node);
    const item = list.type === "ArrayExpression" && list.elements[Number(key)];
    if (item) {
      node = item;
      continue;
    }
    const object = objectOf(config, node);
    const value = valueIn(object, key);
    if (!value) return { node: object, missing: path.slice(index) };
    node = value;
  }
  return { node: literalOf(config, node), missing: [] };
}

/** Adds a setting that is missing. */
export function withSetting(config: ConfigText, path: string[], value: string): string {
  const { node, missing } = settingAt(config, path);
  const [key, ...inner] = missing;
  if (key === undefined) throw new CannotEdit(`has its own "${path.join(".")}"`);
  const nested = inner.reduceRight((text, name) => `{ ${config.property(name, text)} }`, value);
  return config.withItem(node as t.ObjectExpression, config.property(key, nested), "last");
}

/** Adds to the array at a path, which it creates if need be. */
export function withListed(
  config: ConfigText,
  path: string[],
  item: string,
  place: "first" | "last",
): string {
  const { node, missing } = settingAt(config, path);
  if (missing.length > 0) return withSetting(config, path, `[${item}]`);
  if (node.type === "ArrayExpression") return config.withItem(node, item, place);
  throw new CannotEdit(`has a "${path.join(".")}" that is not a plain array`);
}
