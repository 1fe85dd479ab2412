import { type Structure, partAt, structureOf } from "../constraints/structure.ts";
import type { Constraint } from "../constraints/types.ts";
import { showPath } from "../show/path.ts";
import { truncate } from "../show/primitives.ts";
import type { Keyed } from "../values/kinds.ts";
import { typesOf, typesOfLeaf } from "./json-types.ts";
import { schemaOfLeaf } from "./leaves.ts";
import {
  JSON_TYPES,
  type Keywords,
  type Schema,
  type Types,
  allOf,
  anyOf,
  not,
  ofTypes,
} from "./schema.ts";

/** Where a part stands. Its schema need only be right for the values that can come there. */
interface Place {
  /** Such as `.items[*].price`. */
  readonly path: string;
  readonly types: Types;
  /** Under `Not`, an open part must accept nothing, for the whole to refuse no valid value. */
  readonly isNegated: boolean;
}

const MOST_NESTED_DEFINITIONS = 100;
const OWN_CODE = "It runs code. Say the same with other constraints";

export class Converter {
  private readonly isOpen: boolean;
  private readonly isDraft7: boolean;
  private readonly definitions: Record<string, Schema> = {};
  /** For each constraint that a `lazy` stands for, its reference in each kind of place. */
  private readonly references = new Map<Structure, Map<string, string>>();
  private depth = 0;

  constructor(isOpen: boolean, isDraft7: boolean) {
    this.isOpen = isOpen;
    this.isDraft7 = isDraft7;
  }

  document(root: Constraint): Keywords {
    const place = { path: "", types: JSON_TYPES, isNegated: false };
    this.references.set(structureOf(root), new Map([[kindOf(place), "#"]]));
    const schema = this.convert(root, place);
    const { isDraft7, definitions } = this;
    const keywords = typeof schema === "object" ? schema : schema ? {} : { not: {} };
    return {
      $schema: isDraft7
        ? "http://json-schema.org/draft-07/schema#"
        : "https://json-schema.org/draft/2020-12/schema",
      ...("$ref" in keywords ? { allOf: [keywords] } : keywords),
      ...(Object.keys(definitions).length > 0 && { [this.shelf()]: definitions }),
    };
  }

  private shelf(): string {
    return this.isDraft7 ? "definitions" : "$defs";
  }

  private convert(constraint: Constraint, outer: Place): Schema {
    const structure = structureOf(constraint);
    const { kind, test, mode, keysOf, needsKey } = structure;
    const own = typesOf(constraint);
    const types = outer.types.filter((type) => own.includes(type));
    if (types.length === 0) return false;
    const place = { ...outer, types };
    const gap = (reason: string): boolean => this.gap(constraint, place, reason);
    const parts = structure.parts?.() ?? [];
    const first = parts[0] as Constraint;

    if (test?.[0] === "rest") {
      const [, before, each, after] = test as [string, Constraint[], Constraint?, Constraint[]?];
      if (after?.length) return gap("It counts elements from the end") && { type: "array" };
      return this.list(before, each ? this.inside(each, place, "[*]") : true, place);
    }
    switch (kind) {
      case "Shape":
        return this.shape(constraint, place);
      case "Tuple":
        return this.list(parts, false, place);
      case "ArrayOf":
        return this.list([], this.inside(first, place, "[*]"), place);
      case "HashOf":
        return { type: "object", additionalProperties: this.inside(first, place, "[*]") };
    }
    if (mode === "lazy") return this.reference(first, outer);
    if (mode === "any") return anyOf(parts.map((part) => this.convert(part, place)));
    if (mode === "not") return not(this.convert(first, { ...place, isNegated: !place.isNegated }));
    if (structure.parts && !keysOf && kind !== "MapOf") {
      const each = parts.map((part) => this.convert(part, place));
      // A part may have left out what the types of the others make needless.
      return allOf(parts.length === 1 ? each : [ofTypes(types), ...each]);
    }
    if (needsKey) return true;
    if (test && typesOfLeaf(structure)) return schemaOfLeaf(test, types, gap);
    return gap(test?.[0] === "foreign" ? OWN_CODE : "JSON has no such values");
  }

  private inside(part: Constraint, { path, isNegated }: Place, step: string): Schema {
    return this.convert(part, { path: path + step, types: JSON_TYPES, isNegated });
  }

