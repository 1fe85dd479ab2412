import type { types } from "@babel/core";
import { armsOf, partsOf, type Arm, type MatchHead } from "../../1-parse/tree.ts";
import { hoisterOf, mustNotBranch } from "../../2-analyze/boundary.ts";
import type { Fields, Place } from "../../2-analyze/place.ts";
import { applyOperator } from "../expressions/apply.ts";
import { joinLogical, MAX_NESTING } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import { shareDiscriminant } from "./discriminant.ts";
import { planDispatch, type Dispatch } from "./dispatch.ts";
import type { Site } from "../core/temporaries.ts";

export type MatchPlace = Place<types.SwitchStatement>;

export interface Match {
  place: MatchPlace;
  head: MatchHead;
  /** Gives the left operand of each test. */
  topic(): types.Expression;
  /** The generated constant that holds the topic, if one does. */
  constant?: string | undefined;
  /** Where all of its tests stand, if they are parts of one expression. */
  site?: Site;
}

/** What must be true for a label to hit. */
export function testOf(
  lowering: Lowering,
  { place, head: { operator }, topic, constant, site: shared }: Match,
  label: types.SwitchCase,
): types.Expression {
  const { t, temporaries } = lowering;
  const { value, condition } = partsOf(label);
  if (!value) return condition as types.Expression;
  const apply = (site: Site): types.Expression =>
    typeof operator === "string"
      ? t.binaryExpression(operator, topic(), value)
      : applyOperator(lowering, { ...site, scope: place.scope, stable: constant }, operator, [
          topic(),
          value,
        ]);
  const test = shared ? apply(shared) : temporaries.at(place, apply);
  return condition ? t.logicalExpression("&&", test, condition) : test;
}

/** A `match` becomes `if`s, or a `switch`. A function would capture its arms' `return` and `await`. */
export function lowerMatch(lowering: Lowering, place: MatchPlace, head: MatchHead): void {
  const { t, file, editor, purpose } = lowering;
  const { operator, topicName } = head;
  const topic = topicName ?? lowering.names.next("topic");
  const match = {
    place,
    head,
    topic: () => t.identifier(topic),
    constant: topicName ? undefined : topic,
  };

  const arms = armsOf(place.node);
  const isBranchless = mustNotBranch(file, place);
  const maySpecialize = purpose === "build" && !isBranchless && !hoisterOf(file, place);
  const dispatch = maySpecialize
    ? planDispatch({ lowering, scope: place.scope, topic }, operator, arms)
    : undefined;
  const variables: types.Statement[] = [];
  const temporary = (): types.Identifier => {
    const name = lowering.names.next("value");
    variables.push(t.variableDeclaration("let", [t.variableDeclarator(t.identifier(name))]));
    return t.identifier(name);
  };
  const shared = maySpecialize ? shareDiscriminant(lowering, match, temporary) : undefined;
  const branches = arms.slice(dispatch?.cases.length).flatMap((arm) => {
    const tests = arm.labels.map((label) => shared?.(label) ?? testOf(lowering, match, label));
    if (tests.length === 0) return commented(t, arm.body, arm);
    if (isBranchless && tests.length > 1) return inSteps(lowering, tests, arm);
    return placed(t, t.ifStatement(joinLogical(t, "||", tests), arm.body), arm);
  });
  const chain = chainOf(lowering, branches);
  const statement = dispatch ? switchOf(lowering, arms, dispatch, chain) : chain;

  // The parser has put a named topic's declaration into a block with the statement.
  const whole = topicName ? (place.parent as Place<types.BlockStatement>) : place;
  const declaration = topicName
    ? ((whole.node as types.BlockStatement).body[0] as types.Statement)
    : t.variableDeclaration("const", [
        t.variableDeclarator(t.identifier(topic), place.node.discriminant),
      ]);
  const block = t.blockStatement([declaration, ...variables, ...(statement ? [statement] : [])]);
  editor.replace(whole, block, typeof operator === "object" ? operator.loc : undefined);
}

