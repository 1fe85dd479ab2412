// Rewrites plain TypeScript with our operators, as a project that had taken them up would be written.
import { createRequire } from "node:module";

const requireFromRoot = createRequire(new URL("../package.json", import.meta.url));
const { parse } = requireFromRoot("@babel/parser");
const { traverse } = requireFromRoot("@babel/types");

/** The project's own operators. Each lowers to the one of JavaScript's that it replaces. */
const OWN = {
  "&&": ["∧", "logicalAnd", "logicalExpression"],
  "||": ["∨", "logicalOr", "logicalExpression"],
  "+": ["⊕", "add", "binaryExpression"],
  "*": ["⊗", "mul", "binaryExpression"],
};
const TYPES = { string: "String", boolean: "Boolean", bigint: "BigInt", function: "Function" };

export const CONFIG = `export default function ({ registerInfix }) {
${Object.entries(OWN)
  .map(
    ([sign, [name, cls, builder]]) =>
      `  registerInfix("${name}", { cls: "${cls}", newOp: ({ lhs, rhs, t }) => t.${builder}("${sign}", lhs, rhs) });\n`,
  )
  .join("")}}\n`;

/** Gives the new text, and the number of operators and `match` statements in it. */
export function convert(code) {
  const edits = [];
  let sites = 0;
  const replace = (start, end, text) => edits.push({ start, end, text });
  const tokenAt = (index) =>
    index + /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(code.slice(index))[0].length;

  function infix({ left, operator }, name) {
    const at = tokenAt(left.end);
    if (/^\w/.test(name) && code.slice(left.end, at).includes("\n")) return;
    replace(at, at + operator.length, name);
    sites++;
  }

  function comparison(node) {
    const { left, right, operator } = node;
    const not = operator === "!==" ? "not " : "";
    if (left.operator === "typeof") {
      if (!TYPES[right.value]) return;
      replace(left.start, left.argument.start, "");
      replace(left.end, node.end, ` is ${not}${TYPES[right.value]}`);
      sites++;
    } else if (right.type === "StringLiteral") infix(node, `${not}equ`);
    else if (right.type === "NullLiteral" || right.name === "undefined") infix(node, `is ${not}`);
  }

  /** Only a `switch` in which each arm ends by leaving the function. */
  function match({ start, discriminant, cases }) {
    const leaves = (node) =>
      node?.type === "BlockStatement"
        ? leaves(node.body.at(-1))
        : /^(?:Return|Throw)/.test(node?.type);
    const isSimple = ({ test, consequent }, index) =>
      (test || index === cases.length - 1) &&
      (leaves(consequent.at(-1)) || (consequent.length === 0 && cases[index + 1]?.test));
    if (!cases.every(isSimple) || /\bbreak\b/.test(code.slice(start, cases.at(-1).end))) return;
    const isText = cases.every(({ test }) => !test || test.type === "StringLiteral");
    replace(start, start + "switch".length, "match");
    replace(discriminant.end, discriminant.end, isText ? " : equ" : " : ===");
    for (const { start, end, test, consequent } of cases) {
      const colon = tokenAt(test?.end ?? start + "default".length);
      if (test) replace(test.start, test.start, "(");
      replace(colon, colon + 1, (test ? ")" : "") + (consequent.length > 0 ? " {" : ","));
      if (consequent.length > 0) replace(end, end, " }");
    }
    sites++;
  }

  const options = {
    sourceType: "module",
    plugins: ["typescript"],
    createParenthesizedExpressions: true,
  };
  traverse(parse(code, options), (node, ancestors) => {
    if (node.type === "SwitchStatement") return match(node);
    if (!/^(?:Binary|Logical)Expression$/.test(node.type)) return;
    if (OWN[node.operator]) return infix(node, OWN[node.operator][0]);
    // Beside another comparison, ours would group differently.
    const neighbours = [node.left, node.right, ancestors.at(-1).node];
    if (neighbours.some(({ type }) => /^(?:Binary|TSAs)Expression$/.test(type))) return;
    if (node.operator === "instanceof") infix(node, "is");
    else if (/^[=!]==$/.test(node.operator)) comparison(node);
  });

  let [text, copied] = ["", 0];
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    text += code.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return { text: text + code.slice(copied), sites };
}
