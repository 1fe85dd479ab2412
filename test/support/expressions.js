import fc from "fast-check";

// Random expression trees, and a printer that knows the manual's table of precedence and nothing of
// the parser. A higher level binds tighter.

const LEVEL = {
  assignment: 4,
  conditional: 4,
  or: 6,
  and: 7,
  relational: 12,
  power: 17,
  unary: 18,
  atom: 20,
};

const JAVASCRIPT = [
  ["||", 6],
  ["??", 6],
  ["&&", 7],
  ["|", 8],
  ["^", 9],
  ["&", 10],
  ["===", 11],
  ["!=", 11],
  ["<=", 12],
  ["in", 12],
  ["instanceof", 12],
  ["<<", 14],
  ["+", 15],
  ["-", 15],
  ["*", 16],
  ["/", 16],
  ["**", 17, "right"],
].map(([name, level, assoc = "left"]) => ({ name, level, assoc }));

const CLASSES = {
  low: [1, "none"],
  logicalOrLow: [2, "left"],
  logicalAndLow: [3, "left"],
  assign: [4, "right"],
  logicalOr: [6, "left"],
  logicalAnd: [7, "left"],
  equality: [13, "none"],
  relation: [13, "none"],
  match: [13, "none"],
  ordering: [13, "none"],
  add: [15, "left"],
  mul: [16, "left"],
  pow: [17, "right"],
  high: [19, "none"],
};

let nextSymbol = 0x2a01;
const ours = (options, level, assoc) => {
  // Words and symbols by turns.
  const name = nextSymbol % 2 ? `op${nextSymbol++}` : String.fromCodePoint(nextSymbol++);
  return { name, level, assoc, options };
};

const OURS = [
  ...Object.entries(CLASSES).flatMap(([cls, [level, usual]]) => [
    ours({ cls }, level, usual),
    ...["left", "right", "none", "chain", "list"]
      .filter((assoc) => assoc !== usual)
      .map((assoc) => ours({ cls, assoc }, level, assoc)),
  ]),
  ours({ cls: "add", looserThan: "||" }, 5.5, "left"),
  ours({ cls: "add", tighterThan: "??" }, 6.5, "left"),
  ours({ cls: "mul", tighterThan: "*" }, 16.3, "left"),
  ours({ cls: "pow", looserThan: "**" }, 16.6, "right"),
  ours({ cls: "mul", tighterThan: "**" }, 17.5, "left"),
  ours({ cls: "add", looserThan: "=" }, 3.5, "left"),
];
const BUILT_IN = ["equ", "===u", "∈", "is not", "not elem"].map((name) => ({
  name,
  level: 13,
  assoc: "none",
  options: {},
}));

/** The declarations that the random expressions need. */
export const DECLARATIONS = `import { infix } from "fp-equal.macro";\n${OURS.map(
  ({ name, options }) => `infix("${name}", f, ${JSON.stringify(options)});\n`,
).join("")}`;

export function expressions({ typescript }) {
  const operator = fc.oneof(
    fc.constantFrom(...JAVASCRIPT),
    fc.constantFrom(...OURS),
    fc.constantFrom(...OURS, ...BUILT_IN),
  );
  return fc.letrec((tie) => {
    const tree = tie("tree");
    const binary = fc
      .tuple(operator, tree, tree, fc.option(tree, { freq: 2 }))
      .map(([op, left, right, third]) => ({
        kind: "binary",
        op,
        operands:
          third && (op.assoc === "chain" || op.assoc === "list")
            ? [left, right, third]
            : [left, right],
      }));
    const other = (kind, count, texts = [""]) =>
      fc.record({
        kind: fc.constant(kind),
        text: fc.constantFrom(...texts),
        operands: fc.tuple(...Array(count).fill(tree)),
      });
    return {
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("a", "b", "c").map((text) => ({ kind: "name", text, operands: [] })),
        { arbitrary: binary, weight: 10 },
        other("unary", 1, ["-", "!", "typeof", "await"]),
        other("conditional", 3),
        other("assignment", 1, ["=", "+="]),
        other("arrow", 1),
        other("call", 2),
        ...(typescript ? [other("as", 1)] : []),
      ),
    };
  }).tree;
}

function placeOf({ kind, op }) {
  if (kind === "binary") return op;
  if (kind === "as") return { level: LEVEL.relational, assoc: "left" };
  if (kind === "assignment" || kind === "arrow") return { level: LEVEL.assignment, assoc: "right" };
  return { level: LEVEL[kind] ?? LEVEL.atom, assoc: "right" };
}

