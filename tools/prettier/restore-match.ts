import type { types as t } from "@babel/core";
import { spanOf, Tree, type Span } from "../../plugin/compiler.ts";
import { createNode, type Node, type Role } from "./nodes.ts";

/** Gives the parts of a disguise, in order. */
interface Parts {
  topic: Node;
  /** What stands before the topic. */
  keyword: string;
  test(): Node;
  body(original: t.Statement): Node;
}

export function restoreStatement(match: t.SwitchStatement, statements: Node[]): Node {
  const next = reader(statements);
  const first = next();
  const isNamed = first.type === "VariableDeclaration";
  return restoreMatch(match, {
    topic: (isNamed ? (first.declarations as Node[])[0] : first.test) as Node,
    keyword: isNamed ? `${first.kind as string} ` : "",
    test: () => next().test as Node,
    body: next,
  });
}

/** Prettier keeps the brace of a `do` expression on the line of an `=`, an arrow or a call. */
export function restoreValue(original: t.DoExpression, args: Node[]): Node {
  const next = reader(args);
  const statements = original.body.body;
  const declaration = statements.length > 1 ? (statements[0] as t.VariableDeclaration) : undefined;
  const named = (): Node => {
    const span = spanOf(declaration?.declarations[0] as t.Node);
    return createNode("VariableDeclarator", span, {
      id: (next().params as Node[])[0],
      init: next(),
    });
  };
  const body = restoreMatch(statements.at(-1) as t.SwitchStatement, {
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

function restoreMatch(match: t.SwitchStatement, parts: Parts): Node {
  const { marks, operator, isValue } = Tree.readMatch(match) as Tree.MatchHead;
  const head = bracketed(
    parts.topic,
    { start: marks.keyword, end: marks.brace + 1 },
    {
      kind: "head",
      before: parts.keyword,
      operator: typeof operator === "string" ? operator : Tree.textOf(operator),
    },
  );
  const arms = Tree.armsOf(match).map(({ cases, labels, body }) => {
    const span = { start: spanOf(cases[0] as t.Node).start, end: spanOf(body).end };
    const consequent = [...labels.flatMap((label) => restoreLabel(label, parts)), parts.body(body)];
    return createNode("SwitchCase", span, {
      infix: { kind: isValue ? "valueArm" : "arm" },
      test: null,
      consequent,
    });
  });
  const span = { start: marks.keyword, end: spanOf(match).end };
  return createNode("SwitchStatement", span, {
    infix: { kind: "match" },
    discriminant: head,
    cases: arms,
  });
}

function restoreLabel(label: t.SwitchCase, parts: Parts): Node[] {
  const { value, condition } = Tree.readLabel(label) as Tree.MatchLabel;
  const { start } = spanOf(label);
  const restored: Node[] = [];
  if (value)
    restored.push(
      bracketed(parts.test(), { start, end: value.close + 1 }, { kind: "label", before: "case" }),
    );
  if (condition) {
    const span = { start: value ? condition.open : start, end: condition.close + 1 };
    restored.push(
      bracketed(parts.test(), span, { kind: "label", before: value ? "if" : "case if" }),
    );
  }
  return restored;
}

function reader(nodes: Node[]): () => Node {
  const remaining = nodes.values();
  return () => remaining.next().value as Node;
}

/** As the subject of a `switch`, an expression is indented as it is in the test of an `if`. */
function bracketed(discriminant: unknown, span: Span, infix: Role): Node {
  return createNode("SwitchStatement", span, { infix, discriminant, cases: [] });
}
