import type { types } from "@babel/core";
import type { Operator } from "../operators/operator.ts";
import { applyOperator } from "./apply.ts";
import type { Lowering } from "./context.ts";

/** The export that is the operator's function form as it stands, if there is one. */
export function exportBehind(operator: Operator): { from: string; name: string } | undefined {
  const { implementation, lazy, negated } = operator;
  return implementation.kind === "call" && !lazy && !negated ? implementation : undefined;
}

/** A real function that applies the operator, for uses of its function form that are not calls. */
export function declareFunctionForm(
  lowering: Lowering,
  operator: Operator,
  id: types.Identifier,
): types.FunctionDeclaration {
  const { t, names, temporaries, file } = lowering;
  const [left, right] = [names.next("left"), names.next("right")];
  const operands = (): types.Identifier[] => [t.identifier(left), t.identifier(right)];
  const body = temporaries.body(file.program.scope, (site) =>
    applyOperator(lowering, site, { operator, loc: id.loc }, operands()),
  );
  if (operator.assoc !== "list") return t.functionDeclaration(id, operands(), body);

  // A `newOp` needs to know how many operands there are, so a list is folded in pairs.
  const all = names.next("operands");
  const reduce = t.memberExpression(t.identifier(all), t.identifier("reduce"));
  const fold = t.callExpression(reduce, [t.arrowFunctionExpression(operands(), body)]);
  const parameters = [t.restElement(t.identifier(all))];
  return t.functionDeclaration(id, parameters, t.blockStatement([t.returnStatement(fold)]));
}
