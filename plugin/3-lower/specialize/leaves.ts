import type { types } from "@babel/core";
import { joinLogical } from "../core/logic.ts";
import { hasType } from "./common-type.ts";
import { literalOf, type Primitive } from "./constants.ts";
import type { Plan } from "../../2-analyze/pattern.ts";

type Read = () => types.Expression;

const TYPES = new Map([
  ...["String", "Boolean", "BigInt", "Symbol", "Function"].map(
    (name) => [name, name.toLowerCase()] as const,
  ),
  ["Callable", "function"],
]);

const BOUNDS = new Map<string, types.BinaryExpression["operator"][]>([
  ["NumGT", [">"]],
  ["NumGE", [">="]],
  ["NumLE", ["<="]],
  ["NumLT", ["<"]],
  ["NumRange", [">=", "<"]],
]);

/** The whole test for a constraint that needs no help from the runtime and cannot throw. */
export function completeTest(
  t: typeof types,
  plan: Plan,
  read: Read,
): types.Expression | undefined {
  const equals = (value: Primitive, operator: "===" | "!==" = "==="): types.Expression =>
    t.binaryExpression(operator, read(), literalOf(t, value));
  if (plan.kind === "value") return equals(plan.value);
  if (plan.kind !== "leaf") return undefined;
  const type = TYPES.get(plan.name);
  if (type) return hasType(t, read(), type);
  switch (plan.name) {
    case "Number":
      return t.logicalExpression(
        "&&",
        hasType(t, read(), "number"),
        t.binaryExpression("===", read(), read()),
      );
    case "Defined":
      return t.logicalExpression("&&", equals(undefined, "!=="), equals(null, "!=="));
    case "Object":
      return t.conditionalExpression(
        hasType(t, read(), "object"),
        equals(null, "!=="),
        hasType(t, read(), "function"),
      );
  }
  return undefined;
}

/** For a constraint on text or numbers: the usual type of its values, and the test within that type. */
export function commonTest(
  t: typeof types,
  { name, values }: Extract<Plan, { kind: "leaf" }>,
  read: Read,
): { type: string; test: types.Expression } | undefined {
  const compared = (
    operator: types.BinaryExpression["operator"],
    value: Primitive,
  ): types.Expression => t.binaryExpression(operator, read(), literalOf(t, value));
  const bounds = BOUNDS.get(name);
  if (bounds) {
    return {
      type: "number",
      test: joinLogical(
        t,
        "&&",
        bounds.map((operator, index) => compared(operator, values[index])),
      ),
    };
  }
  switch (name) {
    case "Str":
      return { type: "string", test: t.booleanLiteral(true) };
    case "Num":
      return { type: "number", test: t.binaryExpression("===", read(), read()) };
    case "Int":
      return {
        type: "number",
        test: t.binaryExpression(
          "===",
          t.binaryExpression("%", read(), t.numericLiteral(1)),
          t.numericLiteral(0),
        ),
      };
    case "StrEq":
    case "NumEq":
      return {
        type: typeof values[0],
        test: joinLogical(
          t,
          "||",
          values.map((value) => compared("===", value)),
        ),
      };
  }
  return undefined;
}
