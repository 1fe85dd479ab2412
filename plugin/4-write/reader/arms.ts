import type { Arm, Match } from "../../2-analyze/match.ts";
import { copy, type Piece, type Span } from "../text/edits.ts";
import { commentsIn, outerSpan, spanOf } from "../text/layout.ts";

/** How the arms of a `match` statement are written. The body of each is copied. */
export interface ArmForm {
  /** What stands for an arm's labels, and for the `gap` between it and the arm before. */
  head(arm: Arm, gap: string): Piece[];
  tail?(arm: Arm): Piece[];
}

/** The text from the first arm to the end of the last. */
export function layOutArms(code: string, { arms }: Match, form: ArmForm): Piece[] {
  return arms.flatMap((arm, index) => {
    const gap = code.slice(arms[index - 1]?.body.node.end ?? arm.start, arm.start);
    return [...form.head(arm, gap), copy(spanOf(arm.body.node)), ...(form.tail?.(arm) ?? [])];
  });
}

/** What stands around the arms, in the source. */
export interface Frame {
  whole: Span;
  /** The topic, or its declaration. */
  topic: Span;
  /** The comments in the head, outside the topic. */
  comments: string;
  /** Inside the braces, before the first arm and after the last. */
  leading: string;
  trailing: string;
}

export function frameOf(code: string, { place, marks, name, arms, ...match }: Match): Frame {
  const whole = spanOf(place.node);
  const topic = name ? spanOf(name.declaration.node) : outerSpan(code, match.topic.node);
  const brace = whole.end - 1;
  return {
    whole,
    topic,
    comments:
      commentsIn(code, { start: whole.start, end: topic.start }) +
      commentsIn(code, { start: topic.end, end: marks.brace }),
    leading: code.slice(marks.brace + 1, arms[0]?.start ?? brace),
    trailing: code.slice(arms.at(-1)?.body.node.end ?? brace, brace),
  };
}
