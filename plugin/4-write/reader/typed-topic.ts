import type { types } from "@babel/core";
import { outsideFunctions, pauses } from "../../2-analyze/effects.ts";
import type { Match } from "../../2-analyze/match.ts";
import { findAbove, isInside, nodeAt } from "../../2-analyze/place.ts";
import { isReference, subjectOfTypeof } from "../../2-analyze/references.ts";
import type { Lowering } from "../../3-lower/core/lowering.ts";
import { ASSIGNMENT_RANK } from "../../operators/precedence.ts";
import type { Piece } from "../text/edits.ts";
import { helperCall } from "../typing/descriptions.ts";
import { HELPERS } from "../typing/ghost-writer.ts";
import { spelled, withOptionalLink } from "../typing/spelling.ts";
import type { Rendering } from "./rendering.ts";

// The topic of a `match` with typed arms: the type that its patterns are tried on, and how its variables narrow.

/** An array literal as a tuple, `typeof x` as what it can be for `x`, and a value of a type parameter as one of its constraint. */
export function typedTopic(
  rendering: Rendering,
  node: types.Node,
  textOf: (node: types.Node) => Piece[],
): Piece[] {
  const {
    lowering: { t },
    isTypeScript,
  } = rendering;
  const widened = (each: types.Node | null): Piece[] => {
    if (t.isArrayExpression(each) && !each.elements.includes(null))
      return ["[", ...each.elements.flatMap((element) => [...widened(element), ", "]), "]"];
    const pieces = each ? textOf(each) : [];
    const operand = each && subjectOfTypeof(each);
    if (operand && rendering.options) {
      const type = typedTopic(rendering, operand, (part) => [spelled(t, part, ASSIGNMENT_RANK)]);
      return helperCall("beside", pieces, helperCall("typeOf", helperCall("concrete", type)));
    }
    return isTypeScript && each && isReference(each)
      ? ["(", ...pieces, " satisfies unknown)"]
      : pieces;
  };
  return t.isArrayExpression(node) ? helperCall("tuple", widened(node)) : widened(node);
}

/** Type guards that narrow the topic, or the variables in an array literal, to the model's type. */
export function narrowingsOf(t: typeof types, topic: types.Node | null, model: string): string[] {
  if (t.isArrayExpression(topic)) {
    const spread = topic.elements.findIndex((element) => t.isSpreadElement(element));
    return topic.elements
      .slice(0, spread < 0 ? undefined : spread)
      .flatMap((element, index) => narrowingsOf(t, element, `${model}[${index}]`));
  }
  if (!topic || !isReference(topic)) return [];
  return [
    `${HELPERS}.like(${spelled(t, withOptionalLink(topic as types.Expression), ASSIGNMENT_RANK)}, ${model})`,
  ];
}

/** Whether a loop around the `match` assigns to a variable of its topic. */
export function mayDependOnNames({ t }: Lowering, { place, topic, scope }: Match): boolean {
  let loop: types.Node | undefined;
  findAbove(place, ({ node }) => {
    if (t.isLoop(node)) loop = node;
    return t.isFunction(node);
  });
  if (!loop || pauses(t, nodeAt(topic))) return false;
  return outsideFunctions(t, nodeAt(topic)).some(
    (node) =>
      t.isThisExpression(node) ||
      (t.isIdentifier(node) &&
        scope
          .getBinding(node.name)
          ?.changes.some((change) => isInside(change, loop as types.Node))),
  );
}
