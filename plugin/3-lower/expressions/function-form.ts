import type { types } from "@babel/core";
import type { Operator } from "../../operators/operator.ts";
import { TYPESCRIPT_FILE } from "../../source/file-kinds.ts";
import type { Lowering } from "../core/lowering.ts";
import { applyOperator } from "./apply.ts";

/** The export that is the operator's function form as it stands, if there is one. */
export function exportBehind(operator: Operator): { from: string; name: string } | undefined {
  const { implementation, lazy, negated } = operator;
  return implementation.kind === "call" && !lazy && !negated ? implementation : undefined;
}

/** A real function that applies the operator, for uses of its function form that are not calls. */
export function declareFunctionForm(
  lowering: Lowering,
  operator: Operator,
  name: string,
  loc?: types.Node["loc"],
): types.FunctionDeclaration {
  const { t, names, temporaries, file, target } = lowering;
  // A `newOp` has no signature, so neither can its function.
  const isTyped = !target.isBuilt && TYPESCRIPT_FILE.test(file.filename ?? "");
  const typed = <Node extends types.Node>(node: Node, type: types.TSType): Node =>
    isTyped ? Object.assign(node, { typeAnnotation: t.tsTypeAnnotation(type) }) : node;
  const pair = [names.next("left"), names.next("right")];
  const operands = (): types.Identifier[] => pair.map((operand) => t.identifier(operand));
  const parameters = operands().map((parameter) => typed(parameter, t.tsAnyKeyword()));
  const body = temporaries.body(file.program.scope, (site) =>
    applyOperator(lowering, site, { operator, loc }, operands()),
  );
  if (operator.assoc !== "list") return t.functionDeclaration(t.identifier(name), parameters, body);

  // A `newOp` needs to know how many operands there are, so a list is folded in pairs.
  const all = names.next("operands");
  const reduce = t.memberExpression(t.identifier(all), t.identifier("reduce"));
  const fold = t.callExpression(reduce, [t.arrowFunctionExpression(parameters, body)]);
  const rest = typed(t.restElement(t.identifier(all)), t.tsArrayType(t.tsAnyKeyword()));
  return t.functionDeclaration(
    t.identifier(name),
    [rest],
    t.blockStatement([t.returnStatement(fold)]),
  );
}
