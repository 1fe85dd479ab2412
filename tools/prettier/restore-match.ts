import type { types as t } from "@babel/core";
import { spanOf, Tree, type Span } from "../../plugin/compiler.ts";
import { createNode, type Node, type Role } from "./nodes.ts";

/** @param statements The disguise: one for the topic, then one for each label and each body. */
export function restoreMatch(match: t.SwitchStatement, statements: Node[]): Node {
  const { marks, operator, topicName } = Tree.readMatch(match) as Tree.MatchHead;
  const remaining = statements.values();
  const next = (): Node => remaining.next().value as Node;

  const topic = next();
  const head = bracketed(
    topicName ? (topic.declarations as Node[])[0] : topic.test,
    { start: marks.keyword, end: marks.brace + 1 },
    {
      kind: "head",
      before: topicName ? `${topic.kind as string} ` : "",
      operator: typeof operator === "string" ? operator : Tree.textOf(operator),
    },
  );
  const arms = Tree.armsOf(match).map(({ cases, labels, body }) => {
    const parts = labels.map((label) => {
      const { isGuard, close } = Tree.readLabel(label) as Tree.MatchLabel;
      const span = { start: spanOf(label).start, end: close + 1 };
      return bracketed(next().test, span, { kind: "label", before: isGuard ? "case if" : "case" });
    });
    const span = { start: spanOf(cases[0] as t.Node).start, end: spanOf(body).end };
    const consequent = [...parts, next()];
    return createNode("SwitchCase", span, { infix: { kind: "arm" }, test: null, consequent });
  });
  const span = { start: marks.keyword, end: spanOf(match).end };
  const parts = { discriminant: head, cases: arms };
  return createNode("SwitchStatement", span, { infix: { kind: "match" }, ...parts });
}

/** As the subject of a `switch`, an expression is indented as it is in the test of an `if`. */
function bracketed(discriminant: unknown, span: Span, infix: Role): Node {
  return createNode("SwitchStatement", span, { infix, discriminant, cases: [] });
}
