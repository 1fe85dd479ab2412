import type { types } from "@babel/core";
import { hoisterOf } from "../2-analyze/boundary.ts";
import { isWildcard, partsWrittenIn, type Pattern } from "../2-analyze/pattern.ts";
import { nodeAt } from "../2-analyze/place.ts";
import { unwrapped } from "../operators/directives.ts";
import { RUNTIME } from "../operators/package-names.ts";
import type { Lowering } from "./core/lowering.ts";
import { literalOf } from "./core/nodes.ts";
import { importGuard } from "./imports/import-guard.ts";

/**
 * Writes a pattern as the runtime's constraint, in depth: `Shape({ … })` for `{ … }`, `Tuple(…)` for `[…]`
 * and `Any(…)` for `or`. An open literal, and those inside it, are left to the runtime's `openLiteral`.
 *
 * @param isPart Whether it is a part of another constraint, which would take a missing import for `undefined`.
 */
export function lowerPattern(
  lowering: Lowering,
  pattern: Pattern,
  isPart = false,
  isInOpen = false,
): void {
  const { t, file, editor, imports, target } = lowering;
  const { place, literal } = pattern;
  const { loc } = unwrapped(place.node);
  const runtime = (name: string): types.Expression =>
    imports.reference(RUNTIME, name, { scope: place.scope, hoister: hoisterOf(file, place), loc });
  // Casts go too: `as const` would be an error on a call, and `Shape` needs none.
  const call = (name: string, given: types.CallExpression["arguments"]): void =>
    editor.replace(place, t.callExpression(runtime(name), given), loc);

  const isOpen = literal !== undefined && !literal.rest && (isInOpen || literal.isOpen);
  const parts = partsWrittenIn(pattern);
  const isBareRest = (part: Pattern): boolean =>
    part === literal?.rest?.pattern && isWildcard(part);
  for (const part of parts) if (!isBareRest(part)) lowerPattern(lowering, part, true, isOpen);

  if (pattern.isOr)
    return call(
      "Any",
      parts.map((part) => nodeAt(part.place)),
    );
  if (isWildcard(pattern)) return editor.replace(place, runtime("wildcard"));
  if (!literal) {
    const guarded = isPart && target.isBuilt && importGuard(lowering, place);
    return guarded ? editor.replace(place, guarded) : undefined;
  }
  const { node, rest } = literal;
  if (isOpen) return call("openLiteral", [node, ...(isInOpen ? [literalOf(t, true)] : [])]);
  if (node.type === "ObjectExpression") return call("Shape", [node]);
  const elements = node.elements.map((element) => element ?? literalOf(t, undefined));
  if (!rest) return call("Tuple", elements);
  const ends = [elements.slice(0, rest.index), elements.slice(rest.index + 1)].map((end) =>
    t.arrayExpression(end),
  );
  call("tupleWithRest", isBareRest(rest.pattern) ? ends : [...ends, nodeAt(rest.pattern.place)]);
}
