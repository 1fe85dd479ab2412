import type { types } from "@babel/core";
import { hasOwnTest, isBuiltInClass } from "../../2-analyze/classes.ts";
import { isStable, type Scope } from "../../2-analyze/scope.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import type { FunctionParts, Lowering } from "../lowering.ts";
import { globalNamed, isGlobal } from "./constants.ts";
import type { Request } from "./request.ts";

// `instanceof` and `Array.isArray` throw for some proxies, where `is` answers false, so each stands in a
// function with a `try`. Each class has a function to itself, which the engine tunes to that class.

/** `x is Array`, `x is Date`, and `x is Own` for a class of this file. None of them needs `is`. */
export function specializeClass({
  lowering,
  site: { scope },
  operands,
}: Request): types.Expression | undefined {
  const { t } = lowering;
  const [value, type] = operands;
  if (isGlobal(type, "Array", scope)) return callIsArray(lowering, value);
  if (type.type !== "Identifier") return undefined;
  const isBuiltIn = isBuiltInClass(type.name) && scope.isGlobal(type.name);
  if (!isBuiltIn && !isOwnClass(type, scope)) return undefined;
  const hint = `${isBuiltIn ? "isAny" : "isOwn"}${type.name}`;
  const callee = lowering.sharedFunction(hint, () => writeTest(lowering, isBuiltIn));
  return t.callExpression(callee, operands);
}

/** A decorator could put anything in the class's place. */
function isOwnClass(type: types.Identifier, scope: Scope): boolean {
  const node = scope.getBinding(type.name)?.declaration.node;
  const isClass = node?.type === "ClassDeclaration" && !node.declare && !node.decorators?.length;
  return isClass && isStable(type, scope) && !hasOwnTest(node);
}

function callIsArray(lowering: Lowering, value: types.Expression): types.Expression {
  const { t, host, file } = lowering;
  const callee = lowering.sharedFunction("isArray", () => [
    [t.identifier("value")],
    host.template.statements.ast`
      try { return ${globalNamed(t, "Array", file.program.scope)}.isArray(value); }
      catch (error) { return false; }`,
  ]);
  return t.callExpression(callee, [value]);
}

/** `is` for an import or a constant, which is quick if that turns out to be a class. */
export function callIfClass(
  lowering: Lowering,
  value: types.Expression,
  type: types.Identifier,
): types.Expression {
  const { t, host, names, declarations } = lowering;
  const callee = lowering.sharedFunction(`passes${type.name}`, () => {
    const [seen, isClass] = [names.next("seen"), names.next("isClass")];
    const variables = [seen, isClass].map((name) => t.variableDeclarator(t.identifier(name)));
    declarations.push(t.variableDeclaration("var", variables));
    const id = t.identifier;
    return [
      [id("value"), id("type")],
      host.template.statements.ast`
        if (type !== ${id(seen)}) {
          ${id(isClass)} = ${runtime(lowering, "testsByInstance")}(type);
          ${id(seen)} = type;
        }
        if (!${id(isClass)}) return ${runtime(lowering, "is")}(value, type);
        try { return value instanceof type; } catch (error) { return false; }`,
    ];
  });
  return t.callExpression(callee, [value, type]);
}

function writeTest(lowering: Lowering, isBuiltIn: boolean): FunctionParts {
  const { t, host, file } = lowering;
  const { statements, expression } = host.template;
  const here = expression.ast`value instanceof type`;
  const test = !isBuiltIn
    ? here
    : expression.ast`${here} || typeof value === "object" &&
        !(value instanceof ${globalNamed(t, "Object", file.program.scope)}) &&
        ${runtime(lowering, "isForeignInstance")}(value, type)`;
  return [
    [t.identifier("value"), t.identifier("type")],
    statements.ast`
      var own = type.check || type["~standard"] ? ${runtime(lowering, "ownTestOf")}(value, type) : void 0;
      if (own !== void 0) return own;
      try { return ${test}; } catch (error) { return false; }`,
  ];
}

function runtime({ imports, file }: Lowering, name: string): types.Expression {
  return imports.reference(RUNTIME, name, { scope: file.program.scope });
}
