import type { types } from "@babel/core";
import type { Primitive } from "../../2-analyze/constants.ts";
import type { Leaf, Pattern } from "../../2-analyze/pattern.ts";
import { joinLogical } from "../core/logic.ts";
import { literalOf } from "../core/nodes.ts";
import { typeofIs } from "./common-type.ts";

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

/** Whether `completeTest` has a test for it. */
export function isComplete({ name }: Leaf): boolean {
  return TYPES.has(name) || /^(?:wildcard|Number|Defined|Object)$/.test(name);
}

/** The whole test for a constraint that needs no help from the runtime and cannot throw. */
export function completeTest(
  t: typeof types,
  pattern: Pattern | Leaf,
  read: Read,
): types.Expression | undefined {
  const equals = (value: Primitive, operator: "===" | "!==" = "==="): types.Expression =>
    t.binaryExpression(operator, read(), literalOf(t, value));
  if (pattern.kind === "value") return equals(pattern.value);
  if (pattern.kind !== "leaf") return undefined;
  const type = TYPES.get(pattern.name);
  if (type) return typeofIs(t, read(), type);
  switch (pattern.name) {
    case "wildcard":
      return t.booleanLiteral(true);
    case "Number":
      return t.logicalExpression(
        "&&",
        typeofIs(t, read(), "number"),
        t.binaryExpression("===", read(), read()),
      );
    case "Defined":
      return t.logicalExpression("&&", equals(undefined, "!=="), equals(null, "!=="));
    case "Object":
      return t.conditionalExpression(
        typeofIs(t, read(), "object"),
        equals(null, "!=="),
        typeofIs(t, read(), "function"),
      );
  }
  return undefined;
}

/** For a constraint on text or numbers: the usual type of its values, and the test within that type. */
export function commonTest(
  t: typeof types,
  { name, values }: Leaf,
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
