import type { types } from "@babel/core";
import { partsOfLabel } from "../../1-parse/match-tree.ts";
import type { Match } from "../../2-analyze/match.ts";
import { isInside, nodeAt, type Place } from "../../2-analyze/place.ts";
import { isReference, subjectOfTypeof } from "../../2-analyze/references.ts";
import { isStable } from "../../2-analyze/scope.ts";
import type { Topic } from "../../3-lower/match/topic.ts";
import { copy, type Piece } from "../text/edits.ts";
import { asArgument, fit } from "../text/fragments.ts";
import { spanOf } from "../text/layout.ts";
import type { Rendering } from "./rendering.ts";

export interface WrittenTopic extends Topic {
  /** A statement that evaluates it before the tests. */
  declaration?: Piece[];
}

/** Tested by its own name, a topic is narrowed in the arms. So it goes into a constant only if it must. */
export function topicOf(rendering: Rendering, match: Match): WrittenTopic {
  const { lowering, text } = rendering;
  const { t, target } = lowering;
  const { name, labels } = match;
  if (name)
    return {
      read: () => t.identifier(name.text),
      declaration: [copy(spanOf(name.declaration.node))],
    };
  const node = nodeAt(match.topic);
  const value = text.fragmentOf(node);
  const inConstant = (): WrittenTopic => {
    const constant = lowering.names.next("topic");
    const declaration = [`const ${constant} = `, ...asArgument(value)];
    return { read: () => t.identifier(constant), constant, declaration };
  };
  const read = (): types.Expression => node;
  if (target.keepsOrder) {
    // A fault in the topic is reported where it is written, so the tests repeat it only as glue.
    const glue = (): types.Expression => t.cloneNode(node, true, true);
    return mayBeReadAgain(rendering, match) ? { ...inConstant(), read: glue } : inConstant();
  }
  if (!labels.some((label) => label.value))
    return { read, declaration: fit(value, t.isCallExpression(node) ? 0 : Infinity) };
  return mayBeReadAgain(rendering, match) ? { read } : inConstant();
}

export function mayBeReadAgain(
  { lowering: { target }, trusted }: Rendering,
  match: Match,
): boolean {
  const { scope, labels } = match;
  const node = nodeAt(match.topic);
  if (isStable(node, scope)) return true;
  const isPath = isReference(subjectOfTypeof(node) ?? node);
  if (target.isInspected) return isPath;
  // To the types, a field holds still.
  if (trusted && isPath && !match.labelsMayRunCode) return true;

  // A getter would run for each label, and a label could assign to a variable.
  const binding = node.type === "Identifier" && scope.getBinding(node.name);
  if (!binding || binding.kind === "import") return false;
  const isInLabel = (change: Place): boolean =>
    labels.some(({ syntax }) => partsOfLabel(syntax).some((part) => isInside(change, part.node)));
  // A variable from outside the function is shared with its other calls, which a label may make.
  const owner = scope.functionScope;
  const isOwn = binding.scope.functionScope === owner;
  return binding.changes.every(
    (change) => isOwn && change.scope.functionScope === owner && !isInLabel(change),
  );
}
