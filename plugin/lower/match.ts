import type { NodePath, types } from "@babel/core";
import { armsOf, readLabel, type Arm, type MatchHead } from "../syntax/tree.ts";
import { applyOperator } from "./apply.ts";
import { isInMockFactory } from "./boundary.ts";
import type { Lowering } from "./context.ts";
import { joinLogical, MAX_NESTING } from "./logic.ts";
import { planDispatch, type Dispatch } from "./specialize/dispatch.ts";

type MatchPath = NodePath<types.SwitchStatement>;

/** A `match` becomes `if`s, or a `switch`. A function would capture its arms' `return` and `await`. */
export function lowerMatch(
  lowering: Lowering,
  path: MatchPath,
  { operator, topicName }: MatchHead,
): types.Statement {
  const { t, temporaries } = lowering;
  const topic = topicName ?? lowering.names.next("topic");
  const test = (value: types.Expression): types.Expression =>
    typeof operator === "string"
      ? t.binaryExpression(operator, t.identifier(topic), value)
      : temporaries.at(path, (site) =>
          applyOperator(lowering, topicName ? site : { ...site, stable: topic }, operator, [
            t.identifier(topic),
            value,
          ]),
        );
  const testOf = (label: types.SwitchCase): types.Expression =>
    readLabel(label)?.isGuard
      ? (label.test as types.Expression)
      : test(label.test as types.Expression);

  const arms = armsOf(path.node);
  const mayDispatch = lowering.specializes && !isInMockFactory(path);
  const dispatch = mayDispatch
    ? planDispatch({ lowering, scope: path.scope, topic }, operator, arms)
    : undefined;
  const branches = arms.slice(dispatch?.cases.length).map((arm) => {
    const { labels, body } = arm;
    return labels.length > 0
      ? placed(t, t.ifStatement(joinLogical(t, "||", labels.map(testOf)), body), arm)
      : commented(t, body, arm);
  });
  const chain = chainOf(lowering, path, branches);
  const statement = dispatch ? switchOf(lowering, path, dispatch, chain) : chain;

  if (topicName) return statement ?? t.blockStatement([]);
  const declarator = t.variableDeclarator(t.identifier(topic), path.node.discriminant);
  return t.blockStatement([
    t.variableDeclaration("const", [declarator]),
    ...(statement ? [statement] : []),
  ]);
}

function chainOf(
  lowering: Lowering,
  path: MatchPath,
  branches: types.Statement[],
): types.Statement | undefined {
  const { t } = lowering;
  if (branches.length <= MAX_NESTING) {
    return branches.reduceRight<types.Statement | undefined>(
      (alternate, branch) => (alternate ? Object.assign(branch, { alternate }) : branch),
      undefined,
    );
  }
  const label = freshLabel(lowering, path);
  for (const branch of branches.filter((statement) => t.isIfStatement(statement))) {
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
  path: MatchPath,
  dispatch: Dispatch,
  rest: types.Statement | undefined,
): types.Statement {
  const { t } = lowering;
  const arms = armsOf(path.node);
  const label = arms.some(({ body }) => hasFreeBreak(t, body)) && freshLabel(lowering, path);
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
  statement.loc = path.node.loc;
  return label
    ? t.labeledStatement(t.identifier(label), t.blockStatement([statement, t.breakStatement()]))
    : statement;
}

function hasFreeBreak(t: typeof types, node: types.Node): boolean {
  if (t.isBreakStatement(node)) return !node.label;
  if (t.isLoop(node) || t.isSwitchStatement(node) || t.isFunction(node) || t.isClass(node))
    return false;
  const fields = node as unknown as Record<string, types.Node | types.Node[] | null>;
  return (t.VISITOR_KEYS[node.type] ?? []).some((key) =>
    [fields[key]].flat().some((child) => child && hasFreeBreak(t, child)),
  );
}

/** Labels have a namespace of their own, in which one may not repeat another around or inside it. */
function freshLabel({ t, names }: Lowering, path: MatchPath): string {
  const taken = new Set<string>();
  for (const { node } of path.getAncestry())
    if (t.isLabeledStatement(node)) taken.add(node.label.name);
  t.traverseFast(
    path.node,
    (node) => void (t.isLabeledStatement(node) && taken.add(node.label.name)),
  );
  let label: string;
  do label = names.next("match");
  while (taken.has(label));
  return label;
}

function placed<Node extends types.Node>(t: typeof types, node: Node, arm: Arm): Node {
  node.loc = { ...arm.cases[0]?.loc, end: arm.body.loc?.end } as types.SourceLocation;
  return commented(t, node, arm);
}

function commented<Node extends types.Node>(t: typeof types, node: Node, { cases }: Arm): Node {
  for (const source of cases) t.inheritsComments(node, source);
  return node;
}
