import type { types } from "@babel/core";
import { MOST_LEVELS } from "../../1-parse/depth.ts";
import { armsOf, type Arm, type MatchHead } from "../../1-parse/tree.ts";
import { findAbove, type Place } from "../../2-analyze/place.ts";
import { isStable, type Binding } from "../../2-analyze/scope.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import { CompileError } from "../../source/compile-error.ts";
import { pauses } from "../new-op/closures.ts";
import { inSequence, joinLogical } from "../core/logic.ts";
import { isForRunning, type Lowering } from "../core/lowering.ts";
import { testOf, type Match, type MatchPlace } from "./statement.ts";
import { rename } from "../core/rename.ts";
import { shareDiscriminant } from "./discriminant.ts";
import { isHome, type Site } from "../core/temporaries.ts";

// `match (x : is) { case (A) => 1, default => 2 }` becomes `is(x, A) ? 1 : 2`. A function around that
// would capture `await` and `yield`, so the topic's name becomes a temporary of the code around it.

/** What a reader of the code needs done otherwise. */
export interface Wording {
  /** Gives the topic for each test, if that need not be held, and the steps that must come first. */
  repeat(place: MatchPlace): { topic(): types.Expression; steps: types.Expression[] } | undefined;
  /** The result where no arm hits, given how to make the call that throws. */
  otherwise(match: Match, refuse: (topic: types.Expression) => types.Expression): types.Expression;
}

/** The temporary for each named topic that has one. */
const variables = new WeakMap<types.Node, string>();

/** Settles what a named topic is called, before the arms that use it are lowered. */
export function prepareMatchValue(
  lowering: Lowering,
  place: MatchPlace,
  { topicName }: MatchHead,
): void {
  const { t, file, names, purpose } = lowering;
  const whole = wholeOf(place);
  // A reader is better served by a function, where one does no harm: there the name keeps its narrowed type.
  if (!topicName || (!isForRunning(purpose) && !pauses(t, whole.node))) return;
  const binding = place.scope.getBinding(topicName) as Binding;
  checkUses(lowering, whole, topicName, binding);
  const isUnique = file
    .mentionsOf(topicName)
    .every(({ scope }) => scope.getBinding(topicName) === binding);
  const name = isUnique ? topicName : names.next(topicName);
  if (!isUnique) rename(lowering, binding, topicName, name);
  variables.set(place.node, name);
}

export function lowerMatchValue(
  lowering: Lowering,
  place: MatchPlace,
  head: MatchHead,
  wording?: Wording,
): void {
  const { t, editor, temporaries } = lowering;
  const arms = armsOf(place.node);
  if (arms.length > MOST_LEVELS) {
    throw new CompileError(
      `A \`match\` that gives a value can have ${MOST_LEVELS} arms, and this one has ${arms.length}. Split it, or write it as a statement.`,
      place.node.loc?.start,
    );
  }
  const build = (site: Site): types.Expression => {
    const choose = (topic: Match["topic"], constant?: string): types.Expression =>
      choiceOf(lowering, site, { place, head, topic, constant }, arms, wording);
    const held = (
      variable: types.Identifier,
      value: types.Expression,
      isConstant: boolean,
    ): types.Expression =>
      t.sequenceExpression([
        t.assignmentExpression("=", variable, value),
        choose(() => t.identifier(variable.name), isConstant ? variable.name : undefined),
      ]);
    const { discriminant } = place.node;
    if (!head.topicName) {
      const repeated = wording ? wording.repeat(place) : repeatIfStable(t, place);
      return repeated
        ? inSequence(t, [...repeated.steps, choose(repeated.topic)])
        : held(site.temporary(), discriminant, true);
    }
    const declaration = (place.parent?.node as types.BlockStatement)
      .body[0] as types.VariableDeclaration;
    const name = variables.get(place.node);
    if (name)
      return held(
        site.temporary(name),
        declaration.declarations[0]?.init as types.Expression,
        declaration.kind === "const",
      );
    const result = t.returnStatement(choose(() => t.identifier(head.topicName as string)));
    return t.callExpression(
      t.arrowFunctionExpression([], t.blockStatement([declaration, result])),
      [],
    );
  };
  const whole = wholeOf(place);
  const start = whole.node.loc?.start as types.SourceLocation["start"];
  const keyword = { start, end: { ...start, index: start.index + "match".length } };
  editor.replace(whole, temporaries.at(whole, build), keyword);
}

function choiceOf(
  lowering: Lowering,
  site: Site,
  match: Match,
  arms: Arm[],
  wording?: Wording,
): types.Expression {
  const { t, imports } = lowering;
  const refuse = (topic: types.Expression): types.Expression =>
    t.callExpression(imports.reference(RUNTIME, "unmatched", site), [topic]);
  const maySpecialize = lowering.purpose === "build" && site.maySpecialize;
  const shared = maySpecialize ? shareDiscriminant(lowering, match, site.temporary) : undefined;
  const branches = arms.map((arm) => ({
    tests: arm.labels.map(
      (label) => shared?.(label) ?? testOf(lowering, { ...match, site }, label),
    ),
    result: t.inheritsComments(
      resultOf(t, arm.body),
      arm.cases[0] as types.Node,
    ) as types.Expression,
  }));
  const otherwise = branches.at(-1)?.tests.length === 0 ? branches.pop()?.result : undefined;
  // Alone, `default => a.b` would be a reference, which a call takes `this` from.
  if (otherwise && branches.length === 0 && isForRunning(lowering.purpose))
    return t.sequenceExpression([t.numericLiteral(0), otherwise]);
  return branches.reduceRight(
    (alternate, { tests, result }) =>
      t.conditionalExpression(joinLogical(t, "||", tests), result, alternate),
    otherwise ?? wording?.otherwise(match, refuse) ?? refuse(match.topic()),
  );
}

/** What is thrown is worked out outside the function that throws it, so it may `await`. */
function resultOf(t: typeof types, body: types.Statement): types.Expression {
  if (!t.isThrowStatement(body)) return (body as types.ExpressionStatement).expression;
  const thrower = t.arrowFunctionExpression(
    [t.identifier("error")],
    t.blockStatement([t.throwStatement(t.identifier("error"))]),
  );
  return t.callExpression(thrower, [body.argument]);
}

function repeatIfStable(
  t: typeof types,
  { node: { discriminant }, scope }: MatchPlace,
): ReturnType<Wording["repeat"]> {
  return isStable(discriminant, scope)
    ? { topic: () => t.cloneNode(discriminant, true, true), steps: [] }
    : undefined;
}

function wholeOf(place: MatchPlace): Place {
  return place.parent?.parent as Place;
}

/** A temporary is no constant, and one in the head of a loop is not made anew for each round. */
function checkUses({ t, file }: Lowering, whole: Place, name: string, binding: Binding): void {
  const [change] = binding.changes;
  if (change && binding.kind === "const")
    throw new CompileError(
      `\`${name}\` is a constant. To assign to the topic, name it with \`let\`.`,
      change.node.loc?.start,
    );
  const outer = findAbove(whole, (place) => isHome(place) || t.isLoop(place.parent?.node));
  if (!outer || !t.isLoop(outer.parent?.node) || outer.key === "init" || outer.key === "right")
    return;
  const captured = file
    .referencesTo(name, binding)
    .find(({ scope }) => scope.functionScope !== binding.scope.functionScope);
  if (!captured) return;
  throw new CompileError(
    `This function keeps \`${name}\`, which the next round of the loop would change. Put the \`match\` inside the loop's braces.`,
    captured.node.loc?.start,
  );
}
