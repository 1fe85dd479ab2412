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
    case "NullLiteral":
      return ["null"];
    case "StringLiteral":
      return /^[ -~]*$/.test(node.value) ? [JSON.stringify(node.value)] : undefined;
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
    case "VariableDeclaration":
      return [`${node.kind} `, ...joined(node.declarations, "declarations", ", "), ";"];
    case "VariableDeclarator":
      return node.init ? [[node.id, "id"], " = ", [node.init, "init"]] : [[node.id, "id"]];
    case "BlockStatement":
      return node.directives.length > 0
        ? undefined
        : ["{ ", ...joined(node.body, "body", " "), " }"];
    case "IfStatement": {
      const rest: Form = node.alternate ? [" else ", [node.alternate, "alternate"]] : [];
      return node.consequent.type === "BlockStatement"
        ? ["if (", [node.test, "test"], ") ", [node.consequent, "consequent"], ...rest]
        : undefined;
    }
  }
  return undefined;
}

function joined(nodes: types.Node[], key: string, separator: string): Form {
  return nodes.flatMap((node, index): Form =>
    index > 0 ? [separator, [node, key]] : [[node, key]],
  );
}
