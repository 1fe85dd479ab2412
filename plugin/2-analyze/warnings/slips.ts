import type { Analysis } from "../constructs.ts";
import type { Match } from "../match.ts";
import { warnOfDot, warnOfLists, warnOfRun } from "./operator-slips.ts";
import { IN_LABEL, warnOfAlternatives, warnOfPattern } from "./pattern-slips.ts";
import type { Warnings } from "./warnings.ts";

/** Adds the warnings that need no types. It must come before the lowering. */
export function findSlips(warnings: Warnings, { file, constructs }: Analysis): void {
  for (const construct of constructs) {
    switch (construct.kind) {
      case "run":
        warnOfRun(warnings, construct.place);
        break;
      case "dotOfNumber":
        warnOfDot(warnings, construct);
        break;
      case "pattern":
        warnOfPattern(warnings, file, construct);
        break;
      case "match":
        warnOfMatch(warnings, construct.match);
    }
  }
}

function warnOfMatch(warnings: Warnings, { operator, labels }: Match): void {
  for (const { value, pattern } of labels) {
    if (!value) continue;
    if (!pattern) warnOfAlternatives(warnings, value.node, IN_LABEL);
    if (typeof operator === "object") warnOfLists(warnings, operator, [value.node]);
  }
}
