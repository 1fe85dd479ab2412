import type { types as t } from "@babel/core";
import { usesOf } from "../1-parse/tree.ts";
import { hasType, type Place } from "./place.ts";
import { Scope, type Binding } from "./scope.ts";

/** Enters the variables that a node declares, and gives the scope that it opens, if any. */
export function declare(place: Place): Scope | undefined {
  const { node, parent, scope } = place;
  switch (node.type) {
    case "VariableDeclarator": {
      const declaration = parent as Place<t.VariableDeclaration>;
      const isHoisted = declaration.node.kind === "var";
      return void inScope(place, isHoisted ? scope.varScope : scope, kindOf(declaration), node.id);
    }
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier":
      return void inScope(place, scope, "import", node.local);
    case "TSImportEqualsDeclaration":
      return void inScope(place, scope, "import", node.id);
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
    case "EnumDeclaration":
      return void inScope(place, scope, "var", node.id);
    case "ClassDeclaration":
      return void inScope(place, scope, "let", node.id);
    case "ClassExpression":
      return inScope(place, new Scope(scope), "const", node.id);
    case "FunctionDeclaration":
      inScope(place, scope, "let", node.id);
      return withParameters(place, node.params);
    case "FunctionExpression":
      return withParameters(place, node.params, inScope(place, new Scope(scope), "const", node.id));
    case "TSDeclareFunction":
    case "ArrowFunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return withParameters(place, node.params);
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
  }
  return undefined;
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

function withParameters(place: Place, parameters: t.Node[], outer = place.scope): Scope {
  const inner = new Scope(outer, "function");
  for (const parameter of parameters) inScope(place, inner, "let", parameter);
  return inner;
}

function kindOf({ node, parent }: Place<t.VariableDeclaration>): Binding["kind"] {
  if (node.kind !== "var" && node.kind !== "let") return "const";
  const isNamespaceMember =
    hasType(parent, "ExportNamedDeclaration") && hasType(parent.parent, "TSModuleBlock");
  return node.declare || isNamespaceMember ? "var" : node.kind;
}

/** The variables to which a node assigns. */
export function assignedBy(node: t.Node): string[] | undefined {
  switch (node.type) {
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return namesIn(node.left);
    case "BinaryExpression":
      return usesOf(node)?.[0].assigns ? namesIn(node.left) : undefined;
    case "UpdateExpression":
      return namesIn(node.argument);
  }
  return undefined;
}

function namesIn(pattern: t.Node | null | undefined): string[] {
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
