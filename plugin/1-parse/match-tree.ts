import type { types as t } from "@babel/core";
import { spanning, type OperatorUse } from "./tree.ts";

// A `match` rides on a SwitchStatement, whose cases are its labels. Only an arm's last label has a
// consequent. A named topic is declared before it, in a block of their own, and a `match` that gives a
// value is such a block in a DoExpression. These nodes are the scaffold, which the text does not have.

export interface MatchHead {
  /** Ours, or JavaScript's own. A `match` with none goes by patterns. */
  operator: OperatorUse | "===" | "==" | "instanceof" | undefined;
  /** Whether its arms are `=> value`. */
  isValue: boolean;
  /** The indices of `match`, of the `(`, of the `:`, of the `)` and of the `{`. With no `:`, the `)` is that too. */
  marks: Record<"keyword" | "open" | "colon" | "close" | "brace", number>;
}

/** A `match` as it is written. */
export interface MatchSyntax extends MatchHead {
  topic: t.Expression;
  /** The `const name = topic` of a topic that has a name. */
  declaration: t.VariableDeclaration | undefined;
  arms: ArmSyntax[];
}

export interface ArmSyntax {
  /** None for `default`. */
  labels: LabelSyntax[];
  /** A node for each `case`, or for the `default`, with its position and its comments. */
  heads: [t.Node, ...t.Node[]];
  /** A block, or else a `throw` or an expression statement. */
  body: t.Statement;
  /** In a `match` that gives a value, what the arm gives or throws. */
  result: t.Expression | undefined;
}

/** `case (value) if (guard)`. It has at least one of the two. */
export interface LabelSyntax {
  start: number;
  value: InParentheses | undefined;
  guard: InParentheses | undefined;
}

export interface InParentheses {
  node: t.Expression;
  open: number;
  close: number;
}

type Marks = Omit<InParentheses, "node"> | undefined;

export function asScaffold<Node extends t.Node>(node: Node, marks?: object): Node {
  node.extra = { ...node.extra, isScaffold: true, ...marks };
  return node;
}

export function isScaffold(node: t.Node | undefined): boolean {
  return node?.extra?.isScaffold === true;
}

/** @param whole The outermost node of the scaffold. */
export function writeMatch<Node extends t.Node>(whole: Node, matchHead: MatchHead): Node {
  return asScaffold(whole, { matchHead });
}

/** A label with both parts has them on the two sides of an `&&`. */
export function writeLabel(node: t.SwitchCase, { value, guard }: Omit<LabelSyntax, "start">): void {
  const [left, right] = [value?.node, guard?.node];
  node.test =
    left && right
      ? asScaffold({
          ...spanning([left, right]),
          type: "LogicalExpression",
          operator: "&&",
          left,
          right,
        })
      : (left ?? right);
  const marks = [value, guard].map((part): Marks => part && { open: part.open, close: part.close });
  asScaffold(node, { marks });
}

export function isMatch(node: t.Node): boolean {
  return node.extra?.matchHead !== undefined;
}

export function readMatch(whole: t.Node): MatchSyntax | undefined {
  const head = whole.extra?.matchHead as MatchHead | undefined;
  if (!head) return undefined;
  const block = whole.type === "DoExpression" ? whole.body : whole;
  const statements = block.type === "BlockStatement" ? block.body : [block];
  const { discriminant, cases } = statements.at(-1) as t.SwitchStatement;
  const declaration = statements.at(-2) as t.VariableDeclaration | undefined;
  const topic = declaration?.declarations[0]?.init ?? discriminant;
  return { ...head, topic, declaration, arms: armsOf(cases) };
}

function armsOf(cases: t.SwitchCase[]): ArmSyntax[] {
  let first = 0;
  return cases.flatMap(({ test, consequent: [body] }, index) => {
    if (!body) return [];
    const heads = cases.slice(first, (first = index + 1)) as [t.SwitchCase];
    const result =
      body.type === "ThrowStatement"
        ? body.argument
        : (body as Partial<t.ExpressionStatement>).expression;
    return { labels: test ? heads.map(labelOf) : [], heads, body, result };
  });
}

function labelOf({ start, test, extra }: t.SwitchCase): LabelSyntax {
  const [value, guard] = extra?.marks as [Marks, Marks];
  const both = test as t.LogicalExpression;
  return {
    start: start as number,
    value: value && { ...value, node: guard ? both.left : both },
    guard: guard && { ...guard, node: value ? both.right : both },
  };
}

/** A label's value and its guard, in the order of the source. */
export function partsOfLabel({ value, guard }: LabelSyntax): InParentheses[] {
  return [value, guard].filter((part) => part !== undefined);
}

/** The values of the labels, if the node is a `match` that has no operator. */
export function plainLabelsOf(node: t.Node): t.Node[] {
  const match = readMatch(node);
  if (!match || match.operator) return [];
  return match.arms.flatMap(({ labels }) => labels.flatMap(({ value }) => value?.node ?? []));
}
