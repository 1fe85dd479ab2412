import type { types } from "@babel/core";
import { pauses } from "../../2-analyze/effects.ts";
import type { Match } from "../../2-analyze/match.ts";
import type { Name } from "../../2-analyze/names.ts";
import { isInside, nodeAt, type Place } from "../../2-analyze/place.ts";
import { CompileError } from "../../source/compile-error.ts";
import type { Lowering } from "../core/lowering.ts";
import { rename } from "../core/rename.ts";
import { isInLoopHead } from "../core/temporaries.ts";

// In a statement, a topic's name is declared in a block. An expression has none, so there the name is
// declared in a function, or else becomes a temporary that no other code can name. So do the names that
// patterns bind, which are assigned in the midst of a test.

/** Renames each name that becomes a temporary, before the code that uses it is lowered. */
export function holdNames(
  lowering: Lowering,
  { isValue, name, place, arms, operator }: Match,
): void {
  const { t, file, names, target, variables } = lowering;
  if (target.isInspected && !operator) return;
  // In a function, the name keeps its narrowed type. But `await` and `yield` cannot go into one.
  const isInFunction =
    name && (!target.isBuilt || name.captures.length > 0) && !pauses(t, place.node);
  const held = [
    ...(name && isValue && !isInFunction ? [name] : []),
    ...arms.flatMap((arm) => arm.names),
  ];
  for (const { text, binding } of held) {
    const isUnique = file.mentionsOf(text).length === file.mentionsOfVariable(text, binding).length;
    const mayStay = !target.isBuilt && isUnique && !(text in globalThis);
    variables.set(binding, mayStay ? text : names.next(text));
    if (!mayStay) rename(lowering, binding, text, variables.get(binding) as string);
  }
}

/** Whether a function may keep one of its temporaries. */
export function keepsNames(lowering: Lowering, match: Match): boolean {
  return capturedNamesOf(lowering, match).length > 0;
}

const captured = new WeakMap<Match, Name[]>();

function capturedNamesOf({ variables }: Lowering, match: Match): Name[] {
  const { name, arms } = match;
  const found =
    captured.get(match) ??
    [...(name ? [name] : []), ...arms.flatMap((arm) => arm.names)].filter(
      ({ binding, captures }) => captures.length > 0 && variables.has(binding),
    );
  captured.set(match, found);
  return found;
}

/** The rounds of a loop share the temporaries of its head. */
export function copyForRounds(lowering: Lowering, match: Match): void {
  const { place, arms, labels, topic } = match;
  if (!keepsNames(lowering, match) || !isInLoopHead(lowering.t, place)) return;
  const parts = [...arms.map(({ result }) => result), ...labels.map(({ guard }) => guard), topic];
  const why =
    "the next round of the loop would change. Move the `match` from the loop's head into its body.";
  for (const name of capturedNamesOf(lowering, match)) copyInto(lowering, match, parts, name, why);
}

/** The labels of an arm share its names. */
export function copyForLabels(lowering: Lowering, match: Match): void {
  const why = "the next label would change. Give this label an arm of its own.";
  for (const { names, labels } of match.arms) {
    const guards = labels.slice(0, -1).map(({ guard }) => guard);
    for (const name of names.filter(({ binding }) => lowering.variables.has(binding)))
      copyInto(lowering, match, guards, name, why);
  }
}

/** Gives each part that captures the name a copy of it: `((_n) => () => _n)(_n)`. */
function copyInto(
  { t, editor, variables }: Lowering,
  { topic }: Match,
  parts: (Place<types.Expression> | undefined)[],
  { text, binding, captures }: Name,
  why: string,
): void {
  for (const part of parts) {
    const capture = part && captures.find((use) => isInside(use, part.node));
    if (!capture) continue;
    const node = nodeAt(part);
    if (part === topic || binding.changes.length > 0 || pauses(t, node))
      throw new CompileError(
        `This function keeps \`${text}\`, which ${why}`,
        capture.node.loc?.start,
      );
    const variable = (): types.Identifier => t.identifier(variables.get(binding) as string);
    editor.replace(
      part,
      t.callExpression(t.arrowFunctionExpression([variable()], node), [variable()]),
    );
  }
}
