import type { types } from "@babel/core";
import { childOnOneLine } from "./jsx-text.ts";

/** Text, and the child nodes in it with their fields. */
export type Form = (string | [child: types.Node, key: string])[];

type Forms = {
  [Type in types.Node["type"]]?: (node: Extract<types.Node, { type: Type }>) => Form | undefined;
};

const FORMS: Forms = {
  Identifier: (node) => (node.typeAnnotation || node.optional ? undefined : [node.name]),
  BooleanLiteral: ({ value }) => [String(value)],
  NullLiteral: () => ["null"],
  // JSON leaves these two line breaks as they are.
  StringLiteral: ({ value }) =>
    /[\u2028\u2029]/.test(value) ? undefined : [JSON.stringify(value)],
  NumericLiteral: ({ value }) =>
    value >= 0 && Number.isSafeInteger(value) ? [String(value)] : undefined,
  UnaryExpression: ({ operator, argument }) => [
    operator.length > 1 ? `${operator} ` : operator,
    [argument, "argument"],
  ],
  BinaryExpression: infixForm,
  LogicalExpression: infixForm,
  AssignmentExpression: (node) => (node.left.type === "Identifier" ? infixForm(node) : undefined),
  SequenceExpression: ({ expressions }) => joined(expressions, "expressions", ", "),
  ConditionalExpression: ({ test, consequent, alternate }) => [
    [test, "test"],
    " ? ",
    [consequent, "consequent"],
    " : ",
    [alternate, "alternate"],
  ],
  ArrayExpression: ({ elements }) =>
    elements.includes(null)
      ? undefined
      : ["[", ...joined(elements as types.Node[], "elements", ", "), "]"],
  MemberExpression({ object, property, computed }) {
    const [open, close] = computed ? ["[", "]"] : [".", ""];
    return object.type === "Super"
      ? undefined
      : [[object, "object"], open, [property, "property"], close];
  },
  OptionalMemberExpression({ object, property, computed, optional }) {
    const [open, close] = computed ? ["?.[", "]"] : ["?.", ""];
    return optional ? [[object, "object"], open, [property, "property"], close] : undefined;
  },
  CallExpression(node) {
    if (node.extra?.isPure) return ["/* @__PURE__ */ (", [node.callee, "pure"], ")()"];
    return isPlainCall(node) ? callForm(node) : undefined;
  },
  NewExpression: (node) =>
    node.callee.type === "Identifier" && isPlainCall(node)
      ? ["new ", ...callForm(node)]
      : undefined,
  ArrowFunctionExpression(node) {
    const { body } = node;
    // Any other body might start like a block.
    const isCall = body.type === "CallExpression" && body.callee.type === "Identifier";
    return isCall && isPlainFunction(node)
      ? ["(", ...joined(node.params, "params", ", "), ") => ", [body, "body"]]
      : undefined;
  },
  // The generator would put spaces between the children, where they count.
  JSXElement: ({ openingElement, children, closingElement }) =>
    joined(
      [openingElement, ...children, ...(closingElement ? [closingElement] : [])],
      "children",
      "",
    ),
  JSXFragment: ({ children }) => ["<>", ...joined(children, "children", ""), "</>"],
  JSXText: (node) => [childOnOneLine(node)],

  FunctionDeclaration: (node) =>
    node.id && isPlainFunction(node)
      ? [
          "function ",
          [node.id, "id"],
          "(",
          ...joined(node.params, "params", ", "),
          ") ",
          [node.body, "body"],
        ]
      : undefined,
  ImportDeclaration: ({ loc, importKind, specifiers, source }) =>
    !loc && importKind !== "type" && specifiers.every(isValueImport)
      ? [
          "import { ",
          ...joined(specifiers, "specifiers", ", "),
          " } from ",
          [source, "source"],
          ";",
        ]
      : undefined,
  ImportSpecifier: (node) =>
    isValueImport(node) ? [[node.imported, "imported"], " as ", [node.local, "local"]] : undefined,
  SwitchStatement: ({ discriminant, cases }) => [
    "switch (",
    [discriminant, "discriminant"],
    ") { ",
    ...joined(cases, "cases", " "),
    " }",
  ],
  SwitchCase({ test, consequent }) {
    const label: Form = test ? ["case ", [test, "test"], ": "] : ["default: "];
    return [...label, ...joined(consequent, "consequent", " ")];
  },
  TryStatement: ({ block, handler, finalizer }) =>
    handler?.param && isBareName(handler.param) && !finalizer
      ? [
          "try ",
          [block, "block"],
          " catch (",
          [handler.param, "param"],
          ") ",
          [handler.body, "body"],
        ]
      : undefined,
  ExpressionStatement({ expression }) {
    const isSimple = expression.type === "AssignmentExpression" && isBareName(expression.left);
    return isSimple ? [[expression, "expression"], ";"] : undefined;
  },
  BreakStatement: ({ label }) => [label ? `break ${label.name};` : "break;"],
  ReturnStatement: ({ argument }) =>
    argument ? ["return ", [argument, "argument"], ";"] : undefined,
  VariableDeclaration: ({ declare, kind, declarations }) => [
    `${declare ? "declare " : ""}${kind} `,
    ...joined(declarations, "declarations", ", "),
    ";",
  ],
  VariableDeclarator({ id, init }) {
    if (!isBareName(id)) return undefined;
    return init ? [[id, "id"], " = ", [init, "init"]] : [[id, "id"]];
  },
  BlockStatement: ({ directives, body }) =>
    directives.length > 0 ? undefined : ["{ ", ...joined(body, "body", " "), " }"],
  IfStatement({ test, consequent, alternate }) {
    const rest: Form = alternate ? [" else ", [alternate, "alternate"]] : [];
    return consequent.type === "BlockStatement" || consequent.type === "ReturnStatement"
      ? ["if (", [test, "test"], ") ", [consequent, "consequent"], ...rest]
      : undefined;
  },
};

/**
 * How the nodes that nearly every lowering is made of are written. Loading and starting Babel's generator
 * would add some 7% to a first build, so it gets only the other kinds.
 */
export function commonFormOf(node: types.Node): Form | undefined {
  return FORMS[node.type]?.(node as never);
}

function infixForm(node: types.Binary | types.AssignmentExpression): Form {
  return [[node.left, "left"], ` ${node.operator} `, [node.right, "right"]];
}

function callForm(node: types.CallExpression | types.NewExpression): Form {
  return [[node.callee, "callee"], "(", ...joined(node.arguments, "arguments", ", "), ")"];
}

function isValueImport(node: types.Node): boolean {
  return node.type === "ImportSpecifier" && (node.importKind ?? "value") === "value";
}

function isPlainCall(call: types.CallExpression | types.NewExpression): boolean {
  const { callee, typeArguments, typeParameters } = call;
  const isNamed = callee.type === "Identifier" || callee.type === "MemberExpression";
  return isNamed && !typeArguments && !typeParameters;
}

function isPlainFunction(node: types.FunctionDeclaration | types.ArrowFunctionExpression): boolean {
  const isTyped = node.returnType ?? node.typeParameters;
  return !node.async && !node.generator && !isTyped && node.params.every(isBareName);
}

/** The generator prints a variable's type along with what declares it. */
function isBareName(node: types.Node): boolean {
  return node.type === "Identifier" && !node.typeAnnotation && !node.optional;
}

function joined(nodes: types.Node[], key: string, separator: string): Form {
  return nodes.flatMap((node): Form => [separator, [node, key]]).slice(1);
}
