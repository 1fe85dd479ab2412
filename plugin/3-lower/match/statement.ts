import type { types } from "@babel/core";
import { hoisterOf, mustNotBranch } from "../../2-analyze/boundary.ts";
import type { Arm, Match } from "../../2-analyze/match.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import { joinLogical, MAX_NESTING } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import { shareDiscriminant } from "./discriminant.ts";
import { planDispatch, type Dispatch } from "./dispatch.ts";
import { testOf, withComments } from "./tests.ts";

/** A `match` becomes `if`s, or a `switch`. A function would capture its arms' `return` and `await`. */
export function lowerMatchStatement(lowering: Lowering, match: Match): void {
  const { t, file, editor, target } = lowering;
  const { place, operator, name, arms } = match;
  const variable = name?.text ?? lowering.names.next("topic");
  const topic = { read: () => t.identifier(variable), constant: name ? undefined : variable };

  const isBranchless = mustNotBranch(file, place);
  const maySpecialize = target.specializes && !isBranchless && !hoisterOf(file, place);
  const dispatch = maySpecialize ? planDispatch(lowering, match, variable) : undefined;
  const variables: types.Statement[] = [];
  const temporary = (): types.Identifier => {
    const value = lowering.names.next("value");
    variables.push(t.variableDeclaration("let", [t.variableDeclarator(t.identifier(value))]));
    return t.identifier(value);
  };
  const shared = maySpecialize ? shareDiscriminant(lowering, match, topic, temporary) : undefined;
  const branches = arms.slice(dispatch?.cases.length).flatMap((arm) => {
    const tests = arm.labels.map(
      (label) => shared?.(label) ?? testOf(lowering, match, topic, label),
    );
    if (tests.length === 0) return withComments(t, arm.body.node, arm);
    if (isBranchless && tests.length > 1) return inSteps(lowering, tests, arm);
    return placed(t, t.ifStatement(joinLogical(t, "||", tests), arm.body.node), arm);
  });
  const chain = chainOf(lowering, branches);
  const statement = dispatch ? switchOf(lowering, match, dispatch, chain) : chain;

  const declaration =
    name?.declaration.node ??
    t.variableDeclaration("const", [t.variableDeclarator(topic.read(), nodeAt(match.topic))]);
  const block = t.blockStatement([declaration, ...variables, ...(statement ? [statement] : [])]);
  editor.replace(place, block, typeof operator === "object" ? operator.loc : undefined);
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
    t.ifStatement(hit(), arm.body.node),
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
  { arms, hasFreeBreak }: Match,
  dispatch: Dispatch,
  rest: types.Statement | undefined,
): types.Statement {
  const { t } = lowering;
  const label = hasFreeBreak && lowering.names.next("match");
  const leave = (): types.Statement => t.breakStatement(label ? t.identifier(label) : null);
  const cases = dispatch.cases.flatMap((keys, index) => {
    const arm = arms[index] as Arm;
    // An arm whose labels all stand earlier too never runs, but may declare a `var`.
    const [last = t.objectExpression([]), ...others] = keys.toReversed();
    return [
      ...others.reverse().map((key) => t.switchCase(key, [])),
      placed(t, t.switchCase(last, [arm.body.node, leave()]), arm),
    ];
  });
  if (rest || label) cases.push(t.switchCase(null, [...(rest ? [rest] : []), leave()]));
  const statement = t.switchStatement(dispatch.discriminant, cases);
  return label
    ? t.labeledStatement(t.identifier(label), t.blockStatement([statement, t.breakStatement()]))
    : statement;
}

function placed<Node extends types.Node>(t: typeof types, node: Node, arm: Arm): Node {
  node.loc = { ...arm.heads[0].loc, end: arm.body.node.loc?.end } as types.SourceLocation;
  return withComments(t, node, arm);
}
