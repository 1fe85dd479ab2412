import type { types } from "@babel/core";
import { pauses } from "../../2-analyze/effects.ts";
import type { Match } from "../../2-analyze/match.ts";
import { isInside, nodeAt } from "../../2-analyze/place.ts";
import type { TopicName } from "../../2-analyze/topic-name.ts";
import { CompileError } from "../../source/compile-error.ts";
import type { Lowering } from "../core/lowering.ts";
import { rename } from "../core/rename.ts";
import { isInLoopHead } from "../core/temporaries.ts";

// In a statement, a topic's name is declared in a block. An expression has none, so there the name is
// declared in a function, or else becomes a temporary that no other code can name.

/** Renames each name that becomes a temporary, before the code that uses it is lowered. Gives the new names. */
export function holdNames(lowering: Lowering): Map<Match, string> {
  const { t, file, names, constructs, target } = lowering;
  const variables = new Map<Match, string>();
  for (const construct of constructs) {
    if (construct.kind !== "match") continue;
    const { isValue, name, place } = construct.match;
    if (!isValue || !name) continue;
    // In a function, the name keeps its narrowed type. But `await` and `yield` cannot go into one.
    const wantsFunction = !target.isBuilt || name.captures.length > 0;
    if (wantsFunction && !pauses(t, place.node)) continue;
    const { text, binding } = name;
    const isUnique = file.mentionsOf(text).length === file.mentionsOfVariable(text, binding).length;
    const mayStay = !target.isBuilt && isUnique && !(text in globalThis);
    const variable = mayStay ? text : names.next(text);
    if (!mayStay) rename(lowering, binding, text, variable);
    variables.set(construct.match, variable);
  }
  return variables;
}

/**
 * The rounds of a loop share the temporaries of its head. So there a result or a guard that captures the
 * name gets a copy: `((_n) => () => _n)(_n)`.
 */
export function copyForCaptures(lowering: Lowering, match: Match, variable: string): void {
  const { t, editor } = lowering;
  const { place, arms, labels } = match;
  const { text, binding, captures, value } = match.name as TopicName;
  if (captures.length === 0 || !isInLoopHead(t, place)) return;
  const parts = [...arms.map(({ result }) => result), ...labels.map(({ guard }) => guard), value];
  for (const part of parts) {
    const capture = part && captures.find((use) => isInside(use, part.node));
    if (!capture) continue;
    const node = nodeAt(part);
    if (part === value || binding.changes.length > 0 || pauses(t, node)) {
      throw new CompileError(
        `This function keeps \`${text}\`, which the next round of the loop would change. Move the \`match\` from the loop's head into its body.`,
        capture.node.loc?.start,
      );
    }
    const copy = t.arrowFunctionExpression([t.identifier(variable)], node);
    editor.replace(part, t.callExpression(copy, [t.identifier(variable)]));
  }
}
