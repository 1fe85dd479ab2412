import { types as t, type NodePath } from "@babel/core";
import { literalValue, propertyName, type Directive } from "../../plugin/operators/directives.ts";
import type { Declared, Rendering } from "./context.ts";
import { copy } from "./edits.ts";
import { asArgument } from "./fragments.ts";
import { commentsIn, outerSpan, spanOf } from "./layout.ts";
import { removeStatement } from "./semicolons.ts";

/** What people call the usual symbols, to name their functions by. */
const WORDS = new Map(
  `≤ atMost, ≥ atLeast, ≠ differs, ≈ approximates, ≺ precedes, ≼ precedesOrEquals, <=> compare, ⋅ dot,
  × cross, ∘ compose, ⊕ plus, ⊖ minus, ⊗ times, ∪ union, ∩ intersection, ⊂ isProperSubset, ⊆ isSubset,
  ∧ and, ∨ or, |> pipe, .. range`
    .split(/,\s+/)
    .map((pair) => pair.split(" ") as [string, string]),
);

/**
 * Notes a directive, and returns what renders it once every use is known. Uses of `infix("⋅", dot)`
 * call `dot` itself, unless that name could mean something else at one of them.
 */
export function noteDirective(
  rendering: Rendering,
  path: NodePath,
  { kind, call }: Directive,
): () => void {
  const { code, edits, purpose } = rendering;
  const statement = spanOf(path.node);
  // For the type checker a directive stays, so that its options are checked and `infix` is used.
  const remove = (comments: string): void => {
    if (purpose !== "eject") return;
    const text = /\n[ \t]*$/.test(comments) ? comments : comments.trimEnd();
    removeStatement(rendering, path, text);
  };
  rendering.removable.add(path.node);
  if (kind !== "declare") return () => remove("");

  const [spelling, value] = call.arguments as [t.Expression, t.Expression];
  const binding = t.isIdentifier(value) ? path.scope.getBinding(value.name) : undefined;
  const declared: Declared = {
    name: t.isIdentifier(value) ? value.name : "",
    binding,
    needsConstant: !binding || binding.kind === "var" || binding.constantViolations.length > 0,
  };
  rendering.declared.set(call.start as number, declared);

  return () => {
    const span = outerSpan(code, value);
    const [before, after] = [
      { start: statement.start, end: span.start },
      { start: span.end, end: statement.end },
    ];
    const comments =
      commentsIn(code, { start: spelling.end as number, end: span.start }) +
      commentsIn(code, after);
    if (!declared.needsConstant) return remove(comments);
    const symbol = String(literalValue(spelling));
    const hint =
      WORDS.get(symbol) ??
      ((t.isMemberExpression(value) && propertyName(value)) || declared.name || symbol);
    declared.name = rendering.names.next(hint);
    const constant = [`const ${declared.name} = `, ...asArgument(rendering.fragmentOf(value))];
    const ending = code.charAt(statement.end - 1) === ";" ? ";" : "";
    // For a linter nothing is copied out of order, which would part comments from their lines.
    const opening = purpose === "lint" ? rendering.textOf(before) : copy(before);
    const pieces =
      purpose === "eject"
        ? [comments, ...constant, ending]
        : [...constant, "; ", opening, declared.name, copy(after)];
    edits.replace(statement, pieces, spanOf(spelling));
  };
}
