import type { types } from "@babel/core";
import type { Loc } from "./editor.ts";
import type { Lowering } from "./lowering.ts";
import type { Site } from "./temporaries.ts";

/** A call of the runtime that faster code may replace. */
export interface Request {
  lowering: Lowering;
  site: Site;
  operands: [types.Expression, types.Expression];
  /** Where the operator stands. */
  loc: Loc | null | undefined;
  /** Makes that call, with any operands. */
  call(operands: types.Expression[]): types.CallExpression;
}
