import type { types } from "@babel/core";
import { runtimeFunctionOf, standardNameOf, type Operator } from "../../operators/operator.ts";
import type { Request } from "../core/lowering.ts";
import { specializeComparison, specializeMembership } from "./comparisons.ts";
import { specializeIs } from "./constraints.ts";
import { markedRange, specializeInRange, specializePipe } from "./standard.ts";

// Faster code for calls of the runtime. It goes by the function that an operator lowers to, so it
// serves the function forms, and a user's operator that lowers to the same function, alike.

const SPECIALIZERS = new Map<string, (request: Request) => types.Expression | undefined>([
  ["equ", (request) => specializeComparison(request, "text")],
  ["isNumEqu", (request) => specializeComparison(request, "numbers")],
  ["elem", (request) => specializeMembership(request, "text")],
  [
    "elemNum",
    (request) => specializeInRange(request, "counted") ?? specializeMembership(request, "numbers"),
  ],
  ["is", (request) => specializeInRange(request, "interval") ?? specializeIs(request)],
  ["..<", (request) => markedRange(request, "<")],
  ["..=", (request) => markedRange(request, "<=")],
  ["|>", specializePipe],
]);

/** Code that behaves as the operator's call does for every value, or nothing if none is known. */
export function specialize(operator: Operator, request: Request): types.Expression | undefined {
  const isAllowed = request.site.maySpecialize && request.operands.length === 2;
  return isAllowed
    ? SPECIALIZERS.get(runtimeFunctionOf(operator) || standardNameOf(operator))?.(request)
    : undefined;
}
