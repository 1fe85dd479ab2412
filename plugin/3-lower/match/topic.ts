import type { types } from "@babel/core";
import type { Match } from "../../2-analyze/match.ts";
import { isWildcard, partsWrittenIn, type Pattern } from "../../2-analyze/pattern.ts";
import { childOf, hasType, insideCasts, nodeAt } from "../../2-analyze/place.ts";
import { isStable } from "../../2-analyze/scope.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { heldField, type Field } from "./field-tests.ts";

/** How the tests of a `match` reach its topic. */
export interface Topic {
  /** Gives the left operand of each test. */
  read(): types.Expression;
  /** The generated constant that holds the topic, if one does. */
  constant?: string | undefined;
  /** Where all of the tests stand, if they share their temporaries. */
  site?: Site;
  /** Set for an array literal whose elements are held apart. Reading it builds the array. */
  field?: Field;
}

/**
 * Evaluates the topic for a build. A variable that nothing assigns is just read again.
 *
 * @param keep Evaluates an expression into a new variable of that name, before the tests.
 */
export function holdTopic(
  lowering: Lowering,
  match: Match,
  site: Site,
  keep: (name: string, value: types.Expression) => void,
): Topic {
  const { t, names } = lowering;
  const hold = (node: types.Expression): Topic => {
    if (isStable(node, match.scope)) return { read: () => t.cloneNode(node, true, true) };
    const name = names.next("topic");
    keep(name, node);
    return { read: () => t.identifier(name), constant: name };
  };
  const list = insideCasts(match.topic);
  const isSpread =
    hasType(list, "ArrayExpression") &&
    list.node.elements.every((element) => element && element.type !== "SpreadElement") &&
    needsOnlyElements(lowering, match, site, list.node.elements.length);
  if (!isSpread) return hold(nodeAt(match.topic));
  const held = list.node.elements.map((_, index) =>
    hold(nodeAt(childOf<types.Expression>(list, "elements", index))),
  );
  const elements = held.map(({ read }) => heldField(read));
  const field: Field = { kind: "elements", elements, children: new Map() };
  return { read: () => t.arrayExpression(held.map(({ read }) => read())), field };
}

/** Whether no label binds the whole array, hands it to a constraint, or asks for another length. */
function needsOnlyElements(
  { target }: Lowering,
  { operator, test, labels }: Match,
  site: Site,
  length: number,
): boolean {
  const isElementwise = (pattern: Pattern): boolean => {
    if (pattern.variable) return false;
    if (isWildcard(pattern)) return true;
    if (pattern.isOr) return partsWrittenIn(pattern).every(isElementwise);
    const { literal } = pattern;
    if (literal?.node.type !== "ArrayExpression" || literal.isOpaque) return false;
    const { fields, rest, node } = literal;
    return rest
      ? fields.length <= length && isWildcard(rest.pattern) && !rest.pattern.variable
      : fields.length === length && node.elements.length === length;
  };
  // After `is`, a whole pattern is evaluated before any of it is tested, which only an inert one cannot show.
  const mayTakeApart =
    !operator ||
    (test === "is" &&
      target.specializes === true &&
      site.maySpecialize &&
      labels.every(({ pattern }) => pattern?.isInert ?? true));
  return mayTakeApart && labels.every(({ pattern }) => !pattern || isElementwise(pattern));
}