/** An arrow's body takes in everything after it, so nothing may follow one that is left open. */
function endsInArrow(text) {
  let depth = 0;
  for (let index = text.length - 1; index > 0; index--) {
    depth += text[index] === ")" ? 1 : text[index] === "(" ? -1 : 0;
    if (depth === 0 && text.startsWith("=>", index - 1)) return true;
  }
  return false;
}

/** Prints with the fewest parentheses. */
export function print(tree) {
  const { level, assoc } = placeOf(tree);
  const operand = (child, side) => {
    const text = print(child);
    const inner = placeOf(child);
    const bare =
      (inner.level > level || (inner.level === level && inner.assoc === assoc && assoc === side)) &&
      !(side !== "right" && endsInArrow(text)) &&
      !(side !== "right" && side !== "middle" && level === LEVEL.power && child.kind === "unary") &&
      !hostNeedsParentheses(tree, child, side);
    return bare ? text : `(${text})`;
  };
  // An arrow, an assignment or a conditional runs on to the right, at the level of `=`.
  const tail = (child) => {
    const inner = placeOf(child);
    const isBare =
      inner.level > LEVEL.assignment ||
      (inner.level === LEVEL.assignment && inner.assoc === "right");
    return isBare ? print(child) : `(${print(child)})`;
  };
  const [first, second, third] = tree.operands;
  switch (tree.kind) {
    case "name":
      return tree.text;
    case "unary":
      return `${tree.text} ${operand(first, "right")}`;
    case "as":
      return `${operand(first, "left")} as T[]`;
    case "call":
      return `f(${print(first)}, ${print(second)})`;
    case "arrow":
      return `async () => ${print(first)}`;
    case "assignment":
      return `x ${tree.text} ${tail(first)}`;
    case "conditional":
      return `${operand(first, "left")} ? ${print(second)} : ${tail(third)}`;
  }
  const sideOf = (index) =>
    index === 0 ? "left" : index === tree.operands.length - 1 ? "right" : "middle";
  return tree.operands
    .map((child, index) => operand(child, sideOf(index)))
    .join(` ${tree.op.name} `);
}

/** JavaScript's own rule, that `??` stands beside neither `||` nor `&&`, and `as` ends in a type. */
function hostNeedsParentheses(tree, child, side) {
  const names = [tree.op?.name, child.op?.name];
  if (names.includes("??") && (names.includes("||") || names.includes("&&"))) return true;
  const text = print(child);
  if (tree.op?.name === "??" && /\|\||&&/.test(outermost(text))) return true;
  if (/^(\|\||&&)$/.test(tree.op?.name) && outermost(text).includes("??")) return true;
  return side !== "right" && text.endsWith("T[]") && /^[|&]$/.test(tree.op?.name);
}

function outermost(text) {
  while (/\([^()]*\)/.test(text)) text = text.replace(/\([^()]*\)/g, "_");
  return text;
}

/** The tree as nested arrays, for comparing. */
export function shapeOf({ kind, text, op, operands }) {
  return kind === "name" ? text : [op?.name ?? (text || kind), ...operands.map(shapeOf)];
}

/** The same for a parsed expression. */
export function shapeOfNode(node) {
  const uses = node.extra?.infixUses;
  if (uses) {
    const nameOf = ({ spelling, withNot }) =>
      !withNot ? spelling : spelling === "is" ? "is not" : `not ${spelling}`;
    const [first, ...rest] = [
      node.left,
      ...(uses.length > 1 ? node.right.expressions : [node.right]),
    ].map(shapeOfNode);
    if (uses[0].operator.assoc !== "left") return [nameOf(uses[0]), first, ...rest];
    return uses.reduce((left, use, index) => [nameOf(use), left, rest[index]], first);
  }
  const shape = (name, ...children) => [name, ...children.map(shapeOfNode)];
  switch (node.type) {
    case "Identifier":
      return node.name;
    case "UnaryExpression":
    case "AwaitExpression":
      return shape(node.operator ?? "await", node.argument);
    case "TSAsExpression":
      return shape("as", node.expression);
    case "CallExpression":
      return shape("call", ...node.arguments);
    case "ArrowFunctionExpression":
      return shape("arrow", node.body);
    case "AssignmentExpression":
      return shape(node.operator, node.right);
    case "ConditionalExpression":
      return shape("conditional", node.test, node.consequent, node.alternate);
  }
  return shape(node.operator, node.left, node.right);
}
