import type { types } from "@babel/core";
import type { Primitive } from "../../2-analyze/constants.ts";
import { joinLogical } from "../core/logic.ts";

// Between two strings, `equ` is `===`. Between two numbers other than NaN, so are `equ` and `===u`.
// Specialised code tests for that common type, and leaves every other value to the runtime.

export type CommonType = "string" | "number";
export type Compared = "text" | "numbers";

/** The type in which `===` can stand for the operator, going by its constant operands. */
export function commonTypeOf(compares: Compared, constants: Primitive[]): CommonType | undefined {
  const present = constants.filter((value) => value !== null && value !== undefined);
  const areNumbers = present.every((value) => typeof value === "number");
  if (compares === "numbers") return areNumbers ? "number" : undefined;
  return areNumbers && present.length > 0 ? "number" : "string";
}

/** What a value of the common type must be to match the constant. None matches a nullish one. */
export function keyOf(type: CommonType, constant: Primitive): string | number | undefined {
  if (constant === null || constant === undefined) return undefined;
  return type === "string" ? String(constant) : (constant as number);
}

export function typeofIs(t: typeof types, value: types.Expression, type: string): types.Expression {
  return t.binaryExpression("===", t.unaryExpression("typeof", value), t.stringLiteral(type));
}

/** `NaN` goes to the runtime, which warns of it, and knows that its text is "NaN". */
export function isUncommon(
  t: typeof types,
  read: () => types.Expression,
  type: CommonType,
): types.Expression {
  const test = t.binaryExpression(
    "!==",
    t.unaryExpression("typeof", read()),
    t.stringLiteral(type),
  );
  return type === "string"
    ? test
    : t.logicalExpression("||", test, t.binaryExpression("!==", read(), read()));
}

/** The comparisons come first, so that a hit costs no test of the type. */
export function orElse(
  t: typeof types,
  hits: types.Expression[],
  needsRuntime: types.Expression,
  call: types.Expression,
): types.Expression {
  return joinLogical(t, "||", [...hits, t.logicalExpression("&&", needsRuntime, call)]);
}
