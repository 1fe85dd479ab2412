import type { types } from "@babel/core";
import type { Field, Pattern } from "../../2-analyze/pattern.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import { copy, ghost, type Piece } from "../text/edits.ts";
import { spanOf } from "../text/layout.ts";
import { HELPERS } from "./ghost-writer.ts";
import { isRepeatable, spelled } from "./spelling.ts";

// The names that a pattern binds, as the type checker sees them.

interface Bound {
  id: types.Identifier;
  /** An expression of its type. */
  value: string;
}

/** @param topic For a whole label: the topic with its type parameter, which `value` has lost. */
export function bindingsOf(
  t: typeof types,
  pattern: Pattern,
  value: string,
  topic?: string,
): Bound[] {
  const whole = (typeOf: (value: string) => string): string =>
    topic ? `${HELPERS}.whole(${typeOf(topic)}, ${typeOf(value)})` : typeOf(value);
  const own = pattern.variable ? [{ id: pattern.variable.node, value: whole((same) => same) }] : [];
  if (!pattern.literal || pattern.literal.isOpaque) return own;
  const { node, fields, rest } = pattern.literal;
  const slice = (before: number, after: number): string =>
    `${HELPERS}.slice(${value}, [${"0,".repeat(before)}], [${"0,".repeat(after)}])`;
  const keyOf = ({ key, computedKey }: Field): string =>
    computedKey
      ? isRepeatable(t, nodeAt(computedKey))
        ? spelled(t, nodeAt(computedKey), 0)
        : '""'
      : JSON.stringify(key);
  const inFields = fields.flatMap((field) => {
    const { key, computedKey } = field;
    const part =
      typeof key === "number" && key < 0
        ? `${HELPERS}.last(${slice(0, -key - 1)})`
        : computedKey
          ? `${HELPERS}.at(${value}, ${keyOf(field)})`
          : `${value}[${keyOf(field)}]`;
    return bindingsOf(t, field.pattern, part);
  });
  const others = (): string =>
    node.type === "ArrayExpression"
      ? slice(rest?.index ?? 0, fields.length - (rest?.index ?? 0))
      : whole(
          (owner) => `${HELPERS}.without(${[`{ ...${owner} }`, ...fields.map(keyOf)].join(", ")})`,
        );
  return [...inFields, ...(rest ? bindingsOf(t, rest.pattern, others()) : []), ...own];
}

/** Declares one variable for the places at which the labels of an arm bind a name. */
export function declarationOf(places: Bound[]): Piece[] {
  const [first, ...others] = places as [Bound, ...Bound[]];
  const value =
    others.map((other) => `${HELPERS}.maybe ? ${other.value} : `).join("") + first.value;
  // An assignment makes each further `const name` the same variable, and is no use of it.
  const again = others.flatMap(({ id }) => [
    `if (${HELPERS}.maybe) `,
    copy(spanOf(id)),
    ` = ${HELPERS}.nothing; `,
  ]);
  const keyword = others.length > 0 ? "let " : "const ";
  return [keyword, copy(spanOf(first.id)), ghost(` = ${value}; `), ...again];
}