/** An arm with several labels, and no `||`: `let hit = a; if (!hit) hit = b; if (hit) { … }`. */
function inSteps(
  { t, names }: Lowering,
  [first, ...others]: types.Expression[],
  arm: Arm,
): types.Statement[] {
  const name = names.next("hit");
  const hit = (): types.Identifier => t.identifier(name);
  const retry = (test: types.Expression): types.Statement =>
    t.ifStatement(
      t.unaryExpression("!", hit()),
      t.expressionStatement(t.assignmentExpression("=", hit(), test)),
    );
  return [
    placed(t, t.variableDeclaration("let", [t.variableDeclarator(hit(), first)]), arm),
    ...others.map(retry),
    t.ifStatement(hit(), arm.body),
  ];
}

function chainOf(lowering: Lowering, branches: types.Statement[]): types.Statement | undefined {
  const { t } = lowering;
  if (branches.length <= MAX_NESTING && !branches.some((step) => t.isVariableDeclaration(step))) {
    return branches.reduceRight<types.Statement | undefined>(
      (alternate, branch) => (alternate ? Object.assign(branch, { alternate }) : branch),
      undefined,
    );
  }
  const label = lowering.names.next("match");
  for (const branch of branches) {
    if (!t.isIfStatement(branch) || !t.isBlockStatement(branch.consequent)) continue;
    branch.consequent = t.blockStatement([
      branch.consequent,
      t.breakStatement(t.identifier(label)),
    ]);
  }
  return t.labeledStatement(t.identifier(label), t.blockStatement(branches));
}

/**
 * A `break` in an arm belongs to the loop around the `match`, but would only leave the `switch`. So
 * then the arms end by leaving a labelled block, and a second `break` after the `switch` passes it on.
 */
function switchOf(
  lowering: Lowering,
  arms: Arm[],
  dispatch: Dispatch,
  rest: types.Statement | undefined,
): types.Statement {
  const { t } = lowering;
  const breaks = lowering.file.hasBreak && arms.some(({ body }) => hasFreeBreak(t, body));
  const label = breaks && lowering.names.next("match");
  const leave = (): types.Statement => t.breakStatement(label ? t.identifier(label) : null);
  const cases = dispatch.cases.flatMap((keys, index) => {
    const arm = arms[index] as Arm;
    // An arm whose labels all stand earlier too never runs, but may declare a `var`.
    const [last = t.objectExpression([]), ...others] = keys.toReversed();
    return [
      ...others.reverse().map((key) => t.switchCase(key, [])),
      placed(t, t.switchCase(last, [arm.body, leave()]), arm),
    ];
  });
  if (rest || label) cases.push(t.switchCase(null, [...(rest ? [rest] : []), leave()]));
  const statement = t.switchStatement(dispatch.discriminant, cases);
  return label
    ? t.labeledStatement(t.identifier(label), t.blockStatement([statement, t.breakStatement()]))
    : statement;
}

export function hasFreeBreak(t: typeof types, node: types.Node): boolean {
  if (t.isBreakStatement(node)) return !node.label;
  if (t.isLoop(node) || t.isSwitchStatement(node) || t.isFunction(node) || t.isClass(node))
    return false;
  const fields = node as unknown as Fields;
  return (t.VISITOR_KEYS[node.type] ?? []).some((key) => {
    const child = fields[key];
    return (Array.isArray(child) ? child : [child]).some((item) => item && hasFreeBreak(t, item));
  });
}

function placed<Node extends types.Node>(t: typeof types, node: Node, arm: Arm): Node {
  node.loc = { ...arm.cases[0]?.loc, end: arm.body.loc?.end } as types.SourceLocation;
  return commented(t, node, arm);
}

function commented<Node extends types.Node>(t: typeof types, node: Node, { cases }: Arm): Node {
  for (const source of cases)
    if (source.leadingComments ?? source.innerComments ?? source.trailingComments)
      t.inheritsComments(node, source);
  return node;
}
