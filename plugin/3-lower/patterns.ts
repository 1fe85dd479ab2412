import type { types } from "@babel/core";
import { hoisterOf } from "../2-analyze/boundary.ts";
import type { Pattern } from "../2-analyze/pattern.ts";
import { RUNTIME } from "../operators/package-names.ts";
import type { Lowering } from "./core/lowering.ts";
import { literalOf } from "./core/nodes.ts";
import { importGuard } from "./imports/import-guard.ts";

/**
 * Writes `Shape({ … })` for `{ … }` and `Tuple(…)` for `[…]`, in depth. An open literal, and those inside
 * it, are left to the runtime's `openLiteral`.
 *
 * @param isPart Whether it is a part of another constraint, which would take a missing import for `undefined`.
 */
export function lowerPattern(
  lowering: Lowering,
  { place, literal }: Pattern,
  isPart = false,
  isInOpen = false,
): void {
  const { t, file, editor, imports, target } = lowering;
  if (!literal) {
    const guarded = isPart && target.isBuilt && importGuard(lowering, place);
    return guarded ? editor.replace(place, guarded) : undefined;
  }
  const { node, fields } = literal;
  const isOpen = isInOpen || literal.isOpen;
  for (const { pattern } of fields) lowerPattern(lowering, pattern, true, isOpen);

  const isTuple = !isOpen && node.type === "ArrayExpression";
  const use = { scope: place.scope, hoister: hoisterOf(file, place), loc: node.loc };
  const callee = imports.reference(
    RUNTIME,
    isOpen ? "openLiteral" : isTuple ? "Tuple" : "Shape",
    use,
  );
  const given = isTuple
    ? node.elements.map((element) => element ?? literalOf(t, undefined))
    : [node, ...(isInOpen ? [literalOf(t, true)] : [])];
  // Casts go too: `as const` would be an error on a call, and `Shape` needs none.
  editor.replace(place, t.callExpression(callee, given), node.loc);
}
