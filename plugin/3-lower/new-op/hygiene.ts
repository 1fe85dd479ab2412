import type { types } from "@babel/core";
import type { FreshNames } from "../../2-analyze/fresh-names.ts";
import type { Fields } from "../../2-analyze/place.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import type { SourceFile } from "../../2-analyze/source-file.ts";
import { isLowered } from "../core/editor.ts";

interface HygieneContext {
  file: SourceFile;
  names: FreshNames;
  scope: Scope;
  /** The user's own code inside the expansion, which is left as it is. */
  operands: readonly types.Node[];
}

type Rewrite = (node: types.Node, parent?: types.Node, grandparent?: types.Node) => types.Node;

/**
 * Keeps what a `newOp` wrote apart from the code around and inside it. Its `undefined` or `Math` means
 * the global even where the file shadows that name, and its own variables capture none of an operand's.
 * A node that it used twice is copied, because Babel keeps state by node.
 */
export function makeHygienic(
  expansion: types.Expression,
  around: HygieneContext,
): types.Expression {
  const { file, names, scope } = around;
  const { t } = file;
  const operands = new Set(around.operands);

  const rewrite = (root: types.Node, visit: Rewrite): types.Node => {
    const descend: Rewrite = (original, parent, grandparent) => {
      const node = visit(original, parent, grandparent);
      if (operands.has(original) || (node !== original && t.isIdentifier(original))) return node;
      const fields = node as unknown as Fields;
      for (const key of t.VISITOR_KEYS[node.type] ?? []) {
        const child = fields[key];
        if (Array.isArray(child))
          fields[key] = child.map((item) => item && descend(item, node, parent));
        else if (child) fields[key] = descend(child, node, parent);
      }
      return node;
    };
    return descend(root);
  };

  const renamed = new Map<string, string>();
  const usedOperands = new Set<types.Node>();
  // A `newOp` may hand out the same nodes every time, so all of its own are copied.
  const copy = rewrite(expansion, (node) => {
    if (!operands.has(node) && !isLowered(node)) {
      for (const name of isUsers(node) ? [] : declaredBy(node, t)) {
        if (!renamed.has(name)) renamed.set(name, file.hasName(name) ? names.next(name) : name);
      }
      return t.cloneNode(node, false);
    }
    const used = usedOperands.has(node) ? t.cloneNode(node) : node;
    usedOperands.add(used);
    operands.add(node).add(used);
    return used;
  });

  return rewrite(copy, (node, parent, grandparent) => {
    if (operands.has(node)) return node;
    if (t.isObjectProperty(node) && renamed.size > 0) node.shorthand = false;
    if (!t.isIdentifier(node) || isUsers(node) || names.given.has(node.name)) return node;
    const isReference = !parent || t.isReferenced(node, parent, grandparent);
    const own = renamed.get(node.name);
    if (own)
      return isReference || t.isBinding(node, parent, grandparent) ? t.identifier(own) : node;
    if (!isReference || !(node.name in globalThis) || !scope.getBinding(node.name)) return node;
    if (node.name === "undefined") return t.unaryExpression("void", t.numericLiteral(0));
    return t.memberExpression(t.identifier("globalThis"), node);
  }) as types.Expression;
}

/** A `newOp` may take an operand apart. The parts have positions, and nodes from a template have none. */
export function isUsers(node: types.Node): boolean {
  return Boolean(node.loc);
}

function declaredBy(node: types.Node, t: typeof types): string[] {
  const declares = t.isFunction(node) || t.isVariableDeclarator(node) || t.isCatchClause(node);
  return declares ? Object.keys(t.getBindingIdentifiers(node)) : [];
}
