import type { types } from "@babel/core";
import type { Lowering } from "../context.ts";
import type { Site } from "../temporaries.ts";

/** A call of the runtime that faster code may replace. */
export interface Request {
  lowering: Lowering;
  site: Site;
  operands: [types.Expression, types.Expression];
  /** Where the operator stands. */
  loc: types.Node["loc"];
  /** Makes that call, with any operands. */
  call(operands: types.Expression[]): types.CallExpression;
}
