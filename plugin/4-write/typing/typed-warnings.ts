import type { types } from "@babel/core";
import type { Warnings } from "../../2-analyze/warnings/warnings.ts";
import type { Request } from "../../3-lower/core/lowering.ts";
import { runtimeFunctionOf, type Operator } from "../../operators/operator.ts";
import { UNARY_RANK } from "../../operators/precedence.ts";
import { withGhosts } from "../text/printer.ts";
import { HELPERS, reportedAt } from "./ghost-writer.ts";
import { isRepeatable, spelled } from "./spelling.ts";

/** Asks the type checker whether either side of `∈` is a number. `findingIn` reads its answer. */
export function withNumericQuestion(
  operator: Operator,
  { lowering: { t }, operands, loc, call }: Request,
  warnings: Warnings,
): types.Expression | undefined {
  const severity =
    runtimeFunctionOf(operator) === "elemNum" && warnings.severityAt("notNumeric", loc);
  if (!severity || !operands.every((operand) => isRepeatable(t, operand))) return undefined;
  const given = operands.map((operand) => spelled(t, operand, UNARY_RANK)).join(", ");
  const question = reportedAt({ loc }, `${HELPERS}.markUnlessNumeric(${given}) === "${severity}"`);
  return withGhosts(t.unaryExpression("void", call(operands)), {
    beside: [...question, `, ${HELPERS}.maybe`],
    operands,
  });
}
