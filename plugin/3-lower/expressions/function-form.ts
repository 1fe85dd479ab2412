import type { types } from "@babel/core";
import type { Place } from "../../2-analyze/place.ts";
import type { Operator } from "../../operators/operator.ts";
import { TYPESCRIPT_FILE } from "../../source/file-kinds.ts";
import type { Lowering } from "../core/lowering.ts";
import { applyOperator, type Application } from "./apply.ts";

/** The export that is the operator's function form as it stands, if there is one. */
export function exportBehind(operator: Operator): { from: string; name: string } | undefined {
  const { implementation, lazy, negated } = operator;
  return implementation.kind === "call" && !lazy && !negated ? implementation : undefined;
}

/** The parameters and the body of a function that applies an operator to exactly two operands. */
export function functionOfPair(
  lowering: Lowering,
  place: Place,
  use: Application,
): [parameters: types.Identifier[], body: types.BlockStatement] {
  const { t, names, temporaries } = lowering;
  const pair = [names.next("left"), names.next("right")];
  const operands = (): types.Identifier[] => pair.map((operand) => t.identifier(operand));
  // A `newOp` has no signature, so neither can its function.
  const isUntyped = use.operator.implementation.kind === "newOp" || place === lowering.file.program;
  return [
    operands().map((parameter) =>
      isUntyped ? typed(lowering, parameter, t.tsAnyKeyword()) : parameter,
    ),
    temporaries.body(place, (site) => applyOperator(lowering, site, use, operands())),
  ];
}

function typed<Node extends types.Node>(
  { t, file, target }: Lowering,
  node: Node,
  type: types.TSType,
): Node {
  const isTyped = !target.isBuilt && TYPESCRIPT_FILE.test(file.filename ?? "");
  return isTyped ? Object.assign(node, { typeAnnotation: t.tsTypeAnnotation(type) }) : node;
}

/** `(⊕)` becomes `(left, right) => plus(left, right)`. */
export function sectionOf(lowering: Lowering, place: Place, use: Application): types.Expression {
  const { t } = lowering;
  const [parameters, body] = functionOfPair(lowering, place, use);
  const [first] = body.body;
  return t.arrowFunctionExpression(
    parameters,
    (t.isReturnStatement(first) && first.argument) || body,
  );
}

/** A real function that applies the operator, for uses of its function form that are not calls. */
export function declareFunctionForm(
  lowering: Lowering,
  operator: Operator,
  name: string,
  loc?: types.Node["loc"],
): types.FunctionDeclaration {
  const { t, names, file } = lowering;
  const [parameters, body] = functionOfPair(lowering, file.program, { operator, loc });
  if (operator.assoc !== "list") return t.functionDeclaration(t.identifier(name), parameters, body);

  // A `newOp` needs to know how many operands there are, so a list is folded in pairs.
  const all = names.next("operands");
  const reduce = t.memberExpression(t.identifier(all), t.identifier("reduce"));
  const fold = t.callExpression(reduce, [t.arrowFunctionExpression(parameters, body)]);
  const rest = typed(lowering, t.restElement(t.identifier(all)), t.tsArrayType(t.tsAnyKeyword()));
  return t.functionDeclaration(
    t.identifier(name),
    [rest],
    t.blockStatement([t.returnStatement(fold)]),
  );
}
