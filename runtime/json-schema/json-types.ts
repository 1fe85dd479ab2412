import { type Structure, type TestName, structureOf } from "../constraints/structure.ts";
import type { Constraint } from "../constraints/types.ts";
import { JSON_TYPES, type Types, typeOfValue } from "./schema.ts";

const SCALARS: Types = ["number", "string"];
const BY_NAME: Partial<Record<TestName | NonNullable<Structure["kind"]>, Types>> = {
  String: ["string"],
  Number: ["number"],
  Boolean: ["boolean"],
  Object: ["array", "object"],
  Array: ["array"],
  HashRef: ["object"],
  Defined: ["boolean", "number", "string", "array", "object"],
  Length: ["string", "array"],
  RegExp: SCALARS,
  range: ["number"],
  rest: ["array"],
  ArrayOf: ["array"],
  Tuple: ["array"],
  HashOf: ["object"],
  Shape: ["array", "object"],
};

/** The types of JSON that may pass, or nothing for a leaf of which that is not known. */
export function typesOfLeaf({
  test: [name, ...values] = ["foreign"],
  kind,
}: Structure): Types | undefined {
  if (name === "values")
    return JSON_TYPES.filter((type) => values.some((value) => typeOfValue(value) === type));
  return BY_NAME[kind ?? name] ?? (/^(?:Str|Num|Int$)/.test(name) ? SCALARS : undefined);
}

/** The types of JSON that may pass. It may give too many. */
export function typesOf(constraint: Constraint, outer: Constraint[] = []): Types {
  if (outer.includes(constraint))
    throw new TypeError(`${constraint} refers to itself outside any container`);
  const structure = structureOf(constraint);
  const { parts, keysOf, mode } = structure;
  const own = typesOfLeaf(structure);
  if (own || keysOf || !parts) return own ?? JSON_TYPES;
  const each = parts().map((part) => typesOf(part, [...outer, constraint]));
  if (mode === "not") return JSON_TYPES;
  const quantifier = mode === "any" ? "some" : "every";
  return JSON_TYPES.filter((type) => each[quantifier]((types) => types.includes(type)));
}
