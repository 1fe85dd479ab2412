import type { types } from "@babel/core";
import { hasOwnTest, isBuiltInClass } from "../../2-analyze/classes.ts";
import { isGlobal } from "../../2-analyze/constants.ts";
import { isStable, type Scope } from "../../2-analyze/scope.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import { joinLogical } from "../core/logic.ts";
import type { FunctionParts, Lowering, Request } from "../core/lowering.ts";
import { globalNamed, isArray, literalOf } from "../core/nodes.ts";
import { typeofIs } from "./common-type.ts";
import { declareVar, returnIf, returnOrFalse } from "./statements.ts";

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
  const { t, file } = lowering;
  const callee = lowering.sharedFunction("isArray", () => [
    [t.identifier("value")],
    [returnOrFalse(t, isArray(t, t.identifier("value"), file.program.scope))],
  ]);
  return t.callExpression(callee, [value]);
}

/** `is` for an import or a constant, which is quick if that turns out to be a class. */
export function callIfClass(
  lowering: Lowering,
  value: types.Expression,
  type: types.Identifier,
): types.Expression {
  const { t, names, declarations } = lowering;
  const callee = lowering.sharedFunction(`passes${type.name}`, () => {
    const [seen, isClass] = [names.next("seen"), names.next("isClass")];
    const variables = [seen, isClass].map((name) => t.variableDeclarator(t.identifier(name)));
    declarations.push(t.variableDeclaration("var", variables));
    const id = t.identifier;
    const assign = (name: string, given: types.Expression): types.Statement =>
      t.expressionStatement(t.assignmentExpression("=", id(name), given));
    const learn = t.blockStatement([
      assign(isClass, callRuntime(lowering, "testsByInstance", ["type"])),
      assign(seen, id("type")),
    ]);
    const byRuntime = callRuntime(lowering, "is", ["value", "type"]);
    return [
      [id("value"), id("type")],
      [
        t.ifStatement(t.binaryExpression("!==", id("type"), id(seen)), learn),
        returnIf(t, t.unaryExpression("!", id(isClass)), byRuntime),
        returnOrFalse(t, valueIsA(t, id("type"))),
      ],
    ];
  });
  return t.callExpression(callee, [value, type]);
}

function writeTest(lowering: Lowering, isBuiltIn: boolean): FunctionParts {
  const { t, file } = lowering;
  const id = t.identifier;
  const isForeign = (): types.Expression =>
    joinLogical(t, "&&", [
      t.unaryExpression("!", valueIsA(t, globalNamed(t, "Object", file.program.scope))),
      typeofIs(t, id("value"), "object"),
      callRuntime(lowering, "isForeignInstance", ["value", "type"]),
    ]);
  const here = valueIsA(t, id("type"));
  const test = isBuiltIn ? t.logicalExpression("||", here, isForeign()) : here;
  const mayTestItself = t.logicalExpression(
    "||",
    t.memberExpression(id("type"), id("check")),
    t.memberExpression(id("type"), t.stringLiteral("~standard"), true),
  );
  const ownAnswer = callRuntime(lowering, "ownTestOf", ["value", "type"]);
  const none = (): types.Expression => literalOf(t, undefined);
  return [
    [id("value"), id("type")],
    [
      declareVar(t, "own", t.conditionalExpression(mayTestItself, ownAnswer, none())),
      returnIf(t, t.binaryExpression("!==", id("own"), none()), id("own")),
      returnOrFalse(t, test),
    ],
  ];
}

function valueIsA(t: typeof types, type: types.Expression): types.Expression {
  return t.binaryExpression("instanceof", t.identifier("value"), type);
}

function callRuntime(
  { t, imports, file }: Lowering,
  name: string,
  variables: string[],
): types.Expression {
  const callee = imports.reference(RUNTIME, name, { scope: file.program.scope });
  return t.callExpression(
    callee,
    variables.map((variable) => t.identifier(variable)),
  );
}
