import type { types as t } from "@babel/core";
import { CompileError } from "../source/compile-error.ts";
import { isHandedOver } from "./boundary.ts";
import { isInType } from "./macro-uses.ts";
import { childOf, findAbove, isInside, type Place } from "./place.ts";
import type { Binding } from "./scope.ts";
import type { SourceFile } from "./source-file.ts";

/** The variable of `match (const name = value : …)`. */
export interface TopicName {
  text: string;
  binding: Binding;
  declaration: Place<t.VariableDeclaration>;
  value: Place<t.Expression>;
  /** The uses of the name in code that may run after the `match` has ended. */
  captures: Place[];
}

export function analyzeName(
  file: SourceFile,
  match: Place,
  declaration: Place<t.VariableDeclaration>,
): TopicName {
  const declarator = childOf<t.VariableDeclarator>(declaration, "declarations", 0);
  const value = childOf<t.Expression>(declarator, "init");
  const text = (declarator.node.id as t.Identifier).name;
  const binding = declaration.scope.getBinding(text) as Binding;
  const isDeferred = (use: Place): boolean =>
    findAbove(use, (place) => place === match || mayRunLater(file, place)) !== match;
  const uses = file.mentionsOfVariable(text, binding);
  const evals = file.mentionsOf("eval").filter((place) => isInside(place, match.node));

  const early = file
    .referencesTo(text, binding)
    .find((use) => isInside(use, value.node) && !isDeferred(use) && !isInType(use));
  if (early) {
    throw new CompileError(
      `Here \`${text}\` is already the topic's name, which has no value yet. Give the topic another name.`,
      early.node.loc?.start,
    );
  }
  const [change] = binding.changes;
  if (change && binding.kind === "const" && file.t.isExpression(match.node)) {
    throw new CompileError(
      `\`${text}\` is a constant. To assign to the topic, name it with \`let\`.`,
      change.node.loc?.start,
    );
  }
  return { text, binding, declaration, value, captures: [...uses.filter(isDeferred), ...evals] };
}

function mayRunLater(file: SourceFile, { node }: Place): boolean {
  return file.t.isFunction(node) || node.type === "ClassBody" || isHandedOver(node);
}
