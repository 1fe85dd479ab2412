import type { types as t } from "@babel/core";
import { MatchTree, spanOf, Tree, type Span } from "../../plugin/compiler.ts";
import { createNode, type Node, type Role } from "./nodes.ts";

/** Gives the parts of a disguise, in order. */
interface Parts {
  topic: Node;
  /** What stands before the topic. */
  keyword: string;
  test(): Node;
  body(original: t.Statement): Node;
}

export function restoreStatement(original: t.Node, statements: Node[]): Node {
  const next = iterate(statements);
  const first = next();
  const isNamed = first.type === "VariableDeclaration";
  return restoreMatch(original, {
    topic: (isNamed ? (first.declarations as Node[])[0] : first.test) as Node,
    keyword: isNamed ? `${first.kind as string} ` : "",
    test: () => next().test as Node,
    body: next,
  });
}

/** Prettier keeps the brace of a `do` expression on the line of an `=`, an arrow or a call. */
export function restoreValue(original: t.Node, args: Node[]): Node {
  const next = iterate(args);
  const { declaration } = MatchTree.readMatch(original) as MatchTree.MatchSyntax;
  const named = (): Node => {
    const span = spanOf(declaration?.declarations[0] as t.Node);
    return createNode("VariableDeclarator", span, {
      id: (next().params as Node[])[0],
      init: next(),
    });
  };
  const body = restoreMatch(original, {
    topic: declaration ? named() : next(),
    keyword: declaration ? `${declaration.kind} ` : "",
    test: next,
    body(statement) {
      const [argument, isThrown] = [next(), statement.type === "ThrowStatement"];
      // Under a `case`, even one line of JSX would get parentheses. Under a `throw` it gets none.
      if (!isThrown && !argument.type.startsWith("JSX")) return argument;
      const infix = { kind: "result", before: isThrown ? "throw " : "" } as const;
      return createNode("ThrowStatement", spanOf(statement), { infix, argument });
    },
  });
  return createNode("DoExpression", spanOf(original), { infix: { kind: "matchValue" }, body });
}

function restoreMatch(original: t.Node, parts: Parts): Node {
  const match = MatchTree.readMatch(original) as MatchTree.MatchSyntax;
  const { marks, operator, isValue } = match;
  const head = bracketed(
    parts.topic,
    { start: marks.keyword, end: marks.brace + 1 },
    {
      kind: "head",
      before: parts.keyword,
      operator: typeof operator === "object" ? Tree.textOf(operator) : operator,
    },
  );
  const arms = match.arms.map(({ heads, labels, body }) => {
    const span = { start: spanOf(heads[0]).start, end: spanOf(body).end };
    const consequent = [...labels.flatMap((label) => restoreLabel(label, parts)), parts.body(body)];
    return createNode("SwitchCase", span, {
      infix: { kind: isValue ? "valueArm" : "arm" },
      test: null,
      consequent,
    });
  });
  return createNode("SwitchStatement", spanOf(original), {
    infix: { kind: "match" },
    discriminant: head,
    cases: arms,
  });
}

function restoreLabel({ start, value, guard }: MatchTree.LabelSyntax, parts: Parts): Node[] {
  const restored: Node[] = [];
  if (value)
    restored.push(
      bracketed(parts.test(), { start, end: value.close + 1 }, { kind: "label", before: "case" }),
    );
  if (guard) {
    const span = { start: value ? guard.open : start, end: guard.close + 1 };
    restored.push(
      bracketed(parts.test(), span, { kind: "label", before: value ? "if" : "case if" }),
    );
  }
  return restored;
}

function iterate(nodes: Node[]): () => Node {
  const remaining = nodes.values();
  return () => remaining.next().value as Node;
}

/** As the subject of a `switch`, an expression is indented as it is in the test of an `if`. */
function bracketed(discriminant: unknown, span: Span, infix: Role): Node {
  return createNode("SwitchStatement", span, { infix, discriminant, cases: [] });
}
