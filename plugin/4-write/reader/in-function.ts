import type { types } from "@babel/core";
import { outsideFunctions } from "../../2-analyze/effects.ts";
import type { Match } from "../../2-analyze/match.ts";
import { findAbove } from "../../2-analyze/place.ts";
import { copy, ghost, type Piece } from "../text/edits.ts";
import { spanOf } from "../text/layout.ts";
import { helperCall } from "../typing/descriptions.ts";
import { HELPERS } from "../typing/ghost-writer.ts";
import type { Rendering } from "./rendering.ts";

// The typed arms of a `match` are statements, so where it gives a value they stand in a function that is called at once.

/** An arrow function keeps `this` and what has been narrowed. An `await` in it becomes a call of the same type. */
export function inFunction(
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
