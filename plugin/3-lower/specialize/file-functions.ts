import type { types } from "@babel/core";
import type { FunctionParts } from "../lowering.ts";
import { isStable } from "../../2-analyze/scope.ts";
import { standingFor } from "../callee.ts";
import { joinLogical } from "../logic.ts";
import { isUncommon, orElse, type Compared } from "./common-type.ts";
import { globalNamed } from "./constants.ts";
import { afterSteps, hold, type Held } from "./operands.ts";
import type { Request } from "./request.ts";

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
  const { t, host, file } = request.lowering;
  const parameters = (): types.Identifier[] => [t.identifier("value"), t.identifier("list")];
  return callShared(request, "elem", request.operands, (fallback) => [
    parameters(),
    host.template.statements.ast`
      if (typeof value === "string" && ${globalNamed(t, "Array", file.program.scope)}.isArray(list)) {
        for (var index = 0; index < list.length; index++) {
          var element = list[index];
          if (typeof element !== "string") break;
          if (element === value) return true;
        }
        if (index === list.length) return false;
      }
      return ${fallback(parameters())};`,
  ]);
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
