import { nodeAt } from "../../2-analyze/place.ts";
import { subjectOfTypeof } from "../../2-analyze/references.ts";
import type { ValueForms } from "../../3-lower/match/value.ts";
import { ASSIGNMENT_RANK } from "../../operators/precedence.ts";
import { ghost } from "../text/edits.ts";
import { asExpression, withGhosts } from "../text/printer.ts";
import { askForCasesAfterTests } from "../typing/cases-left.ts";
import { askIfLeft } from "../typing/coverage.ts";
import { soleFieldOf } from "../typing/exhaustiveness.ts";
import { helperNamed, HELPERS } from "../typing/ghost-writer.ts";
import { spelled, withBrackets } from "../typing/spelling.ts";
import type { Rendering } from "./rendering.ts";
import { mayBeReadAgain } from "./topic.ts";

/** Keeps the topic of a `match` that gives a value narrowed, and has the type checker say what its arms leave. */
export function valueFormsFor(rendering: Rendering): ValueForms {
  const { lowering, options, isTypeScript, remarks, trusted, warnings } = rendering;
  const { t, target } = lowering;
  return {
    repeat(match) {
      const node = nodeAt(match.topic);
      if (!mayBeReadAgain(rendering, match)) return undefined;
      // A linter reports a fault in the topic where it is written, so the tests repeat it only as glue.
      if (!target.keepsOrder && match.labels.some(({ value }) => value))
        return { read: () => node, steps: [] };
      return {
        read: () => t.cloneNode(node, true, true),
        steps: [t.unaryExpression("void", node)],
      };
    },

    otherwise(match, { read }, refuse) {
      const topic = t.cloneNode(read(), true, true);
      if (target.replacesSource) {
        const message = "unmatched(…) needs the tests before it to leave nothing of the topic";
        if (isTypeScript)
          remarks.push({ start: match.marks.keyword, end: match.marks.open, message });
        return refuse(trusted ? withBrackets(t, topic) : topic);
      }
      if (options?.narrow === false) return refuse(helperNamed(t, "nothing"));
      const sole = options && soleFieldOf(t, match, topic);
      const left = withBrackets(t, sole?.field ?? subjectOfTypeof(topic) ?? topic);
      const showsPattern = warnings && match.test === "is" && !subjectOfTypeof(topic);
      const refusal = refuse(showsPattern ? helperNamed(t, "nothing") : left);
      const type = spelled(t, left, ASSIGNMENT_RANK);
      const key = sole && JSON.stringify(match.discriminant?.key);
      const question = [
        ...(showsPattern
          ? askIfLeft(match, key ? `${HELPERS}.withField(${key}, ${type})` : type)
          : []),
        ...(options?.isInEditor ? askForCasesAfterTests(t, match, topic) : []),
      ];
      const rest =
        question.length > 0
          ? t.sequenceExpression([asExpression(["(0", ...question, ")"].map(ghost)), refusal])
          : refusal;
      if (!sole) return rest;
      const [first, ...others] = sole.values.map(
        (value) => `${spelled(t, sole.field, 0)} === ${spelled(t, value, 0)}`,
      );
      const after = others.map((test) => ` || ${test}`).join("");
      const ghosts = { beside: [`, ${first}`], after, operands: [] };
      const isTaken = withGhosts(t.unaryExpression("void", helperNamed(t, "maybe")), ghosts);
      return t.conditionalExpression(isTaken, helperNamed(t, "nothing"), rest);
    },
  };
}
