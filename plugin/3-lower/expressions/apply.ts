import type { types } from "@babel/core";
import type { Pattern } from "../../2-analyze/pattern.ts";
import type { Operator } from "../../operators/operator.ts";
import { CompileError } from "../../source/compile-error.ts";
import { standingFor } from "../core/callee.ts";
import type { Loc } from "../core/editor.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { expand } from "../new-op/expand.ts";

/** An operator as it appears somewhere: infix, in a `match`, or as a call of its function form. */
export interface Application {
  operator: Operator;
  pattern?: Pattern | undefined;
  withNot?: boolean;
  spelling?: string;
  loc?: Loc | null | undefined;
}

/** The expression that applies one operator to its operands. */
export function applyOperator(
  lowering: Lowering,
  site: Site,
  application: Application,
  values: types.Expression[],
): types.Expression {
  const { t } = lowering;
  const { operator, withNot = false, loc, pattern } = application;
  const { implementation } = operator;
  const operands = values.map((value, index) =>
    operator.lazy && index > 0 ? t.arrowFunctionExpression([], value) : value,
  );

  let result: types.Expression;
  if (implementation.kind === "newOp") {
    const [lhs, rhs] = operands as [types.Expression, types.Expression];
    result = expand(lowering, site, {
      entry: operator,
      operands,
      loc,
      build: (tools) => implementation.expand({ ...tools, lhs, rhs, operands: [...operands] }),
    });
  } else {
    const call = (args: types.Expression[]): types.CallExpression =>
      t.callExpression(calleeOf(lowering, site, application), args);
    const pair = operands as [types.Expression, types.Expression];
    result =
      lowering.refine?.(operator, { lowering, site, operands: pair, pattern, loc, call }) ??
      call(operands);
  }
  if (withNot === Boolean(operator.negated)) return result;
  const isComparison =
    implementation.kind !== "newOp" && t.isBinaryExpression(result, { operator: "===" });
  return isComparison ? Object.assign(result, { operator: "!==" }) : t.unaryExpression("!", result);
}

/** The function behind an operator that has no `newOp`. */
export function calleeOf(
  { imports, declared }: Lowering,
  { scope, hoister }: Site,
  { operator, loc, spelling }: Application,
): types.Expression {
  const { implementation } = operator;
  const callee =
    implementation.kind === "call"
      ? imports.reference(implementation.from, implementation.name, {
          scope,
          hoister,
          loc,
          spelling,
        })
      : "at" in implementation && declared.get(implementation.at)?.();
  if (callee) return standingFor(loc, callee);
  // The parser took a call for a declaration, but its `infix` is not the macro's.
  throw new CompileError(
    `The declaration of \`${operator.name}\` on ${operator.origin} calls a local \`infix\`, which hides the macro's. Rename one of them.`,
    loc?.start,
  );
}
