import type { types as t } from "@babel/core";
import {
  isParenthesized,
  readRun,
  textOf,
  type OperatorUse,
  type Run,
} from "../../1-parse/tree.ts";
import { literalValue, propertyName, unwrapped } from "../../operators/directives.ts";
import { runtimeFunctionOf } from "../../operators/operator.ts";
import { ASSIGNMENT_RANK } from "../../operators/precedence.ts";
import type { ConstructOf } from "../constructs.ts";
import { hasType, type Place } from "../place.ts";
import { warnOfAlternatives } from "./pattern-slips.ts";
import { FIXED_MESSAGES, type Warnings } from "./warnings.ts";

// Uses of operators that compile, and seldom mean what their author meant.

export function warnOfRun(warnings: Warnings, place: Place): void {
  const run = readRun(place.node) as Run;
  warnOfLists(warnings, run.uses[0], run.operands);
  warnOfMixedChain(warnings, place, run);
  warnOfAssignment(warnings, run);
  warnOfNegation(warnings, run);
  const { node, key, parent } = place;
  const isBeforeBar =
    key === "left" && hasType(parent, "BinaryExpression") && parent.node.operator === "|";
  if (isBeforeBar && runtimeFunctionOf(run.uses[0].operator) === "is" && !isParenthesized(node)) {
    const message = "`x is a | b` means `(x is a) | b`. For either, write `x is a or b`.";
    warnings.add("alternatives", parent.node.loc, message);
  }
}

export function warnOfLists(warnings: Warnings, use: OperatorUse, operands: t.Node[]): void {
  const name = runtimeFunctionOf(use.operator);
  if (name === "elemNum" && operands.some(holdsOnlyText))
    warnings.add("notNumeric", use.loc, FIXED_MESSAGES.notNumeric);
  const list = unwrapped(operands.at(-1) as t.Node);
  if ((name !== "elem" && name !== "elemNum") || list.type !== "ArrayExpression") return;
  for (const element of list.elements)
    if (element) warnOfAlternatives(warnings, element, "`[a, b]`");
}

/** A string that is no number, or a list or a Set of such. */
function holdsOnlyText(given: t.Node | null): boolean {
  const node = given && unwrapped(given);
  if (node?.type === "ArrayExpression")
    return node.elements.length > 0 && node.elements.every(holdsOnlyText);
  if (node?.type === "NewExpression" && Object(node.callee).name === "Set")
    return node.arguments.some(holdsOnlyText);
  const value = literalValue(node);
  return typeof value === "string" && Number.isNaN(Number(value));
}

function warnOfMixedChain(warnings: Warnings, { node, parent }: Place, run: Run): void {
  const [use] = run.uses;
  if (use.operator.assoc !== "chain" && use.operator.cls !== "relation") return;
  const outer = isParenthesized(node) ? [] : [parent?.node];
  const native = [...outer, ...run.operands.filter((operand) => !isParenthesized(operand))].find(
    (each): each is t.BinaryExpression =>
      each?.type === "BinaryExpression" && /^[<>]=?$/.test(each.operator),
  );
  if (!native) return;
  const [ours, theirs] = [textOf(use), native.operator];
  const isOursFirst = native === parent?.node ? native.left === node : native !== run.operands[0];
  const [first, second] = isOursFirst ? [ours, theirs] : [theirs, ours];
  const message = `JavaScript's \`${theirs}\` does not chain with \`${ours}\`, so one of them compares a boolean. Write \`a ${first} b && b ${second} c\`.`;
  warnings.add("mixedChain", use.loc, message);
}

/** `file = open() or fail()` is what the two logical classes are that loose for. */
function warnOfAssignment(warnings: Warnings, { operands: [left], uses: [use] }: Run): void {
  const { level, cls } = use.operator;
  if (left?.type !== "AssignmentExpression" || isParenthesized(left)) return;
  if (level.rank >= ASSIGNMENT_RANK || cls === "logicalOrLow" || cls === "logicalAndLow") return;
  const [ours, sign] = [textOf(use), left.operator];
  const message = `\`${ours}\` is looser than \`${sign}\`, so its result is not what is assigned. Write \`x ${sign} (a ${ours} b)\`.`;
  warnings.add("assignedFirst", use.loc, message);
}

/** In `1..n`, JavaScript takes the first dot for the number's. `1..toFixed()` is meant that way. */
export function warnOfDot(
  warnings: Warnings,
  { place: { node, parent }, operator }: ConstructOf<"dotOfNumber">,
): void {
  const member = hasType(parent, "MemberExpression") && propertyName(parent.node);
  if (member && member in Number.prototype) return;
  const number = String(node.extra?.raw).slice(0, -1);
  const message = `JavaScript reads \`${number}.\` as a number, so this is not the operator \`${operator}\`. Write \`${number} ${operator} …\`, with spaces.`;
  warnings.add("dotOfNumber", node.loc, message);
}

/** `!x is C` reads as a negation, and is none. */
function warnOfNegation(warnings: Warnings, { operands: [left], uses: [use] }: Run): void {
  const isNegated =
    left?.type === "UnaryExpression" && left.operator === "!" && !isParenthesized(left);
  if (!isNegated || !/^(?:is|elem|elemNum)$/.test(runtimeFunctionOf(use.operator))) return;
  const [written, opposite] = [textOf(use), textOf({ ...use, withNot: !use.withNot })];
  const message = `\`!x ${written} y\` tests the boolean \`!x\`. For the opposite test, write \`x ${opposite} y\`. To test the boolean, write \`(!x) ${written} y\`.`;
  warnings.add("negatedOperand", left.loc, message);
}
