import type { types } from "@babel/core";
import { constantOf } from "../../2-analyze/constants.ts";
import { outsideFunctions } from "../../2-analyze/effects.ts";
import type { Match } from "../../2-analyze/match.ts";
import { findAbove } from "../../2-analyze/place.ts";
import { isReference } from "../../2-analyze/references.ts";
import { copy, ghost, type Piece } from "../text/edits.ts";
import { spanOf } from "../text/layout.ts";
import { helperCall } from "../typing/descriptions.ts";
import { HELPERS } from "../typing/ghost-writer.ts";
import type { Rendering } from "./rendering.ts";

// The typed arms of a `match` are statements, so where it gives a value they stand in a function that is called at once.

export function inFunction(rendering: Rendering, match: Match, body: Piece[]): Piece[] {
  if (!mayGiveOneLiteral(rendering, match)) return calledAtOnce(rendering, match, body);
  const filling = ghost(`if (${HELPERS}.maybe) return ${HELPERS}.filler; `);
  return helperCall("unfilled", calledAtOnce(rendering, match, [filling, ...body]));
}

/** Whether all arms that surely return give the same constant or name. A call may never return. */
function mayGiveOneLiteral({ lowering: { t }, code }: Rendering, { arms, scope }: Match): boolean {
  const results = arms
    .flatMap(({ body: { node } }) => (t.isExpressionStatement(node) ? node.expression : []))
    .filter((node) => !t.isCallExpression(node));
  const texts = new Set(results.map((node) => code.slice(spanOf(node).start, spanOf(node).end)));
  return texts.size === 1 && results.every((node) => isReference(node) || constantOf(node, scope));
}

/** An arrow function keeps `this` and what has been narrowed. An `await` in it becomes a call of the same type. */
function calledAtOnce(
  { lowering: { t }, text }: Rendering,
  { place }: Match,
  body: Piece[],
): Piece[] {
  const inside = outsideFunctions(t, place.node);
  if (inside.some((node) => t.isYieldExpression(node))) {
    const isAsync = Object(findAbove(place, ({ node }) => t.isFunction(node))?.node).async;
    return [
      "(yield* ",
      // In a function that does not declare its `this`, the word is an error.
      ghost(`${HELPERS}.generator(this, ${isAsync ? "async " : ""}function* () { `),
      ...body,
      " }))",
    ];
  }
  const awaits = inside.filter(
    (node) => t.isAwaitExpression(node) && node.loc && !awaited.has(node),
  );
  for (const node of awaits) {
    const { start, end } = spanOf(node);
    text.edits.replace(
      { start, end },
      helperCall("awaited", [copy({ start: start + "await".length, end })]),
    );
    awaited.add(node);
  }
  const call = ["(() => { ", ...body, " })()"];
  return awaits.length > 0 ? ["(", ghost("await 0, "), ...call, ")"] : call;
}

const awaited = new WeakSet<types.Node>();
