import type { types } from "@babel/core";
import type { Arm, Match } from "../../2-analyze/match.ts";
import { nodeAt, type Place } from "../../2-analyze/place.ts";
import { isStable } from "../../2-analyze/scope.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import { inSequence, joinLogical } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { shareDiscriminant } from "./discriminant.ts";
import { copyForCaptures, keepsNames } from "./names.ts";
import { testOf, withComments, type Topic } from "./tests.ts";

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
  copyForCaptures(lowering, match);
  const build = (site: Site): types.Expression => {
    const choose = (topic: Topic): types.Expression =>
      choiceOf(lowering, match, { ...topic, site }, forms);
    if (name && !variable) {
      const result = t.returnStatement(choose({ read: () => t.identifier(name.text) }));
      const body = t.blockStatement([name.declaration.node, result]);
      return t.callExpression(t.arrowFunctionExpression([], body), []);
    }
    const repeated = name ? undefined : forms ? forms.repeat(match) : repeatIfStable(t, match);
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
  const maySpecialize = target.specializes && site.maySpecialize;
  const shared = maySpecialize
    ? shareDiscriminant(lowering, match, topic, site.temporary)
    : undefined;
  const branches = match.arms.map((arm) => ({
    tests: arm.labels.map((label) => shared?.(label) ?? testOf(lowering, match, topic, label)),
    result: withComments(t, resultOf(t, arm), arm),
  }));
  const otherwise = match.hasDefault ? branches.pop()?.result : undefined;
  // Alone, `default => a.b` would be a reference, which a call takes `this` from.
  if (otherwise && branches.length === 0 && target.isBuilt)
    return t.sequenceExpression([t.numericLiteral(0), otherwise]);
  return branches.reduceRight(
    (alternate, { tests, result }) =>
      t.conditionalExpression(joinLogical(t, "||", tests), result, alternate),
    otherwise ?? forms?.otherwise(match, topic, refuse) ?? refuse(topic.read()),
  );
}

/** What is thrown is worked out outside the function that throws it, so it may `await`. */
function resultOf(t: typeof types, { body, result }: Arm): types.Expression {
  const value = nodeAt(result as Place<types.Expression>);
  if (!t.isThrowStatement(body.node)) return value;
  const thrower = t.arrowFunctionExpression(
    [t.identifier("error")],
    t.blockStatement([t.throwStatement(t.identifier("error"))]),
  );
  return t.callExpression(thrower, [value]);
}

function repeatIfStable(
  t: typeof types,
  { topic, scope }: Match,
): ReturnType<ValueForms["repeat"]> {
  const node = nodeAt(topic);
  return isStable(node, scope)
    ? { read: () => t.cloneNode(node, true, true), steps: [] }
    : undefined;
}
