import type { types } from "@babel/core";
import { partsOf } from "../../1-parse/tree.ts";
import type { Wording } from "../../3-lower/match/value.ts";
import { withGhosts } from "../text/printer.ts";
import { discriminantOf } from "../typing/exhaustiveness.ts";
import { HELPERS, type CheckOptions } from "../typing/ghost-writer.ts";
import { spelled, subjectOfTypeof, withBrackets } from "../typing/references.ts";
import type { Rendering } from "./rendering.ts";
import { mayBeReadAgain } from "./topic.ts";

/** Keeps the topic of a `match` expression narrowed, and has the type checker say what its arms leave. */
export function wordingFor(rendering: Rendering, options: CheckOptions | undefined): Wording {
  const {
    lowering: { t, purpose },
    isTypeScript,
    remarks,
    trusted,
  } = rendering;
  const helper = (name: string): types.Expression =>
    t.memberExpression(t.identifier(HELPERS), t.identifier(name));
  return {
    repeat(place) {
      const { discriminant, cases } = place.node;
      if (!mayBeReadAgain(rendering, place)) return undefined;
      // A linter reports a fault in the topic where it is written, so the tests repeat it only as glue.
      if (purpose !== "lint" && cases.some((label) => partsOf(label).value))
        return { topic: () => discriminant, steps: [] };
      return {
        topic: () => t.cloneNode(discriminant, true, true),
        steps: [t.unaryExpression("void", discriminant)],
      };
    },

    otherwise(match, refuse) {
      const topic = t.cloneNode(match.topic(), true, true);
      if (purpose === "eject") {
        const { keyword: start, open: end } = match.head.marks;
        if (isTypeScript)
          remarks.push({
            start,
            end,
            message: "unmatched(…) needs the tests before it to leave nothing of the topic",
          });
        return refuse(trusted ? withBrackets(t, topic) : topic);
      }
      if (options?.narrow === false) return refuse(helper("nothing"));
      const shared = options && discriminantOf(t, match);
      const rest = refuse(withBrackets(t, shared?.field ?? subjectOfTypeof(topic) ?? topic));
      if (!shared) return rest;
      const [first, ...others] = shared.values.map(
        (value) => `${spelled(t, shared.field, 0)} === ${spelled(t, value, 0)}`,
      );
      const ghosts = {
        beside: [`, ${first}`],
        after: others.map((test) => ` || ${test}`).join(""),
        operands: [],
      };
      return t.conditionalExpression(
        withGhosts(t.unaryExpression("void", helper("maybe")), ghosts),
        helper("nothing"),
        rest,
      );
    },
  };
}
