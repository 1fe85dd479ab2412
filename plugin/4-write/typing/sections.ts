import type { types } from "@babel/core";
import type { ConstructOf } from "../../2-analyze/constructs.ts";
import type { Lowering } from "../../3-lower/core/lowering.ts";
import { calleeOf } from "../../3-lower/expressions/apply.ts";
import { helperNamed } from "./ghost-writer.ts";

/**
 * `(⊕)` for the type checker. An arrow function has types only where its place gives them, so a helper
 * takes them from the operator's function, with its generics and overloads.
 */
export function typedSection(
  lowering: Lowering,
  { place, use }: ConstructOf<"section">,
): types.Expression | undefined {
  const { t, temporaries } = lowering;
  const { implementation, lazy, negated } = use.operator;
  if (implementation.kind === "newOp") return undefined;
  const helper = helperNamed(t, negated ? "negatedSection" : lazy ? "lazySection" : "section");
  return temporaries.at(place, (site) => t.callExpression(helper, [calleeOf(lowering, site, use)]));
}
