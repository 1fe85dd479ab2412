import type { types as t } from "@babel/core";
import { CompileError } from "../source/compile-error.ts";
import { isHandedOver } from "./boundary.ts";
import { isInType } from "./macro-uses.ts";
import type { Label } from "./match.ts";
import { partsWrittenIn, type Pattern } from "./pattern.ts";
import { childOf, findAbove, isInside, type Place } from "./place.ts";
import type { Binding } from "./scope.ts";
import type { SourceFile } from "./source-file.ts";

/** A variable that a `match` declares. */
export interface Name {
  text: string;
  binding: Binding;
  /** The uses of the name in code that may run after the `match` has ended. */
  captures: Place[];
}

/** The variable of `match (const name = value)`. */
export interface TopicName extends Name {
  declaration: Place<t.VariableDeclaration>;
  value: Place<t.Expression>;
}

function nameAt(file: SourceFile, match: Place, { node, scope }: Place<t.Identifier>): Name {
  const binding = scope.getBinding(node.name) as Binding;
  const uses = file
    .mentionsOfVariable(node.name, binding)
    .filter((use) => isDeferred(file, match, use));
  const evals = file.mentionsOf("eval").filter((place) => isInside(place, match.node));
  return { text: node.name, binding, captures: [...uses, ...evals] };
}

/** The names that an arm's labels bind, which must be the same for each. */
export function analyzeArmNames(file: SourceFile, match: Place, labels: Label[]): Name[] {
  const bound = labels.map(({ pattern }) => (pattern ? variablesOf(pattern) : []));
  const all = new Map(bound.flat().map((id) => [id.node.name, id]));
  const refuse = ({ node }: Place, reason: string): never => {
    throw new CompileError(reason, node.loc?.start);
  };
  return [...all].map(([text, id]) => {
    const name = nameAt(file, match, id);
    labels.forEach(({ value, guard }, index) => {
      const [first, second] = (bound[index] ?? []).filter(({ node }) => node.name === text);
      if (second)
        refuse(
          second,
          `This pattern binds \`${text}\` twice. Give this one another name, and compare the two in a guard.`,
        );
      if (!first)
        refuse(
          (value ?? guard) as Place,
          `Labels that share an arm bind the same names, and this one lacks \`${text}\`. Bind it, or give the label an arm of its own.`,
        );
      const read = file
        .mentionsOfVariable(text, name.binding)
        .find((use) => value && isInside(use, value.node) && use.node !== first?.node);
      if (read)
        refuse(
          read,
          `A pattern cannot read \`${text}\`, which it binds. Compare in a guard, as in \`case (…) if (a === ${text})\`, or bind another name.`,
        );
    });
    const [change] = name.binding.changes;
    if (change) refuse(change, `\`${text}\` is a constant. Copy it to a variable first.`);
    return name;
  });
}

/** The variables that a pattern binds. One in any other place, as in an `or`, is misplaced. */
export function variablesOf(pattern: Pattern): Place<t.Identifier>[] {
  const parts = pattern.isOr || pattern.literal?.isOpaque ? [] : partsWrittenIn(pattern);
  return [...parts.flatMap(variablesOf), ...(pattern.variable ? [pattern.variable] : [])];
}

export function analyzeTopicName(
  file: SourceFile,
  match: Place,
  declaration: Place<t.VariableDeclaration>,
): TopicName {
  const declarator = childOf<t.VariableDeclarator>(declaration, "declarations", 0);
  const value = childOf<t.Expression>(declarator, "init");
  const name = nameAt(file, match, childOf(declarator, "id"));
  const { text, binding } = name;
  const early = file
    .referencesTo(text, binding)
    .find((use) => isInside(use, value.node) && !isDeferred(file, match, use) && !isInType(use));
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
  return { ...name, declaration, value };
}

function isDeferred(file: SourceFile, match: Place, use: Place): boolean {
  const mayRunLater = (node: t.Node): boolean =>
    file.t.isFunction(node) || node.type === "ClassBody" || isHandedOver(node);
  return findAbove(use, (place) => place === match || mayRunLater(place.node)) !== match;
}
