import type { types as t } from "@babel/core";
import { literalValue, staticName, unwrapped } from "../../operators/directives.ts";
import type { ConstructOf } from "../constructs.ts";
import type { Arm } from "../match.ts";
import { isWildcard, partsWrittenIn } from "../pattern.ts";
import { hasType, isInside, type Place } from "../place.ts";
import { isLiteral, ownTestIn } from "../read-pattern.ts";
import type { SourceFile } from "../source-file.ts";
import type { Warnings } from "./warnings.ts";

// Patterns and labels that compile, and seldom mean what their author meant.

export const IN_LABEL = "`case (a), case (b)`";

export function warnOfPattern(
  warnings: Warnings,
  file: SourceFile,
  { pattern, isPart, arm }: Omit<ConstructOf<"pattern">, "kind">,
): void {
  const node = unwrapped(pattern.place.node);
  warnOfAlternatives(warnings, node, arm && !isPart ? IN_LABEL : "`a or b`");
  if (isWildcard(pattern)) return;
  if (node.type === "Identifier" && node.name === "_") {
    const message =
      "A variable `_` is in scope, so this tests against it and is no wildcard. Rename the variable, or write `All()` for any value.";
    warnings.add("underscoreInScope", node.loc, message);
  }
  if (node.type === "ObjectExpression" && !pattern.literal) warnOfCheck(warnings, node);
  if (isPart) warnOfGlobal(warnings, file, pattern.place, arm);
  for (const part of partsWrittenIn(pattern))
    warnOfPattern(warnings, file, { pattern: part, isPart: true, arm });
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
  return isLiteral(node);
}

const OWN_KEYS = /^(?:check|toString|~standard)$/;
const DESCRIPTIVE_KEYS = /^(?:name|message|description)$/;

/** A literal that was meant as a constraint of its own has no idle fields. */
function warnOfCheck(warnings: Warnings, literal: t.ObjectExpression): void {
  const check = ownTestIn(literal);
  if (check?.type !== "ObjectProperty" || staticName(check.key) !== "check") return;
  const test = unwrapped(check.value);
  // A method may read the other fields.
  if (test.type === "FunctionExpression") return;
  const fields = literal.properties.filter((each) => each.type !== "SpreadElement");
  const isIdle = (field: (typeof fields)[number]): boolean => {
    const key = staticName(field.key);
    const isText = field.type === "ObjectProperty" && typeof literalValue(field.value) === "string";
    return !OWN_KEYS.test(key) && !(isText && DESCRIPTIVE_KEYS.test(key));
  };
  const message =
    "With a field named `check`, this literal is a constraint of its own, and no pattern. To test its fields, write `Shape({ … })`.";
  if (isFixed(test) || fields.some(isIdle)) warnings.add("fieldNamedCheck", check.key.loc, message);
}

function warnOfGlobal(
  warnings: Warnings,
  file: SourceFile,
  { node, parent, scope }: Place,
  arm: Arm | undefined,
): void {
  if (node.type !== "Identifier" || isFixed(node) || !scope.isGlobal(node.name)) return;
  const isShorthand = hasType(parent, "ObjectProperty") && parent.node.shorthand;
  const message = `This binds no name, and compares with the global \`${node.name}\`. Write \`const ${node.name}\` in a \`match\` that has no operator, or \`_\` and read the value from the topic.`;
  const isReadInArm = arm && file.mentionsOf(node.name).some((use) => isInside(use, arm.body.node));
  if (isShorthand || isReadInArm) warnings.add("globalInPattern", node.loc, message);
}
