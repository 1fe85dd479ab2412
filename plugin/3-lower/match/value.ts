import type { types } from "@babel/core";
import type { Arm, Match } from "../../2-analyze/match.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import { isStable } from "../../2-analyze/scope.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import { inSequence } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import type { Branch, Outcome } from "./branches.ts";
import { copyForRounds, keepsNames } from "./names.ts";
import { choiceAmong } from "./tests.ts";
import { holdTopic, type Topic } from "./topic.ts";
import { resultOf, ValueWriter } from "./value-writer.ts";

// `match (x : is) { case (A) => 1, default => 2 }` becomes `is(x, A) ? 1 : 2`.

/** What a reader of a `match` that gives a value needs done otherwise. */
export interface ValueForms {
  /** Gives the topic for each test, if that need not be held, and the steps that must come first. */
  repeat(match: Match): (Topic & { steps: types.Expression[] }) | undefined;
  /** The result where no arm hits, given how to make the call that throws. */
  otherwise(
    match: Match,
    topic: Topic,
    refuse: (topic: types.Expression) => types.Expression,
  ): types.Expression;
}

export function lowerMatchValue(lowering: Lowering, match: Match, forms?: ValueForms): void {
  const { t, editor, temporaries } = lowering;
  const { place, name } = match;
  const variable = name && lowering.variables.get(name.binding);
  copyForRounds(lowering, match);
  const build = (site: Site): types.Expression => {
    const choose = (topic: Topic): types.Expression =>
      choiceOf(lowering, match, { ...topic, site }, forms);
    if (name && !variable) {
      const result = t.returnStatement(choose({ read: () => t.identifier(name.text) }));
      const body = t.blockStatement([name.declaration.node, result]);
      return t.callExpression(t.arrowFunctionExpression([], body), []);
    }
    if (!name && !forms) {
      const steps: types.Expression[] = [];
      const topic = holdTopic(lowering, match, site, (constant, value) =>
        steps.push(t.assignmentExpression("=", site.temporary(constant), value)),
      );
      return inSequence(t, [...steps, choose(topic)]);
    }
    const repeated = name ? undefined : forms?.repeat(match);
    if (repeated) return inSequence(t, [...repeated.steps, choose(repeated)]);
    const held = site.temporary(variable);
    const constant = name?.binding.changes.length ? undefined : held.name;
    return t.sequenceExpression([
      t.assignmentExpression("=", held, nodeAt(match.topic)),
      choose({ read: () => t.identifier(held.name), constant }),
    ]);
  };
  const start = place.node.loc?.start as types.SourceLocation["start"];
  const keyword = { start, end: { ...start, index: start.index + "match".length } };
  editor.replace(place, temporaries.at(place, build, keepsNames(lowering, match)), keyword);
}

function choiceOf(
  lowering: Lowering,
  match: Match,
  topic: Topic & { site: Site },
  forms?: ValueForms,
): types.Expression {
  const { t, imports, target } = lowering;
  const { site } = topic;
  const refuse = (value: types.Expression): types.Expression =>
    t.callExpression(imports.reference(RUNTIME, "unmatched", site), [value]);
  const arms = match.arms.filter(({ labels }) => labels.length > 0);
  const choice = choiceAmong(lowering, match, arms, topic);
  const last = match.hasDefault
    ? resultOf(t, match.arms.at(-1) as Arm)
    : target.replacesSource
      ? takeCatchAll(t, choice)
      : undefined;
  const otherwise = last ?? forms?.otherwise(match, topic, refuse) ?? refuse(topic.read());
  const mayBeCopied = !last || isStable(last, match.scope);
  const value = new ValueWriter(lowering, site).write(choice, {
    node: otherwise,
    copy: mayBeCopied ? () => t.removeComments(t.cloneNode(otherwise, true, true)) : undefined,
  });
  // Alone, `default => a.b` would be a reference, which a call takes `this` from.
  const isAlone =
    target.isBuilt && !t.isConditionalExpression(value) && !t.isSequenceExpression(value);
  return isAlone ? t.sequenceExpression([t.numericLiteral(0), value]) : value;
}

/** Takes a last arm such as `case (const other)` off the tests, for a person to read as the `default` that it is. */
function takeCatchAll(t: typeof types, { next }: Outcome): types.Expression | undefined {
  const branches = next as Branch[];
  const [test, ...others] = branches.at(-1)?.tests ?? [];
  const steps = t.isSequenceExpression(test) ? test.expressions : test ? [test] : [];
  if (others.length > 0 || !t.isBooleanLiteral(steps.at(-1), { value: true })) return undefined;
  return inSequence(t, [...steps.slice(0, -1), resultOf(t, branches.pop()?.next as Arm)]);
}
