import type { types } from "@babel/core";
import { outsideFunctions } from "../../2-analyze/effects.ts";
import type { Match } from "../../2-analyze/match.ts";
import { isReference } from "../../2-analyze/references.ts";
import { unwrapped } from "../../operators/directives.ts";
import { copy, ghost, type Piece } from "../text/edits.ts";
import { spanOf } from "../text/layout.ts";
import { helperCall } from "../typing/descriptions.ts";
import { HELPERS } from "../typing/ghost-writer.ts";
import { annotationText, declaredTypeOf, functionAround } from "./declared-types.ts";
import type { Rendering } from "./rendering.ts";

// The typed arms of a `match` are statements, so where it gives a value they stand in a function that is called at once.

export function inFunction(rendering: Rendering, match: Match, body: Piece[]): Piece[] {
  const { t } = rendering.lowering;
  const results = match.arms.flatMap(({ body: { node } }) =>
    t.isExpressionStatement(node) ? node.expression : [],
  );
  // An inferred result has no check of unknown fields, and gives each object the keys of the others.
  const declared =
    results.some((node) => t.isObjectExpression(node)) && declaredTypeOf(t, match.place);
  if (declared) return calledAtOnce(rendering, match, body, `: ${declared}`);
  if (!mayBeOneLiteral(rendering, results)) return calledAtOnce(rendering, match, body);
  const filling = ghost(`if (${HELPERS}.maybe) return ${HELPERS}.filler; `);
  return helperCall("unfilled", calledAtOnce(rendering, match, [filling, ...body]));
}

/** Whether they are all the same literal or name, calls aside, which may never return. */
function mayBeOneLiteral({ lowering: { t }, code }: Rendering, results: types.Node[]): boolean {
  const others = results.map(unwrapped).filter((node) => !t.isCallExpression(node));
  const texts = new Set(others.map((node) => code.slice(spanOf(node).start, spanOf(node).end)));
  return (
    texts.size === 1 &&
    others.every((node) => isReference(node) || t.isLiteral(node) || t.isUnaryExpression(node))
  );
}

/** An arrow function keeps `this` and what has been narrowed. A pause in it becomes a call of the same type, where one can be written. */
function calledAtOnce(
  { lowering: { t }, text }: Rendering,
  { place }: Match,
  body: Piece[],
  returnType = "",
): Piece[] {
  const inside = outsideFunctions(t, place.node).filter((node) => !replaced.has(node));
  const replace = (node: types.Node, keyword: string, callee: string, ending = ""): void => {
    const { start, end } = spanOf(node);
    text.edits.replace({ start, end }, [
      callee,
      "(",
      copy({ start: start + keyword.length, end }),
      ending,
      ")",
    ]);
    replaced.add(node);
  };
  const owner = functionAround(t, place);
  const steps = annotationText(t, owner?.returnType);
  const yields = inside.filter((node) => t.isYieldExpression(node));
  const typed = yields.filter((node) => steps && !node.delegate);
  for (const node of typed)
    replace(
      node,
      "yield",
      `${HELPERS}.yielder(${HELPERS}.nothing as ${steps})`,
      node.argument ? "" : "void 0",
    );
  if (typed.length < yields.length) {
    // In a function that does not declare its `this`, the word is an error.
    const opening = `${HELPERS}.generator(this, ${owner?.async ? "async " : ""}function* () { `;
    return ["(yield* ", ghost(opening), ...body, " }))"];
  }
  const awaits = inside.filter((node) => t.isAwaitExpression(node) && node.loc);
  for (const node of awaits) replace(node, "await", `${HELPERS}.awaited`);
  // The enclosing function still pauses, for a linter.
  const pauses =
    (awaits.length > 0 ? "await 0, " : "") + (typed.length > 0 ? `yield ${HELPERS}.nothing, ` : "");
  const call = ["(()", ghost(returnType), " => { ", ...body, " })()"];
  return pauses ? ["(", ghost(pauses), ...call, ")"] : call;
}

const replaced = new WeakSet<types.Node>();
