import type { types } from "@babel/core";
import { hoisterOf, mustNotBranch } from "../../2-analyze/boundary.ts";
import type { Arm, Match } from "../../2-analyze/match.ts";
import { joinLogical, MAX_NESTING } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { isTotal, type Branch, type Outcome } from "./branches.ts";
import { planDispatch, type Dispatch } from "./dispatch.ts";
import { choiceAmong, withComments } from "./tests.ts";
import { holdTopic, type Topic } from "./topic.ts";

/** A `match` becomes `if`s, or a `switch`. A function would capture its arms' `return` and `await`. */
export function lowerMatchStatement(lowering: Lowering, match: Match): void {
  const { t, file, editor, target } = lowering;
  const { place, scope, operator, name } = match;
  const isBranchless = mustNotBranch(file, place);
  const hoister = hoisterOf(file, place);
  const variables = new Set<string>();
  const site: Site = {
    scope,
    hoister,
    maySpecialize: !isBranchless && !hoister,
    temporary(variable = lowering.names.next("value")) {
      variables.add(variable);
      return t.identifier(variable);
    },
  };
  const constants: types.Statement[] = name ? [name.declaration.node] : [];
  const topic: Topic = name
    ? { read: () => t.identifier(name.text) }
    : holdTopic(lowering, match, site, (constant, value) =>
        constants.push(
          t.variableDeclaration("const", [t.variableDeclarator(t.identifier(constant), value)]),
        ),
      );

  const maySwitch = target.specializes && site.maySpecialize;
  const dispatch = maySwitch ? planDispatch(lowering, match, topic.read) : undefined;
  const arms = match.arms.slice(dispatch?.cases.length).filter(({ labels }) => labels.length > 0);
  const { steps, next } = choiceAmong(lowering, match, arms, { ...topic, site });
  const last = match.hasDefault ? [{ tests: [], steps: [], next: match.arms.at(-1) as Arm }] : [];
  const branches = [...(next as Branch[]), ...last];
  const rest = statementsOf(lowering, { steps, next: branches }, isBranchless);

  const declarators = [...variables].map((each) => t.variableDeclarator(t.identifier(each)));
  const block = t.blockStatement([
    ...constants,
    ...(declarators.length > 0 ? [t.variableDeclaration("let", declarators)] : []),
    ...(dispatch ? [switchOf(lowering, match, dispatch, rest)] : rest),
  ]);
  editor.replace(place, block, typeof operator === "object" ? operator.loc : undefined);
}

/** `else if`s, where those will do. Otherwise the `if`s stand in a labelled block, which each arm leaves. */
function statementsOf(
  lowering: Lowering,
  choice: Outcome,
  isBranchless: boolean,
): types.Statement[] {
  const { t, names } = lowering;
  const hasDefault = isTotal(choice);
  const needsLabel = ({ next }: Outcome): boolean =>
    Array.isArray(next) &&
    (next.length > MAX_NESTING ||
      next.some(
        (branch, index) =>
          branch.fallsThrough ||
          (hasDefault && !isTotal(branch)) ||
          (isBranchless && branch.tests.length > 1) ||
          (branch.tests.length === 0 && index < next.length - 1) ||
          needsLabel(branch),
      ));
  const label = needsLabel(choice) ? names.next("match") : undefined;
  const blockOf = (outcome: Outcome): types.Statement => {
    const [only, ...others] = write(outcome) as [types.Statement];
    return t.isBlockStatement(only) && others.length === 0
      ? only
      : t.blockStatement([only, ...others]);
  };

  function write({ steps, next }: Outcome): types.Statement[] {
    const statements: types.Statement[] = steps.map((step) => t.expressionStatement(step));
    if (!Array.isArray(next)) {
      const body = next.body.node as types.BlockStatement;
      const goesOn = label && !t.isCompletionStatement(body.body.at(-1));
      return [...statements, body, ...(goesOn ? [t.breakStatement(t.identifier(label))] : [])];
    }
    const each = next.flatMap((branch) => {
      const { tests, next: arm } = branch;
      const then = blockOf(branch);
      const test = tests.length > 0 && joinLogical(t, "||", tests);
      if (Array.isArray(arm)) return t.ifStatement(test as types.Expression, then);
      if (!test) return withComments(t, then, arm);
      if (isBranchless && tests.length > 1) return inSteps(lowering, tests, then, arm);
      return placed(t, t.ifStatement(test, then), arm);
    });
    if (label || each.length === 0) return [...statements, ...each];
    return [...statements, each.reduceRight((alternate, one) => Object.assign(one, { alternate }))];
  }

  return label
    ? [t.labeledStatement(t.identifier(label), t.blockStatement(write(choice)))]
    : write(choice);
}

/** An arm with several labels, and no `||`: `let hit = a; if (!hit) hit = b; if (hit) { … }`. */
function inSteps(
  { t, names }: Lowering,
  [first, ...others]: types.Expression[],
  then: types.Statement,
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
    t.ifStatement(hit(), then),
  ];
}

/**
 * A `break` in an arm belongs to the loop around the `match`, but would only leave the `switch`. So
 * then the arms end by leaving a labelled block, and a second `break` after the `switch` passes it on.
 */
function switchOf(
  lowering: Lowering,
  { arms, hasFreeBreak }: Match,
  dispatch: Dispatch,
  rest: types.Statement[],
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
  if (rest.length > 0 || label) cases.push(t.switchCase(null, [...rest, leave()]));
  const statement = t.switchStatement(dispatch.discriminant, cases);
  return label
    ? t.labeledStatement(t.identifier(label), t.blockStatement([statement, t.breakStatement()]))
    : statement;
}

function placed<Node extends types.Node>(t: typeof types, node: Node, arm: Arm): Node {
  node.loc = { ...arm.heads[0].loc, end: arm.body.node.loc?.end } as types.SourceLocation;
  return withComments(t, node, arm);
}
