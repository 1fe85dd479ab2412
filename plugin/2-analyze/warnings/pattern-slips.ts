import type { types as t } from "@babel/core";
import { literalValue, staticName, unwrapped } from "../../operators/directives.ts";
import { childOf, hasType, type Place } from "../place.ts";
import type { Warnings } from "./warnings.ts";

// Patterns and labels that compile, and seldom mean what their author meant.

/** Also goes through the literals inside it. `isReadInArm` tells of the arm that a label leads to. */
export function warnOfPattern(
  warnings: Warnings,
  place: Place,
  isReadInArm?: (name: string) => boolean,
): void {
  const { node } = place;
  warnOfAlternatives(warnings, node, "`Any(a, b)`");
  if (unwrapped(node) !== node)
    return warnOfPattern(warnings, childOf(place, "expression"), isReadInArm);
  if (node.type === "ObjectExpression" && warnOfCheck(warnings, node)) return;
  for (const part of partsOfLiteral(place)) {
    warnOfGlobal(warnings, part, isReadInArm);
    warnOfPattern(warnings, part, isReadInArm);
  }
}

export function partsOfLiteral(literal: Place): Place[] {
  if (hasType(literal, "ArrayExpression"))
    return literal.node.elements.flatMap((each, index) =>
      each ? childOf(literal, "elements", index) : [],
    );
  if (!hasType(literal, "ObjectExpression")) return [];
  return literal.node.properties.flatMap(({ type }, index) =>
    type === "ObjectProperty" ? childOf(childOf(literal, "properties", index), "value") : [],
  );
}

/** `READ | 0x10` is a set of flags, and `wanted || "a"` has a default. */
export function warnOfAlternatives(warnings: Warnings, node: t.Node, remedy: string): void {
  const isJoined = node.type === "BinaryExpression" || node.type === "LogicalExpression";
  if (!isJoined || (node.operator !== "|" && node.operator !== "||")) return;
  const operandsOf = (each: t.Node): t.Node[] =>
    each.type === node.type && each.operator === node.operator
      ? [...operandsOf(each.left), each.right]
      : [each];
  const operands = operandsOf(node);
  const isSlip =
    node.operator === "|" ? !operands.some(isBits) : operands.slice(0, -1).some(isFixed);
  const message = `JavaScript works out \`${node.operator}\` first, and leaves one value to test. For alternatives, write ${remedy}.`;
  if (isSlip) warnings.add("alternatives", node.loc, message);
}

function isBits(node: t.Node): boolean {
  if (node.type === "NumericLiteral") return /^0(?:[box]|$)/i.test(String(node.extra?.raw));
  return (
    node.type === "BinaryExpression" || (node.type === "UnaryExpression" && node.operator === "~")
  );
}

/** A literal, or by its capital a class, a constant or a member of an enum. */
function isFixed(node: t.Node): boolean {
  if (node.type === "UnaryExpression") return node.operator === "-" && isFixed(node.argument);
  if (node.type === "MemberExpression") return isFixed(node.property);
  if (node.type === "CallExpression") return isFixed(node.callee);
  if (node.type === "Identifier") return /^(?:[A-Z]|undefined$)/.test(node.name);
  return /Literal$|^(?:Array|Object)Expression$/.test(node.type);
}

const OWN_KEYS = /^(?:check|toString|~standard)$/;
const DESCRIPTIVE_KEYS = /^(?:name|message|description)$/;

/** Says whether the literal is a constraint of its own. One that was meant so has no idle fields. */
function warnOfCheck(warnings: Warnings, { properties }: t.ObjectExpression): boolean {
  const fields = properties.filter((each) => each.type !== "SpreadElement");
  const check = fields.find(({ key }) => staticName(key) === "check");
  const test = check && (check.type === "ObjectProperty" ? unwrapped(check.value) : check);
  if (!check || !test || /Literal$|^(?:Array|Object)Expression$/.test(test.type)) return false;
  // A method may read the other fields.
  if (test.type === "ObjectMethod" || test.type === "FunctionExpression") return true;
  const isIdle = (field: (typeof fields)[number]): boolean => {
    const key = staticName(field.key);
    const isText = field.type === "ObjectProperty" && typeof literalValue(field.value) === "string";
    return !OWN_KEYS.test(key) && !(isText && DESCRIPTIVE_KEYS.test(key));
  };
  const message =
    "With a field named `check`, this literal is a constraint of its own, and no pattern. To test its fields, write `Shape({ … })`.";
  if (isFixed(test) || fields.some(isIdle)) warnings.add("fieldNamedCheck", check.key.loc, message);
  return true;
}

function warnOfGlobal(
  warnings: Warnings,
  { node, parent, scope }: Place,
  isReadInArm?: (name: string) => boolean,
): void {
  if (node.type !== "Identifier" || isFixed(node) || !scope.isGlobal(node.name)) return;
  const isShorthand = hasType(parent, "ObjectProperty") && parent.node.shorthand;
  const message = `A pattern binds no name: this compares with the global \`${node.name}\`. Give it a constraint, such as \`Defined\`, and read the value from the topic.`;
  if (isShorthand || isReadInArm?.(node.name)) warnings.add("globalInPattern", node.loc, message);
}
