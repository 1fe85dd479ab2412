import type { types as t } from "@babel/core";
import { usesOf } from "../1-parse/tree.ts";
import { staticName } from "../operators/directives.ts";
import { dispatch, type ByType } from "../source/by-type.ts";
import { findAbove, hasType, type Place } from "./place.ts";
import { Scope, type Binding } from "./scope.ts";

const DECLARATIONS: ByType<Scope | undefined, Place> = {
  VariableDeclarator({ id }, place) {
    const declaration = place.parent as Place<t.VariableDeclaration>;
    const own = declaration.node.kind === "var" ? place.scope.varScope : place.scope;
    return void inScope(place, membersAround(declaration) ?? own, kindOf(declaration), id);
  },
  ImportSpecifier: declareImport,
  ImportDefaultSpecifier: declareImport,
  ImportNamespaceSpecifier: declareImport,
  TSImportEqualsDeclaration: ({ id }, place) => void inScope(place, homeOf(place), "import", id),
  TSEnumMember: ({ id }, place) => void place.scope.declare(staticName(id), "var", place),
  TSEnumDeclaration: declareMergeable,
  TSModuleDeclaration: declareMergeable,
  EnumDeclaration: declareMergeable,
  ClassDeclaration: ({ id }, place) => void inScope(place, homeOf(place), "let", id),
  ClassExpression: ({ id }, place) => inScope(place, new Scope(place.scope), "const", id),
  FunctionDeclaration(node, place) {
    inScope(place, homeOf(place), "let", node.id);
    return withParameters(node, place);
  },
  FunctionExpression: (node, place) =>
    withParameters(node, place, inScope(place, new Scope(place.scope), "const", node.id)),
  TSDeclareFunction: withParameters,
  ArrowFunctionExpression: withParameters,
  ObjectMethod: withParameters,
  ClassMethod: withParameters,
  ClassPrivateMethod: withParameters,
  CatchClause: ({ param }, place) => inScope(place, new Scope(place.scope), "let", param),
  // A parameter's default does not see the variables of the body.
  BlockStatement: (_, { scope, parent }) =>
    new Scope(scope, parent && "params" in parent.node ? "body" : undefined),
  StaticBlock: opening("body"),
  TSModuleBlock: opening("body"),
  ForStatement: opening(),
  ForInStatement: opening(),
  ForOfStatement: opening(),
  SwitchStatement: opening(),
  WithStatement: opening("with"),
};

/** Enters the variables that a node declares, and gives the scope that it opens, if any. */
export function declare(place: Place): Scope | undefined {
  return dispatch(DECLARATIONS, place.node, place);
}

function declareImport({ local }: { local: t.Node }, place: Place): undefined {
  inScope(place, place.scope, "import", local);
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

function opening(kind?: "body" | "with"): (node: t.Node, place: Place) => Scope {
  return (_, { scope }) => new Scope(scope, kind);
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

const ASSIGNMENTS: ByType<t.Node | undefined> = {
  AssignmentExpression: ({ left }) => left,
  ForInStatement: ({ left }) => left,
  ForOfStatement: ({ left }) => left,
  BinaryExpression: (node) => (usesOf(node)?.[0].assigns ? node.left : undefined),
  UpdateExpression: ({ argument }) => argument,
};

/** What a node assigns to. */
export function targetOf(node: t.Node): t.Node | undefined {
  return dispatch(ASSIGNMENTS, node, undefined);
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
