import type { Structure } from "../constraints/structure.ts";
import { type Numeric, compareNumerics } from "../values/numeric.ts";
import {
  type Keywords,
  type Schema,
  type Types,
  allOf,
  anyOf,
  ofTypes,
  ofValues,
  typeOfValue,
} from "./schema.ts";

/** Is told what JSON Schema cannot say. It throws, or gives the answer to assume. */
export type Gap = (reason: string) => boolean;

const NUMERIC_TEXT =
  "^\\s*[+-]?(?:(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?|Inf(?:inity)?)\\s*$";
const TAKES_TEXT = "It also accepts numeric text. Write All(Number, …)";

const BOUNDS: Record<string, string[]> = {
  NumGT: ["exclusiveMinimum"],
  NumGE: ["minimum"],
  NumLE: ["maximum"],
  NumLT: ["exclusiveMaximum"],
  NumRange: ["minimum", "exclusiveMaximum"],
};

/** What may match half of an emoji, or has another meaning under the `u` flag. */
const DEPENDS_ON_UNITS = /\.|\[\^|\(\?<?!|\\(?:[SWDBpP]|u[{d-fD-F])|[\ud800-\uffff]/;

/** @param types Those that the leaf may accept, and that a value can have here. */
export function schemaOfLeaf(
  [name, ...values]: NonNullable<Structure["test"]>,
  types: Types,
  gap: Gap,
): Schema {
  const scalars = (number: () => Schema, string: () => Schema): Schema =>
    anyOf(types.map((type) => allOf([{ type }, (type === "number" ? number : string)()])));
  const choice = (all: unknown[]): Schema =>
    ofValues(all.filter((value) => types.some((type) => type === typeOfValue(value))));
  const asText = (): boolean => gap(TAKES_TEXT);
  const bounds = BOUNDS[name];
  if (bounds) return scalars(() => within(bounds, values as Numeric[], gap), asText);
  switch (name) {
    case "values":
      return choice(values);
    case "range": {
      const [start, end, isInclusive] = values as [Numeric, Numeric, boolean];
      const keywords = ["minimum", isInclusive ? "maximum" : "exclusiveMaximum"];
      return (
        typeof start === "number" &&
        allOf([{ type: "number" }, within(keywords, [start, end], gap)])
      );
    }
    case "StrEq":
      return choice([
        ...values,
        ...values.filter((text) => `${Number(text)}` === text).map(Number),
      ]);
    case "NumEq":
      return scalars(() => choice((values as Numeric[]).filter(isDouble).map(Number)), asText);
    case "Num":
      return scalars(
        () => true,
        () => ({ pattern: NUMERIC_TEXT }),
      );
    case "Int":
      return scalars(() => ({ type: "integer" }), asText);
    case "RegExp":
      return scalars(
        () => gap("It also accepts a number by its text. Write All(String, …)"),
        () => matching(values[0] as RegExp, gap),
      );
    case "Length": {
      const [min, max] = values as [number, number];
      const keywords: Keywords = {};
      for (const type of types) {
        const noun = type === "string" ? "Length" : "Items";
        if (min > 0) keywords[`min${noun}`] = min;
        if (max < Infinity) keywords[`max${noun}`] = max;
      }
      return ofTypes(types, keywords);
    }
  }
  return ofTypes(types);
}

function isDouble(numeric: Numeric): boolean {
  return compareNumerics(numeric, Number(numeric)) === 0;
}

function within(keywords: string[], bounds: Numeric[], gap: Gap): Schema {
  return allOf(
    bounds.map((bound, index) => {
      const [keyword, number] = [keywords[index] as string, Number(bound)];
      if (!isDouble(bound)) return gap("Its bound is not exactly a number");
      return Number.isFinite(number) ? { [keyword]: number } : /min/i.test(keyword) === number < 0;
    }),
  );
}

/** A schema's pattern has no flags, and is read as with `u`. */
function matching({ source, flags }: RegExp, gap: Gap): Schema {
  if (/[^dguy]/.test(flags)) return gap("A pattern cannot have the flag i, m, s or v");
  if (!flags.includes("u") && !meansTheSameWithU(source))
    return gap("A pattern is read by code points. Give the RegExp the flag u");
  return { pattern: flags.includes("y") ? `^(?:${source})` : source };
}

function meansTheSameWithU(source: string): boolean {
  try {
    const plain = new RegExp(source, "u").source
      .replace(/\\[\\.[\]]/g, "_")
      .replace(/\[[^\]]*\]/g, (set) => set.replace(/\./g, "_"));
    return !DEPENDS_ON_UNITS.test(plain);
  } catch {
    return false;
  }
}
