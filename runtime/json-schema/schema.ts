// JSON Schemas as values, and how they combine.

export type Keywords = Record<string, unknown>;
export type Schema = boolean | Keywords;

export const JSON_TYPES = ["null", "boolean", "number", "string", "array", "object"] as const;
export type JsonType = (typeof JSON_TYPES)[number];
export type Types = readonly JsonType[];

/** Keywords that would change each other's meaning if they came to stand side by side. */
const GROUPS = [
  ["properties", "additionalProperties"],
  ["prefixItems", "items", "additionalItems"],
];

/** The type of a primitive, unless JSON cannot hold it. */
export function typeOfValue(value: unknown): JsonType | undefined {
  if (value === null) return "null";
  if (typeof value === "number") return Number.isFinite(value) ? "number" : undefined;
  return typeof value === "string" ? "string" : typeof value === "boolean" ? "boolean" : undefined;
}

export function ofTypes(types: readonly string[], keywords: Keywords = {}): Schema {
  if (types.length === 0) return false;
  if (types.length === JSON_TYPES.length) return Object.keys(keywords).length === 0 || keywords;
  return { type: types.length === 1 ? types[0] : [...types], ...keywords };
}

export function ofValues(values: readonly unknown[]): Schema {
  const unique = [...new Set(values)];
  const types = JSON_TYPES.filter((type) => unique.some((value) => typeOfValue(value) === type));
  if (types.length === 1 && types[0] === "null") return { type: "null" };
  return ofTypes(types, unique.length === 1 ? { const: unique[0] } : { enum: unique });
}

export function anyOf(schemas: Schema[]): Schema {
  if (schemas.includes(true)) return true;
  const left = schemas.filter((schema) => schema !== false) as Keywords[];
  if (left.length <= 1) return left[0] ?? false;
  const values = left.map(valuesOf);
  return values.every(Boolean) ? ofValues(values.flat()) : { anyOf: left };
}

/** The values of a schema that is no more than a list of them. */
function valuesOf({ type, ...others }: Keywords): unknown[] | undefined {
  const values = "const" in others ? [others.const] : (others.enum as unknown[] | undefined);
  if (type === "null" && Object.keys(others).length === 0) return [null];
  if (Object.keys(others).length !== 1) return undefined;
  return values?.every((value) => [type].flat().includes(typeOfValue(value))) ? values : undefined;
}

/** As few `allOf` as can be, since a schema is also read by people. */
export function allOf(schemas: Schema[]): Schema {
  if (schemas.includes(false)) return false;
  const left = schemas.filter((schema) => schema !== true) as Keywords[];
  if (left.length <= 1) return left[0] ?? true;
  let types: string[] = [...JSON_TYPES];
  const merged: Keywords = {};
  const apart: Keywords[] = [];
  const isTaken = (keyword: string): boolean =>
    (GROUPS.find((group) => group.includes(keyword)) ?? [keyword]).some((each) => each in merged);
  for (const schema of left) {
    const { type, allOf: nested = [], ...others } = schema;
    if (type) types = commonTypes(types, [type].flat() as string[]);
    // Draft 7 ignores whatever stands beside a reference.
    if ("$ref" in others || Object.keys(others).some(isTaken)) apart.push(schema);
    else {
      Object.assign(merged, others);
      apart.push(...(nested as Keywords[]));
    }
  }
  return ofTypes(types, apart.length > 0 ? { ...merged, allOf: apart } : merged);
}

function commonTypes(a: string[], b: string[]): string[] {
  return a.flatMap((type) => {
    if (b.includes(type)) return type;
    const other = type === "number" ? "integer" : type === "integer" ? "number" : "";
    return b.includes(other) ? "integer" : [];
  });
}

export function not(schema: Schema): Schema {
  return typeof schema === "boolean" ? !schema : { not: schema };
}
