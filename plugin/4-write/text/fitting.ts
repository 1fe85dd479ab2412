import type { types as t } from "@babel/core";
import { findAbove, hasType, shorthandAround, type Place } from "../../2-analyze/place.ts";
import { HAIR } from "../../operators/precedence.ts";
import type { Edit } from "./edits.ts";
import {
  CALL_RANK,
  hasAmbiguousStart,
  IN_RANK,
  NAME_RANK,
  openingOf,
  rankNeededAt,
  type Fragment,
} from "./fragments.ts";
import { hasPlainParentheses, outerSpan, spanOf } from "./layout.ts";
import { continuesExpression, type Semicolons } from "./semicolons.ts";

/** Two characters that would be read as one token, or would open a comment. */
const ONE_TOKEN = /^(?:[\w$]{2}|\+\+|--|\/\/)$/;

/** The stretch that a new expression replaces, with the parentheses that it needs there and no others. */
export function fitExpression(
  code: string,
  semicolons: Semicolons,
  place: Place,
  { pieces, rank }: Fragment,
): Pick<Edit, "start" | "end" | "fitting"> {
  const { node } = place;
  const needed = rankNeededFor(place);
  const outer = outerSpan(code, node);
  const hasParentheses = outer.start !== node.start;
  const mayBeDirective =
    hasType(place.parent, "ExpressionStatement") && /^["']/.test(openingOf(code, pieces));
  const isAmbiguous = mayBeDirective || hasAmbiguousStart(code, pieces);
  const dropsParentheses =
    hasParentheses &&
    !isAmbiguous &&
    rank >= Math.max(needed, CALL_RANK) &&
    hasPlainParentheses(code, node) &&
    !/[\w$]/.test(code.charAt(outer.end));
  const span = dropsParentheses ? outer : spanOf(node);
  let [open, close] = !hasParentheses && (rank < needed || isAmbiguous) ? ["(", ")"] : ["", ""];
  if (/^[(`]/.test(open || openingOf(code, pieces)) && followsClosingAngle(code, place, span.start))
    [open, close] = ["[", "][0]"];

  const first = open || openingOf(code, pieces).charAt(0);
  const statement =
    continuesExpression(first) &&
    findAbove(place, ({ node }) => node.type === "ExpressionStatement");
  // In code without semicolons, a statement that now starts with `(` would join the one before it.
  const joins =
    statement && statement.node.start === span.start && semicolons.mayBeMissingBefore(statement);
  const space = ONE_TOKEN.test(code.charAt(span.start - 1) + first) ? " " : "";
  // As in `a ⊕ f()in b`, which may now end in a name.
  const spaceAfter = !close && /[\w$]/.test(code.charAt(span.end)) ? " " : "";
  const key = shorthandAround(place) ? `${code.slice(span.start, span.end)}: ` : "";
  return {
    start: span.start,
    end: span.end,
    fitting: [(joins ? ";" : space) + key + open, close + spaceAfter],
  };
}

/** In `f(a < b, c > (d))`, TypeScript would read a call of `a` with type arguments. */
function followsClosingAngle(code: string, place: Place, start: number): boolean {
  const comparison = findAbove(place, ({ node }) => (node.start as number) < start);
  if (!hasType(comparison, "BinaryExpression") || !/^>+$/.test(comparison.node.operator))
    return false;
  const statement = findAbove(comparison, ({ node }) => /Statement|Declaration/.test(node.type));
  const before = code.slice(statement?.node.start ?? 0, start);
  const opening = before.lastIndexOf("<");
  // No type has any of these in it.
  return opening >= 0 && !/&&|\|\||[=!]=/.test(before.slice(opening));
}

/** The lowest rank that may stand at a place. In two of them more than the parent has a say. */
function rankNeededFor(place: Place): number {
  // `new` would take the first arguments in its callee for its own.
  const head = findAbove(
    place,
    ({ key, parent }) =>
      key !== "object" && key !== "tag" && !hasType(parent, "TSNonNullExpression"),
  );
  if (head?.key === "callee" && hasType(head.parent, "NewExpression")) return NAME_RANK;
  const needed = rankNeededAt(place.parent?.node as t.Node, place.key);
  // A bare `in` would end the first clause of a `for`.
  const isInForHead = findAbove(
    place,
    ({ key, parent }) => key === "init" && hasType(parent, "ForStatement"),
  );
  return isInForHead ? Math.max(needed, IN_RANK + HAIR) : needed;
}
