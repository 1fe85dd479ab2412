// SWC keeps a class's computed keys and decorators in variables of an outer block, or of the file. Where
// one place makes many classes, as a function or a loop does, each needs variables of its own.

import type { NodePath, types as t } from "@babel/core";
import { babelTypes } from "../../../plugin/compiler.ts";
import { contains } from "./outline.ts";

type Member = t.ClassProperty | t.ClassMethod;

export function needsOwnScope(node: t.Node): boolean {
  if (!babelTypes().isClass(node)) return false;
  const keyed = keyedMembersOf(node);
  if (node.type === "ClassDeclaration")
    return keyed.some((member) => "value" in member || member.decorators);
  // A decorator that awaits or yields cannot move into another function.
  const decorators = [node, ...(node.body.body as Member[])].flatMap((one) => one.decorators ?? []);
  if (decorators.some((one) => contains(one, ({ type }) => /^(?:Await|Yield)Exp/.test(type))))
    return false;
  return keyed.length + decorators.length > 0;
}

/** Puts the base and the keys in new variables, and a class expression in a function that is called at once. */
export function giveOwnScope(path: NodePath<t.Class>): void {
  const t = babelTypes();
  const { node } = path;
  const variables: [t.Identifier, t.Expression][] = [];
  const held = (value: t.Expression): t.Identifier => {
    const name = path.scope.generateUidIdentifier("part");
    variables.push([name, value]);
    return t.cloneNode(name);
  };
  node.superClass &&= held(node.superClass);
  for (const member of keyedMembersOf(node)) member.key = held(member.key);

  if (node.type === "ClassDeclaration") {
    const declarators = variables.map(([name, value]) => t.variableDeclarator(name, value));
    path.insertBefore(t.variableDeclaration("const", declarators));
  } else {
    const body = t.blockStatement([t.returnStatement(named(node, path))]);
    const make = t.arrowFunctionExpression(
      variables.map(([name]) => name),
      body,
    );
    path.replaceWith(
      t.callExpression(
        make,
        variables.map(([, value]) => value),
      ),
    );
  }
  path.skip();
}

/** Leaves out a member that is only a type, and a key that needs the class's private names. */
function keyedMembersOf(node: t.Class): Member[] {
  return (node.body.body as Member[]).filter(
    (member) =>
      member.computed &&
      (member.decorators || ("body" in member ? member.body : member.value)) &&
      !contains(member.key, ({ type }) => type === "PrivateName"),
  );
}

/** The class, with the name that it would have got from its place. */
function named(node: t.ClassExpression, path: NodePath): t.Expression {
  const t = babelTypes();
  const name = node.id ? undefined : nameAt(path);
  if (name === undefined) return node;
  // Under a class decorator SWC keeps only a name that is written out, which must hide no other variable.
  const declarator = path.findParent((parent) => !parent.type.startsWith("TS"));
  const isItself = t.isVariableDeclaration(declarator?.parent, { kind: "const" });
  const isHarmless = isItself || !contains(node, (inner) => t.isIdentifier(inner, { name }));
  if (node.decorators?.length && t.isValidIdentifier(name) && isHarmless)
    node.id = t.identifier(name);
  const holder = t.objectExpression([t.objectProperty(t.stringLiteral(name), node)]);
  return t.memberExpression(holder, t.stringLiteral(name), true);
}

function nameAt({ parent, parentPath, key }: NodePath): string | undefined {
  const t = babelTypes();
  if (parentPath && key === "expression" && parent.type.startsWith("TS")) return nameAt(parentPath);
  if (t.isExportDefaultDeclaration(parent)) return "default";
  const isAssigned = t.isAssignmentPattern(parent) || t.isAssignmentExpression(parent);
  const isKeyed = t.isProperty(parent) && !("computed" in parent && parent.computed);
  const place = isAssigned
    ? parent.left
    : isKeyed
      ? parent.key
      : t.isVariableDeclarator(parent)
        ? parent.id
        : undefined;
  return t.isIdentifier(place) ? place.name : t.isStringLiteral(place) ? place.value : undefined;
}
