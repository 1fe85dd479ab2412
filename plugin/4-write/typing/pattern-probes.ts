import type { types } from "@babel/core";
import { isLoweredPattern } from "../../3-lower/patterns.ts";
import { literalValue, staticName } from "../../operators/directives.ts";
import type { Ghost } from "../text/edits.ts";
import { HELPERS, probeOf } from "./ghost-writer.ts";

/** A probe for each string in a pattern, which compares it with the field that it stands for. */
export function patternProbes(t: typeof types, subject: string, pattern: types.Node): Ghost[] {
  const value = literalValue(pattern);
  if (typeof value === "string" && pattern.loc)
    return probeOf(subject, pattern, JSON.stringify(value));
  if (!isLoweredPattern(pattern)) return [];
  return partsOf(t, pattern as types.CallExpression).flatMap(([key, part]) =>
    patternProbes(t, `${HELPERS}.fieldOf(${subject}, ${JSON.stringify(key)})`, part),
  );
}

type Part = [key: string | number, constraint: types.Node];

/** Leaves out what a spread could move or override. */
function partsOf(t: typeof types, { arguments: given, extra }: types.CallExpression): Part[] {
  if (extra?.patternOf === "Tuple") {
    const spread = given.findIndex((part) => t.isSpreadElement(part));
    return [...given.slice(0, spread < 0 ? undefined : spread).entries()];
  }
  const { properties } = given[0] as types.ObjectExpression;
  const spread = properties.findLastIndex((part) => t.isSpreadElement(part));
  return properties
    .slice(spread + 1)
    .flatMap((field): Part[] =>
      t.isObjectProperty(field) && !field.computed ? [[staticName(field.key), field.value]] : [],
    );
}
