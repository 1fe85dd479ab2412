import { parse } from "./babel.js";

/** The last statement's expression, with parentheses around every operation. */
export function groupingOf(code, options) {
  const show = (node) => {
    const uses = node.extra?.infixUses;
    if (uses) {
      const rest = uses.length > 1 ? node.right.expressions : [node.right];
      const tail = uses.map(
        (use, i) => `${use.withNot ? "not " : ""}${use.spelling} ${show(rest[i])}`,
      );
      return `(${show(node.left)} ${tail.join(" ")})`;
    }
    if (node.left && node.operator)
      return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
    if (node.type === "UnaryExpression") return `(${node.operator}${show(node.argument)})`;
    if (node.type === "ConditionalExpression") {
      return `(${show(node.test)} ? ${show(node.consequent)} : ${show(node.alternate)})`;
    }
    if (node.type === "TSAsExpression") return `(${show(node.expression)} as T)`;
    if (node.type === "CallExpression")
      return `${show(node.callee)}(${node.arguments.map(show).join(", ")})`;
    if (node.type === "AssignmentPattern") return `${show(node.left)} = ${show(node.right)}`;
    if (node.type === "ArrowFunctionExpression")
      return `(${node.params.map(show)} => ${show(node.body)})`;
    return code.slice(node.start, node.end);
  };
  return show(parse(code, options).program.body.at(-1).expression);
}
