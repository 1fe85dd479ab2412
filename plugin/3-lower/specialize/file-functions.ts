import type { types } from "@babel/core";
import { isStable } from "../../2-analyze/scope.ts";
import { standingFor } from "../core/callee.ts";
import { joinLogical } from "../core/logic.ts";
import type { FunctionParts, Request } from "../core/lowering.ts";
import { isArray } from "../core/nodes.ts";
import { isUncommon, orElse, typeofIs, type Compared } from "./common-type.ts";
import { afterSteps, hold, type Held } from "./operands.ts";
import { declareVar, returnIf } from "./statements.ts";

// The engine tunes a function to the values that it has seen. The runtime's see all those of a program,
// and are then several times slower than a copy of their fast path that each file has to itself.

/** `a equ b` with no literal: in place between two plain variables, and otherwise through a function. */
export function compareStrings(request: Request): types.Expression {
  const {
    lowering: { t },
    site,
    operands,
    call,
  } = request;
  const test = (a: Held, b: Held, fallback: Request["call"]): types.Expression => {
    const direct = t.binaryExpression("===", a.read(), b.read());
    const needsRuntime = joinLogical(
      t,
      "||",
      [a, b].map(({ read }) => isUncommon(t, read, "string")),
    );
    return orElse(t, [direct], needsRuntime, fallback([a.read(), b.read()]));
  };
  if (operands.every((operand) => isStable(operand, site.scope))) {
    return afterSteps(t, [], test(hold(t, site, operands[0]), hold(t, site, operands[1]), call));
  }
  const parameter = (name: string): Held => ({ step: undefined, read: () => t.identifier(name) });
  return callShared(request, "equ", operands, (fallback) => [
    [t.identifier("a"), t.identifier("b")],
    [t.returnStatement(test(parameter("a"), parameter("b"), fallback))],
  ]);
}

/** `x elem list`, where the list is not written out. */
export function searchList(request: Request): types.Expression {
  const { t, file } = request.lowering;
  const id = t.identifier;
  const length = (): types.Expression => t.memberExpression(id("list"), id("length"));
  return callShared(request, "elem", request.operands, (fallback) => {
    const isSearchable = t.logicalExpression(
      "&&",
      typeofIs(t, id("value"), "string"),
      isArray(t, id("list"), file.program.scope),
    );
    const loop = t.forStatement(
      declareVar(t, "index", t.numericLiteral(0)),
      t.binaryExpression("<", id("index"), length()),
      t.updateExpression("++", id("index")),
      t.blockStatement([
        declareVar(t, "element", t.memberExpression(id("list"), id("index"), true)),
        t.ifStatement(
          isUncommon(t, () => id("element"), "string"),
          t.breakStatement(),
        ),
        returnIf(t, t.binaryExpression("===", id("element"), id("value")), t.booleanLiteral(true)),
      ]),
    );
    const isAtEnd = t.binaryExpression("===", id("index"), length());
    const search = t.blockStatement([loop, returnIf(t, isAtEnd, t.booleanLiteral(false))]);
    return [
      [id("value"), id("list")],
      [t.ifStatement(isSearchable, search), t.returnStatement(fallback([id("value"), id("list")]))],
    ];
  });
}

/** An array literal, even one that is never evaluated, keeps the engine from tuning a loop around it. */
export function callWithElements(
  request: Request,
  compares: Compared,
  operands: types.Expression[],
): types.Expression {
  const { t } = request.lowering;
  return callShared(
    request,
    compares === "text" ? "isAmongTexts" : "isAmongNumbers",
    operands,
    (fallback) => [
      [t.identifier("value"), t.restElement(t.identifier("list"))],
      [t.returnStatement(fallback([t.identifier("value"), t.identifier("list")]))],
    ],
  );
}

function callShared(
  { lowering, loc, call }: Request,
  name: string,
  operands: types.Expression[],
  write: (fallback: Request["call"]) => FunctionParts,
): types.Expression {
  // A call that several operators share stands for none of them in a stack trace.
  const fallback: Request["call"] = (args) => {
    const result = call(args);
    standingFor(null, result.callee as types.Expression);
    return result;
  };
  const callee = lowering.sharedFunction(name, () => write(fallback));
  return lowering.t.callExpression(standingFor(loc, callee), operands);
}
