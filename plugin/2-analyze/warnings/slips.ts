import type { types as t } from "@babel/core";
import { armsOf, readLabel } from "../../1-parse/tree.ts";
import { runtimeFunctionOf, type Operator } from "../../operators/operator.ts";
import type { MacroUses } from "../macro-uses.ts";
import { holdsOnlyText, warnOfDot, warnOfRun } from "./operator-slips.ts";
import { partsOfLiteral, warnOfAlternatives, warnOfPattern } from "./pattern-slips.ts";
import { childOf, type Place } from "../place.ts";
import type { SourceFile } from "../source-file.ts";
import { walk } from "../constructs.ts";
import { FIXED_MESSAGES, type Warnings } from "./warnings.ts";

/** Adds the warnings that need no types. It must come before the lowering. */
export function findSlips(
  warnings: Warnings,
  code: string,
  file: SourceFile,
  uses: MacroUses,
): void {
  const warnOfOperand = (operator: Operator, operand: Place, arm?: t.Node): void => {
    const isReadInArm = (name: string): boolean =>
      file
        .mentionsOf(name)
        .some(
          ({ node }) =>
            arm &&
            (arm.start as number) <= (node.start as number) &&
            (node.end as number) <= (arm.end as number),
        );
    const name = runtimeFunctionOf(operator);
    if (name === "is") warnOfPattern(warnings, operand, isReadInArm);
    if (name !== "elem" && name !== "elemNum") return;
    for (const { node } of partsOfLiteral(operand)) warnOfAlternatives(warnings, node, "`[a, b]`");
  };
  const ignore = (): void => {};
  walk(file, uses, {
    beforeMatch: ignore,
    directive: ignore,
    subOp: ignore,
    close: ignore,
    run(place, run) {
      warnOfRun(warnings, place, run);
      if (run.uses.length === 1) warnOfOperand(run.uses[0].operator, childOf(place, "right"));
    },
    match(place, { operator }) {
      for (const { labels, body } of armsOf(place.node)) {
        for (const node of labels) {
          const label = readLabel(node);
          if (!label?.value) continue;
          const test = childOf(childOf(place, "cases", place.node.cases.indexOf(node)), "test");
          const value = label.condition ? childOf(test, "left") : test;
          warnOfAlternatives(warnings, value.node, "`case (a), case (b)`");
          if (typeof operator === "string") continue;
          warnOfOperand(operator.operator, value, body);
          if (runtimeFunctionOf(operator.operator) === "elemNum" && holdsOnlyText(value.node))
            warnings.add("notNumeric", operator.loc, FIXED_MESSAGES.notNumeric);
        }
      }
    },
    functionForm: (place, operator) => warnOfOperand(operator, childOf(place, "arguments", 1)),
    runtimeCall(place, name) {
      const given = place.node.arguments.map((_, index) => childOf(place, "arguments", index));
      if (name === "Shape" && given[0])
        for (const part of partsOfLiteral(given[0])) warnOfPattern(warnings, part);
      else if (/^(?:All|Any|ArrayOf|HashOf|Maybe|Not|Tuple|equalBy)$/.test(name))
        for (const part of given) warnOfPattern(warnings, part);
      else if (/^(?:assertIs|failuresOf)$/.test(name) && given[1])
        warnOfPattern(warnings, given[1]);
    },
    numberWithDot: (place, operators) => warnOfDot(warnings, code, place, operators),
  });
}
