import type { types } from "@babel/core";

/** Text, and the child nodes in it with their fields. */
export type Form = (string | [child: types.Node, key: string])[];

/**
 * How the nodes that nearly every lowering is made of are written. Starting Babel's generator for each
 * operator would take a sixth of the time to lower a file, so it gets only the other kinds.
 */
export function commonFormOf(node: types.Node): Form | undefined {
  switch (node.type) {
    case "Identifier":
      return node.typeAnnotation || node.optional ? undefined : [node.name];
    case "BooleanLiteral":
      return [String(node.value)];
    case "NullLiteral":
      return ["null"];
    case "StringLiteral":
      // JSON leaves these two line breaks as they are.
      return /[\u2028\u2029]/.test(node.value) ? undefined : [JSON.stringify(node.value)];
    case "NumericLiteral":
      return node.value >= 0 && Number.isSafeInteger(node.value) ? [String(node.value)] : undefined;
    case "UnaryExpression":
      return [
        node.operator.length > 1 ? `${node.operator} ` : node.operator,
        [node.argument, "argument"],
      ];
    case "BinaryExpression":
    case "LogicalExpression":
      return [[node.left, "left"], ` ${node.operator} `, [node.right, "right"]];
    case "AssignmentExpression":
      return node.left.type === "Identifier"
        ? [[node.left, "left"], ` ${node.operator} `, [node.right, "right"]]
        : undefined;
    case "SequenceExpression":
      return joined(node.expressions, "expressions", ", ");
    case "ConditionalExpression":
      return [
        [node.test, "test"],
        " ? ",
        [node.consequent, "consequent"],
        " : ",
        [node.alternate, "alternate"],
      ];
    case "ArrayExpression":
      return node.elements.includes(null)
        ? undefined
        : ["[", ...joined(node.elements as types.Node[], "elements", ", "), "]"];
    case "MemberExpression": {
      const [open, close] = node.computed ? ["[", "]"] : [".", ""];
      return node.object.type === "Super"
        ? undefined
        : [[node.object, "object"], open, [node.property, "property"], close];
    }
    case "OptionalMemberExpression": {
      const [open, close] = node.computed ? ["?.[", "]"] : ["?.", ""];
      return node.optional
        ? [[node.object, "object"], open, [node.property, "property"], close]
        : undefined;
    }
    case "CallExpression":
      if (node.extra?.isPure) return ["/* @__PURE__ */ (", [node.callee, "pure"], ")()"];
      return isPlainCall(node)
        ? [[node.callee, "callee"], "(", ...joined(node.arguments, "arguments", ", "), ")"]
        : undefined;
    case "NewExpression":
      return node.callee.type === "Identifier" && isPlainCall(node)
        ? ["new ", [node.callee, "callee"], "(", ...joined(node.arguments, "arguments", ", "), ")"]
        : undefined;
    case "ArrowFunctionExpression": {
      const { body } = node;
      // Any other body might start like a block.
      const isCall = body.type === "CallExpression" && body.callee.type === "Identifier";
      return isCall && isPlainFunction(node)
        ? ["(", ...joined(node.params, "params", ", "), ") => ", [body, "body"]]
        : undefined;
    }
  }
  return statementFormOf(node);
}

function statementFormOf(node: types.Node): Form | undefined {
  switch (node.type) {
    case "FunctionDeclaration":
      return node.id && isPlainFunction(node)
        ? [
            "function ",
            [node.id, "id"],
            "(",
            ...joined(node.params, "params", ", "),
            ") ",
            [node.body, "body"],
          ]
        : undefined;
    case "ImportDeclaration":
      return !node.loc && node.importKind !== "type" && node.specifiers.every(isValueImport)
        ? [
            "import { ",
            ...joined(node.specifiers, "specifiers", ", "),
            " } from ",
            [node.source, "source"],
            ";",
          ]
        : undefined;
    case "ImportSpecifier":
      return isValueImport(node)
        ? [[node.imported, "imported"], " as ", [node.local, "local"]]
        : undefined;
    case "SwitchStatement":
      return [
        "switch (",
        [node.discriminant, "discriminant"],
        ") { ",
        ...joined(node.cases, "cases", " "),
        " }",
      ];
    case "SwitchCase": {
      const label: Form = node.test ? ["case ", [node.test, "test"], ": "] : ["default: "];
      return [...label, ...joined(node.consequent, "consequent", " ")];
    }
    case "TryStatement":
      return node.handler?.param && isBareName(node.handler.param) && !node.finalizer
        ? [
            "try ",
            [node.block, "block"],
            " catch (",
            [node.handler.param, "param"],
            ") ",
            [node.handler.body, "body"],
          ]
        : undefined;
    case "ExpressionStatement": {
      const { expression } = node;
      const isSimple = expression.type === "AssignmentExpression" && isBareName(expression.left);
      return isSimple ? [[expression, "expression"], ";"] : undefined;
    }
    case "BreakStatement":
      return [node.label ? `break ${node.label.name};` : "break;"];
    case "ReturnStatement":
      return node.argument ? ["return ", [node.argument, "argument"], ";"] : undefined;
    case "VariableDeclaration":
      return [`${node.kind} `, ...joined(node.declarations, "declarations", ", "), ";"];
    case "VariableDeclarator":
      if (!isBareName(node.id)) return undefined;
      return node.init ? [[node.id, "id"], " = ", [node.init, "init"]] : [[node.id, "id"]];
    case "BlockStatement":
      return node.directives.length > 0
        ? undefined
        : ["{ ", ...joined(node.body, "body", " "), " }"];
    case "IfStatement": {
      const rest: Form = node.alternate ? [" else ", [node.alternate, "alternate"]] : [];
      return node.consequent.type === "BlockStatement" || node.consequent.type === "ReturnStatement"
        ? ["if (", [node.test, "test"], ") ", [node.consequent, "consequent"], ...rest]
        : undefined;
    }
  }
  return undefined;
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
  const form: Form = [];
  for (const node of nodes) {
    if (form.length > 0) form.push(separator);
    form.push([node, key]);
  }
  return form;
}
