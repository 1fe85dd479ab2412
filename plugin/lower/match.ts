import type { NodePath, types } from "@babel/core";
import { armsOf, readLabel, type MatchHead } from "../syntax/tree.ts";
import { applyOperator } from "./apply.ts";
import type { Lowering } from "./context.ts";
import { joinLogical } from "./run.ts";

/**
 * A `match` becomes a chain of `if`s. A `switch` would capture the arms' `break`, and a function
 * their `return`, `await` and `yield`.
 */
export function lowerMatch(
  lowering: Lowering,
  path: NodePath<types.SwitchStatement>,
  { operator, topicName }: MatchHead,
): types.Statement {
  const { t, temporaries } = lowering;
  const topic = topicName ?? lowering.names.next("topic");

  const testOf = (label: types.SwitchCase): types.Expression => {
    const value = label.test as types.Expression;
    if (readLabel(label)?.isGuard) return value;
    if (typeof operator === "string")
      return t.binaryExpression(operator, t.identifier(topic), value);
    return temporaries.at(path, (site) =>
      applyOperator(lowering, site, operator, [t.identifier(topic), value]),
    );
  };

  const branches = armsOf(path.node).map(({ labels, body, cases }) => {
    const statement: types.Statement =
      labels.length > 0 ? t.ifStatement(joinLogical(t, "||", labels.map(testOf)), body) : body;
    statement.loc = { ...cases[0]?.loc, end: body.loc?.end } as types.SourceLocation;
    for (const source of cases) t.inheritsComments(statement, source);
    return statement;
  });
  const chain = branches.reduceRight<types.Statement | undefined>((alternate, branch) => {
    if (alternate) (branch as types.IfStatement).alternate = alternate;
    return branch;
  }, undefined);

  if (topicName) return chain ?? t.blockStatement([]);
  const declarator = t.variableDeclarator(t.identifier(topic), path.node.discriminant);
  return t.blockStatement([
    t.variableDeclaration("const", [declarator]),
    ...(chain ? [chain] : []),
  ]);
}
