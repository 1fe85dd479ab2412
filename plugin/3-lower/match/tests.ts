import type { types } from "@babel/core";
import type { Arm, Label, Match } from "../../2-analyze/match.ts";
import type { Pattern } from "../../2-analyze/pattern.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { applyOperator } from "../expressions/apply.ts";
import { keepsNames } from "./names.ts";
import { PatternTest } from "./pattern-test.ts";

/** How the tests of a `match` reach its topic. */
export interface Topic {
  /** Gives the left operand of each test. */
  read(): types.Expression;
  /** The generated constant that holds the topic, if one does. */
  constant?: string | undefined;
  /** Where all of the tests stand, if they are parts of one expression. */
  site?: Site;
}

/** What must be true for a label to hit. */
export function testOf(
  lowering: Lowering,
  match: Match,
  topic: Topic,
  { value, guard, pattern }: Label,
): types.Expression {
  const { t, temporaries } = lowering;
  const { place, scope, operator } = match;
  const condition = guard && nodeAt(guard);
  if (!value) return condition as types.Expression;
  if (!operator) {
    const write = (site: Site): types.Expression =>
      new PatternTest(lowering, { ...site, scope: value.scope }).write(
        pattern as Pattern,
        topic.read,
        condition,
      );
    return topic.site
      ? write(topic.site)
      : temporaries.at(place, write, keepsNames(lowering, match));
  }
  const [left, right] = [topic.read(), nodeAt(value)];
  const apply = (site: Site): types.Expression =>
    typeof operator === "string"
      ? t.binaryExpression(operator, left, right)
      : applyOperator(
          lowering,
          { ...site, scope, stable: topic.constant },
          { ...operator, pattern },
          [left, right],
        );
  const test = topic.site ? apply(topic.site) : temporaries.at(place, apply);
  return condition ? t.logicalExpression("&&", test, condition) : test;
}

/** Gives a node the comments that stand around an arm's labels. */
export function withComments<Node extends types.Node>(
  t: typeof types,
  node: Node,
  { heads }: Arm,
): Node {
  for (const head of heads)
    if (head.leadingComments ?? head.innerComments ?? head.trailingComments)
      t.inheritsComments(node, head);
  return node;
}