  private gap(constraint: Constraint, { path, isNegated }: Place, reason: string): boolean {
    if (this.isOpen) return !isNegated;
    throw new TypeError(
      `${path && `${path.replace(/^\./, "")}: `}${truncate(String(constraint))} has no JSON Schema. ${reason}. To leave such parts open, pass { open: true }`,
    );
  }

  private reference(target: Constraint, place: Place): Schema {
    const structure = structureOf(target);
    const known = this.references.get(structure) ?? new Map<string, string>();
    this.references.set(structure, known);
    if (!known.has(kindOf(place))) {
      if (++this.depth > MOST_NESTED_DEFINITIONS)
        throw new TypeError(
          `${truncate(place.path.replace(/^\./, ""))}: lazy makes a new constraint at every level. Have it return one that exists already`,
        );
      const name = `part${Object.keys(this.definitions).length + 1}`;
      known.set(kindOf(place), `#/${this.shelf()}/${name}`);
      // The name is taken before the parts ask for theirs.
      this.definitions[name] = true;
      this.definitions[name] = this.convert(target, place);
      this.depth--;
    }
    return { $ref: known.get(kindOf(place)) };
  }

  private list(before: readonly Constraint[], others: Schema, place: Place): Schema {
    const items = before.map((part, index) => this.inside(part, place, `[${index}]`));
    const isOld = this.isDraft7 && items.length > 0;
    return {
      type: "array",
      ...(items.length > 0 && { [isOld ? "items" : "prefixItems"]: items, minItems: items.length }),
      ...(others !== true && { [isOld ? "additionalItems" : "items"]: others }),
    };
  }

  private shape(constraint: Constraint, place: Place): Schema {
    const { keysOf, parts, read, isExact } = structureOf(constraint) as Required<Structure>;
    const fields = (keysOf({}) as PropertyKey[]).map((key, index) => {
      const part = partAt(parts(), index);
      const step = showPath([key]).replace(/^(?!\[)/, ".");
      const passesIn = (empty: object): boolean =>
        this.passes(part, read(empty as Keyed, key), { ...place, path: place.path + step });
      return { key, part, step, passesIn };
    });
    const named = fields.filter(({ key }) => typeof key === "string");

    const ofObjects = (): Keywords | false => {
      const properties = named.map(({ key, part, step }) => [key, this.inside(part, place, step)]);
      const required = fields.filter(({ passesIn }) => !passesIn({})).map(({ key }) => key);
      if (required.some((key) => typeof key === "symbol")) return false;
      return {
        properties: Object.fromEntries(properties),
        ...(required.length > 0 && { required }),
        ...(isExact && { additionalProperties: false }),
      };
    };
    // An array is an object too, and passes if it has, or may lack, every field.
    const ofArrays = (): Keywords | false => {
      const varying = named.filter(({ key }) => /^(?:length|0|[1-9]\d*)$/.test(key as string));
      const mayPass = (field: (typeof fields)[number]): boolean =>
        varying.includes(field)
          ? field.key !== "length" || typesOf(field.part).includes("number")
          : field.passesIn([]);
      if (!fields.every(mayPass)) return false;
      if (varying.length === 0) return isExact ? { maxItems: 0 } : {};
      const reason = "It also accepts arrays by their length or elements. Write All(HashRef, …)";
      return this.gap(constraint, place, reason) && {};
    };
    const object = place.types.includes("object") && ofObjects();
    const array = place.types.includes("array") && ofArrays();
    return ofTypes([...(object ? ["object"] : []), ...(array ? ["array"] : [])], {
      ...object,
      ...array,
    });
  }

  /** The answer for a value that is no JSON, such as that of a missing field. It runs no predicate. */
  private passes(constraint: Constraint, value: unknown, place: Place): boolean {
    const { parts, keysOf, read, mode, test } = structureOf(constraint);
    if (test?.[0] === "foreign") return this.gap(constraint, place, OWN_CODE);
    if (!parts) return constraint.check(value);
    if (keysOf) {
      const keys = keysOf(value);
      const passesAt = (key: PropertyKey, index: number): boolean =>
        this.passes(partAt(parts(), index), read?.(value as Keyed, key), place);
      return !!keys && (keys as PropertyKey[]).every(passesAt);
    }
    const isNegated = place.isNegated !== (mode === "not");
    const passes = (part: Constraint): boolean => this.passes(part, value, { ...place, isNegated });
    if (mode === "any") return parts().some(passes);
    return parts().every(passes) !== (mode === "not");
  }
}

function kindOf({ types, isNegated }: Place): string {
  return `${types} ${isNegated}`;
}
