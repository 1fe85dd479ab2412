import type { types } from "@babel/core";
import { literalValue, unwrapped } from "../../operators/directives.ts";
import type { Site } from "../temporaries.ts";

export type Primitive = string | number | boolean | null | undefined;

/** The value of a literal, boxed so that `undefined` can be one. */
export function constantOf(
  given: types.Node,
  scope: Site["scope"],
): { value: Primitive } | undefined {
  const node = unwrapped(given);
  if (node.type === "NullLiteral") return { value: null };
  if (isGlobal(node, "undefined", scope)) return { value: undefined };
  if (
    node.type === "UnaryExpression" &&
    node.operator === "-" &&
    node.argument.type === "NumericLiteral"
  ) {
    return { value: -node.argument.value };
  }
  const isPlainLiteral = /^(?:String|Numeric|Boolean|Template)Literal$/.test(node.type);
  const value = isPlainLiteral ? (literalValue(node) as Primitive) : undefined;
  return value === undefined ? undefined : { value };
}

export function isGlobal(node: types.Node, name: string, scope: Site["scope"]): boolean {
  if (node.type !== "Identifier" || node.name !== name || scope.getBinding(name)) return false;
  // Babel keeps no binding for an enum or a namespace, and cannot know what `with` brings into scope.
  const hides = (statement: types.Node): boolean => {
    const declaration = "declaration" in statement ? statement.declaration : statement;
    const isValue =
      declaration?.type === "TSEnumDeclaration" || declaration?.type === "TSModuleDeclaration";
    return isValue && "name" in declaration.id && declaration.id.name === name;
  };
  return !scope.path.find(({ node: outer, parent }) => {
    return (
      parent.type === "WithStatement" ||
      ("body" in outer && Array.isArray(outer.body) && typeScriptValuesOf(outer.body).some(hides))
    );
  });
}

const declarationsByBody = new WeakMap<object, types.Node[]>();

function typeScriptValuesOf(body: types.Node[]): types.Node[] {
  const known =
    declarationsByBody.get(body) ??
    body.filter((statement) =>
      /^TS(?:Enum|Module)/.test(
        ("declaration" in statement ? statement.declaration : statement)?.type ?? "",
      ),
    );
  declarationsByBody.set(body, known);
  return known;
}

/** A standard global, reached past any variable of its name. */
export function globalNamed(t: typeof types, name: string, scope: Site["scope"]): types.Expression {
  const identifier = t.identifier(name);
  return isGlobal(identifier, name, scope)
    ? identifier
    : t.memberExpression(t.identifier("globalThis"), identifier);
}

export function literalOf(t: typeof types, value: Primitive): types.Expression {
  if (value === undefined) return t.unaryExpression("void", t.numericLiteral(0));
  // `valueToNode` spells Infinity as 1 / 0, so that it needs no global.
  return t.valueToNode(value);
}
