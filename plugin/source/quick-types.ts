import type { types } from "@babel/core";

// Babel's builders validate every field, which takes several times as long as making the node, and each
// of its exports is reached through a getter. The nodes that nearly every lowering is made of go without both.

type Types = typeof types;

const BUILDERS: Partial<Types> = {
  identifier: (name) => ({ type: "Identifier", name }),
  stringLiteral: (value) => ({ type: "StringLiteral", value }),
  unaryExpression: (operator, argument, prefix = true) => ({
    type: "UnaryExpression",
    operator,
    argument,
    prefix,
  }),
  binaryExpression: (operator, left, right) => ({
    type: "BinaryExpression",
    operator,
    left,
    right,
  }),
  logicalExpression: (operator, left, right) => ({
    type: "LogicalExpression",
    operator,
    left,
    right,
  }),
  assignmentExpression: (operator, left, right) => ({
    type: "AssignmentExpression",
    operator,
    left,
    right,
  }),
  sequenceExpression: (expressions) => ({ type: "SequenceExpression", expressions }),
  callExpression: (callee, operands) => ({ type: "CallExpression", callee, arguments: operands }),
  arrayExpression: (elements = []) => ({ type: "ArrayExpression", elements }),
  blockStatement: (body, directives = []) => ({ type: "BlockStatement", body, directives }),
  switchCase: (test, consequent) => ({ type: "SwitchCase", test, consequent }),
  breakStatement: (label = null) => ({ type: "BreakStatement", label }),
  variableDeclarator: (id, init = null) => ({ type: "VariableDeclarator", id, init }),
  variableDeclaration: (kind, declarations) => ({
    type: "VariableDeclaration",
    kind,
    declarations,
  }),
};

const quickByHost = new WeakMap<Types, Types>();

/** For the compiler's own use. A `newOp` gets the host's, whose checks tell its author of a slip. */
export function quickTypes(t: Types): Types {
  const quick = quickByHost.get(t) ?? { ...t, ...BUILDERS };
  quickByHost.set(t, quick);
  return quick;
}
