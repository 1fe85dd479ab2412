import type { types } from "@babel/core";
import type { Arm, Label, Match } from "../../2-analyze/match.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { applyOperator } from "../expressions/apply.ts";
import type { Outcome } from "./branches.ts";
import { shareDiscriminant } from "./discriminant.ts";
import { heldField } from "./field-tests.ts";
import { keepsNames } from "./names.ts";
import type { Topic } from "./topic.ts";
import { Tree } from "./tree.ts";

/** Chooses among these arms. Patterns become a tree, except for a person, whose types narrow only by tests in place. */
export function choiceAmong(
  lowering: Lowering,
  match: Match,
  arms: Arm[],
  topic: Topic & { site: Site },
): Outcome {
  const { t, target } = lowering;
  const { site, field, read } = topic;
  if (field)
    return new Tree(lowering, site, field, match.operator ? "constants" : "constraints").ofArms(
      arms,
    );
  if (!match.operator && target.isBuilt) {
    // What has been read from the topic would be stale if a guard assigned to its name.
    const copy = match.name?.binding.changes.length ? site.temporary().name : undefined;
    const whole = heldField(copy ? () => t.identifier(copy) : read);
    const { steps, next } = new Tree(lowering, site, whole, "constraints").ofArms(arms);
    if (copy) steps.unshift(t.assignmentExpression("=", t.identifier(copy), read()));
    return { steps, next };
  }
  const maySpecialize = target.specializes && site.maySpecialize;
  const shared = maySpecialize
    ? shareDiscriminant(lowering, match, topic, site.temporary)
    : undefined;
  const next = arms.map((arm) => ({
    tests: arm.labels.map((label) => shared?.(label) ?? testOf(lowering, match, topic, label)),
    steps: [],
    next: arm,
  }));
  return { steps: [], next };
}

/** What must be true for a label to hit. */
export function testOf(
  lowering: Lowering,
  match: Match,
  topic: Topic,
  label: Label,
): types.Expression {
  const { t, temporaries } = lowering;
  const { place, scope, operator } = match;
  const { value, guard, pattern } = label;
  const condition = guard && nodeAt(guard);
  if (!value) return condition as types.Expression;
  const at = (write: (site: Site) => types.Expression): types.Expression =>
    topic.site ? write(topic.site) : temporaries.at(place, write, keepsNames(lowering, match));
  if (!operator)
    return at((site) => new Tree(lowering, site, heldField(topic.read), "literals").ofLabel(label));
  const [left, right] = [topic.read(), nodeAt(value)];
  const test = at((site) =>
    typeof operator === "string"
      ? t.binaryExpression(operator, left, right)
      : applyOperator(
          lowering,
          { ...site, scope, stable: topic.constant },
          { ...operator, pattern },
          [left, right],
        ),
  );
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
