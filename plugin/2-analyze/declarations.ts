import type { types as t } from "@babel/core";
import { isScaffold } from "../1-parse/match-tree.ts";
import { readNaming } from "../1-parse/pattern-tree.ts";
import { usesOf } from "../1-parse/tree.ts";
import { staticName } from "../operators/directives.ts";
import { findAbove, hasType, type Place } from "./place.ts";
import { Scope, type Binding } from "./scope.ts";

/** Enters the variables that a node declares, and gives the scope that it opens, if any. */
export function declare(place: Place): Scope | undefined {
  const { node, parent, scope } = place;
  switch (node.type) {
    case "VariableDeclarator": {
      const declaration = parent as Place<t.VariableDeclaration>;
      const own = declaration.node.kind === "var" ? scope.varScope : scope;
      return void inScope(place, membersAround(declaration) ?? own, kindOf(declaration), node.id);
    }
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier":
      return void inScope(place, scope, "import", node.local);
    case "TSImportEqualsDeclaration":
      return void inScope(place, homeOf(place), "import", node.id);
    case "TSEnumMember":
      return void scope.declare(staticName(node.id), "var", place);
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
    case "EnumDeclaration":
      return declareMergeable(node, place);
    case "ClassDeclaration":
      return void inScope(place, homeOf(place), "let", node.id);
    case "ClassExpression":
      return inScope(place, new Scope(scope), "const", node.id);
    case "FunctionDeclaration":
      inScope(place, homeOf(place), "let", node.id);
      return withParameters(node, place);
    case "FunctionExpression":
      return withParameters(node, place, inScope(place, new Scope(scope), "const", node.id));
    case "TSDeclareFunction":
    case "ArrowFunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return withParameters(node, place);
    case "CatchClause":
      return inScope(place, new Scope(scope), "let", node.param);
    case "BlockStatement":
      // A parameter's default does not see the variables of the body.
      return new Scope(scope, parent && "params" in parent.node ? "body" : undefined);
    case "StaticBlock":
    case "TSModuleBlock":
      return new Scope(scope, "body");
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "SwitchStatement":
      return new Scope(scope);
    case "WithStatement":
      return new Scope(scope, "with");
    case "SwitchCase":
      return armScopeOf(node, place);
    case "SequenceExpression": {
      // Labels that share an arm each bind the same variable.
      const name = readNaming(node)?.id?.name;
      if (name && scope.getBinding(name)?.scope !== scope) scope.declare(name, "const", place);
    }
  }
  return undefined;
}

const armScopes = new WeakMap<t.Node, Scope>();

/** An arm of a `match` has one scope for all its labels and its body. */
function armScopeOf(node: t.SwitchCase, place: Place): Scope | undefined {
  if (!isScaffold(node)) return undefined;
  const match = place.parent?.node as t.Node;
  const scope = armScopes.get(match) ?? new Scope(place.scope);
  if (node.consequent.length > 0) armScopes.delete(match);
  else armScopes.set(match, scope);
  return scope;
}

function declareMergeable({ type, id }: t.Node & { id: t.Node }, place: Place): Scope {
  // Babel 8 gives `namespace A.B` one declaration, and Babel 7 one for each name.
  const path = (name: t.Node): t.Node[] =>
    name.type === "TSQualifiedName" ? [...path(name.left), name.right] : [name];
  let [owner, inner] = [homeOf(place), place.scope];
  for (const name of path(id)) {
    inScope(place, owner, "var", name);
    owner = inner = owner.membersOf(`${type} ${staticName(name)}`, inner);
  }
  return inner;
}

/** For what a namespace exports, the scope that it shares with its other declarations. */
function membersAround({ node, parent, scope }: Place): Scope | undefined {
  const isExported = hasType(parent, "ExportNamedDeclaration");
  const block = isExported ? parent.parent : parent;
  if (!hasType(block, "TSModuleBlock")) return undefined;
  const isAmbient = findAbove(block, (place) => Object(place.node).declare);
  return isExported || isAmbient || Object(node).isExport ? scope.parent : undefined;
}

function homeOf(declaration: Place): Scope {
  return membersAround(declaration) ?? declaration.scope;
}

function inScope(
  place: Place,
  target: Scope,
  kind: Binding["kind"],
  pattern?: t.Node | null,
): Scope {
  for (const name of namesIn(pattern)) target.declare(name, kind, place);
  return target;
}

function withParameters(
  { params }: { params: t.Node[] },
  place: Place,
  outer = place.scope,
): Scope {
  const inner = new Scope(outer, "function");
  for (const parameter of params) inScope(place, inner, "let", parameter);
  return inner;
}

function kindOf(declaration: Place<t.VariableDeclaration>): Binding["kind"] {
  const { kind, declare } = declaration.node;
  if (kind !== "var" && kind !== "let") return "const";
  return declare || membersAround(declaration) ? "var" : kind;
}

/** What a node assigns to. */
export function targetOf(node: t.Node): t.Node | undefined {
  switch (node.type) {
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return node.left;
    case "BinaryExpression":
      return usesOf(node)?.[0].assigns ? node.left : undefined;
  }
  return node.type === "UpdateExpression" ? node.argument : undefined;
}

/** The variables that a pattern declares or assigns to. */
export function namesIn(pattern: t.Node | null | undefined): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap(namesIn);
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "ObjectProperty":
      return namesIn(pattern.value);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    case "TSParameterProperty":
      return namesIn(pattern.parameter);
  }
  // As in `(x as T) = 1` and `x!++`.
  return pattern && "expression" in pattern ? namesIn(pattern.expression as t.Node) : [];
}
