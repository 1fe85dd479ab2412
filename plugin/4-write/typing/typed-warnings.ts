import type { types } from "@babel/core";
import type { TypedWarning, Warnings } from "../../2-analyze/warnings/warnings.ts";
import type { Loc } from "../../3-lower/core/editor.ts";
import type { Request } from "../../3-lower/core/lowering.ts";
import { runtimeFunctionOf, type Operator } from "../../operators/operator.ts";
import { UNARY_RANK } from "../../operators/precedence.ts";
import type { Ghost } from "../text/edits.ts";
import { withGhosts } from "../text/printer.ts";
import { HELPERS, reportedAt } from "./ghost-writer.ts";
import { isRepeatable, spelled } from "./spelling.ts";

/** A probe that reports the warning where `mark` has that warning's type. `findingIn` reads its failure. */
export function askFor(
  warnings: Warnings,
  kind: TypedWarning,
  loc: Loc | null | undefined,
  mark: string,
): Ghost[] {
  const severity = warnings.severityAt(kind, loc);
  return severity ? reportedAt({ loc }, `${mark} === "${severity}"`) : [];
}

/** Asks the type checker whether either side of `∈` is a number. */
export function withNumericQuestion(
  operator: Operator,
  { lowering: { t }, operands, loc, call }: Request,
  warnings: Warnings,
): types.Expression | undefined {
  if (
    runtimeFunctionOf(operator) !== "elemNum" ||
    !operands.every((operand) => isRepeatable(t, operand))
  )
    return undefined;
  const given = operands.map((operand) => spelled(t, operand, UNARY_RANK)).join(", ");
  const question = askFor(warnings, "notNumeric", loc, `${HELPERS}.markUnlessNumeric(${given})`);
  const ghosts = { beside: [...question, `, ${HELPERS}.maybe`], operands };
  return question.length > 0
    ? withGhosts(t.unaryExpression("void", call(operands)), ghosts)
    : undefined;
}
