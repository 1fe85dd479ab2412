import type { types } from "@babel/core";
import { usesOf } from "../../1-parse/tree.ts";
import type { Construct } from "../../2-analyze/constructs.ts";
import type { Place } from "../../2-analyze/place.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import { literalValue, propertyName, type Directive } from "../../operators/directives.ts";
import type { Operator } from "../../operators/operator.ts";
import { copy } from "../text/edits.ts";
import { asArgument } from "../text/fragments.ts";
import { commentsIn, outerSpan, spanOf } from "../text/layout.ts";
import type { Rendering } from "./rendering.ts";

/** What people call the usual symbols, to name their functions by. */
const WORDS = new Map(
  `≤ atMost, ≥ atLeast, ≠ differs, ≈ approximates, ≺ precedes, ≼ precedesOrEquals, <=> compare, ⋅ dot,
  × cross, ∘ compose, ⊕ plus, ⊖ minus, ⊗ times, ∪ union, ∩ intersection, ⊂ isProperSubset, ⊆ isSubset,
  ∧ and, ∨ or, |> pipe, .. range`
    .split(/,\s+/)
    .map((pair) => pair.split(" ") as [string, string]),
);

/** Uses of `infix("⋅", dot)` call `dot` itself, unless that name could mean something else at one of them. */
export function renderDirective(
  { code, lowering, text }: Rendering,
  place: Place,
  { kind, call }: Directive,
): void {
  const { t, constructs, target } = lowering;
  // For the type checker a directive stays, so that its options are checked and `infix` is used.
  const remove = (comments: string): void => {
    if (target.replacesSource)
      text.remove(place, /\n[ \t]*$/.test(comments) ? comments : comments.trimEnd());
  };
  if (kind !== "declare") return remove("");

  const [spelling, value] = call.arguments as [types.Expression, types.Expression];
  const [statement, span] = [spanOf(place.node), outerSpan(code, value)];
  const before = { start: statement.start, end: span.start };
  const after = { start: span.end, end: statement.end };
  const comments =
    commentsIn(code, { start: spelling.end as number, end: span.start }) + commentsIn(code, after);

  const own = t.isIdentifier(value) ? value.name : "";
  const binding = place.scope.getBinding(own);
  const isHidden = constructs.flatMap(usesIn).some(({ operator: { implementation }, scope }) => {
    const isUse = implementation.kind === "declared" && implementation.at === call.start;
    return isUse && scope.getBinding(own) !== binding;
  });
  if (binding && binding.kind !== "var" && binding.changes.length === 0 && !isHidden) {
    lowering.declared.set(call.start as number, own);
    return remove(comments);
  }

  const symbol = String(literalValue(spelling));
  const hint =
    WORDS.get(symbol) ?? ((t.isMemberExpression(value) && propertyName(value)) || own || symbol);
  const name = lowering.names.next(hint);
  lowering.declared.set(call.start as number, name);
  const constant = [`const ${name} = `, ...asArgument(text.fragmentOf(value))];
  const ending = code.charAt(statement.end - 1) === ";" ? ";" : "";
  // For a linter nothing is copied out of order, which would part comments from their lines.
  const opening = target.keepsOrder ? code.slice(before.start, before.end) : copy(before);
  const pieces = target.replacesSource
    ? [comments, ...constant, ending]
    : [...constant, "; ", opening, name, copy(after)];
  text.edits.replace(statement, pieces, spanOf(spelling));
}

function usesIn(construct: Construct): { operator: Operator; scope: Scope }[] {
  if (construct.kind === "run") {
    const { node, scope } = construct.place;
    return (usesOf(node) ?? []).map(({ operator }) => ({ operator, scope }));
  }
  const { operator, scope } = construct.kind === "match" ? construct.match : {};
  return typeof operator === "object" && scope ? [{ operator: operator.operator, scope }] : [];
}
