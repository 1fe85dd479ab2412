import type { types } from "@babel/core";
import type { ConstructOf } from "../../2-analyze/constructs.ts";
import { ownNameOf } from "../../3-lower/imports/declarations.ts";
import { literalValue, propertyName } from "../../operators/directives.ts";
import { isWord } from "../../operators/names.ts";
import { wordFor } from "../../operators/usual-symbols.ts";
import { copy, ghost, type Piece } from "../text/edits.ts";
import { asArgument } from "../text/fragments.ts";
import { commentsIn, lineEndOf, outerSpan, spanOf } from "../text/layout.ts";
import { HELPERS, reportedAt } from "../typing/ghost-writer.ts";
import type { Rendering } from "./rendering.ts";

/** Uses of `infix("⋅", dot)` call `dot` itself, unless that name could mean something else at one of them. */
export function renderDirective(
  { code, lowering, text, options }: Rendering,
  construct: ConstructOf<"directive">,
): void {
  const { t, target, declared } = lowering;
  const {
    place,
    directive: { kind, call },
    link,
  } = construct;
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

  const ending = code.charAt(statement.end - 1) === ";" ? ";" : "";
  const symbol = String(literalValue(spelling));
  const own = ownNameOf(lowering, construct);
  const given = t.isMemberExpression(value)
    ? propertyName(value)
    : t.isIdentifier(value) && value.name;
  const hint = isWord(symbol) ? wordFor(given || symbol) : wordFor(symbol, given || "");
  const name = own ?? lowering.names.next(hint);
  declared.set(call.start as number, () => t.identifier(name));
  // To an editor, a function with no name is defined at the operator's.
  const { start, end } = spanOf(spelling);
  const head: Piece[] = options?.isInEditor
    ? ["const ", { kind: "name", text: name, start: start + 1, end: end - 1 }, " = "]
    : [`const ${name} = `];
  const constant = own ? [] : [...head, ...asArgument(text.fragmentOf(value))];

  let pieces: Piece[];
  if (link) {
    const exported = ["export { ", own ? copy(spanOf(value)) : name, ` as ${link} }`, ending];
    pieces = [
      comments,
      ...constant,
      own ? "" : target.replacesSource ? ending + lineEndOf(code) : "; ",
      ...exported,
      // With no call of `infix` left, a probe asks for a function.
      ...(options
        ? [
            "; (0",
            ...reportedAt(value, `${HELPERS}.markUnlessFunction(${name}) === "error"`),
            ");",
          ].map(ghost)
        : []),
    ];
  } else if (own) return remove(comments);
  else if (target.replacesSource) pieces = [comments, ...constant, ending];
  else {
    // For a linter nothing is copied out of order, which would part comments from their lines.
    const opening = target.keepsOrder ? code.slice(before.start, before.end) : copy(before);
    pieces = [...constant, "; ", opening, name, copy(after)];
  }
  text.edits.replace(statement, pieces, spanOf(spelling));
}
