import type { types as t } from "@babel/core";
import { literalValue, staticName, unwrapped } from "../operators/directives.ts";
import { constantOf, isGlobal, type Primitive } from "./constants.ts";
import { buildsOnlyConstraints } from "./effects.ts";
import type { MacroUses } from "./macro-uses.ts";
import { childOf, hasType, insideCasts, type Place } from "./place.ts";

/** What the compiler knows of an expression that stands for a constraint. */
export type Pattern = Form & {
  place: Place<t.Expression>;
  /** Whether evaluating it does no more than read names and build constraints, so that it may be left out. */
  isInert: boolean;
  /** Set where `{ … }` is written for `Shape({ … })`, or `[…]` for `Tuple(…)`. */
  literal?: Literal;
};

type Form =
  | { kind: "value"; value: Primitive }
  | Leaf
  | { kind: "Maybe" | "Not" | "Any" | "All" | "ArrayOf" | "Tuple"; parts: Pattern[] }
  | { kind: "Shape"; keys: string[]; parts: Pattern[] }
  /** Only the runtime can test it. `inHash` is the part of a `HashOf`. */
  | { kind: "unknown"; inHash?: Pattern };

/** A name such as `String` or `Int`, or a call such as `NumGT(0)` with constant arguments. */
export interface Leaf {
  kind: "leaf";
  name: string;
  values: Primitive[];
}

export interface Literal {
  node: t.ObjectExpression | t.ArrayExpression;
  fields: Field[];
  /** Whether a spread, a computed key or a prototype may give it a test of its own. */
  isOpen: boolean;
}

export interface Field {
  /** Absent if it is computed, or if a spread may move or override the field. */
  key: string | number | undefined;
  pattern: Pattern;
}

export type PatternOf<Kind> = Extract<Pattern, { kind: Kind }>;

const GLOBAL_LEAVES = "String Number Boolean BigInt Symbol Function Object Array".split(" ");
const NAMED_LEAVES = ["Defined", "Callable", "ArrayRef", "Str", "Num", "Int"];
/** The type and the number of the constant arguments that each takes. */
const CALLED_LEAVES: Record<string, [type: string, count?: number]> = {
  StrEq: ["string"],
  NumEq: ["number"],
  NumRange: ["number", 2],
  NumGT: ["number", 1],
  NumGE: ["number", 1],
  NumLE: ["number", 1],
  NumLT: ["number", 1],
};
const COMPOSITES = /^(?:All|Any|ArrayOf|HashOf|Maybe|Not|Tuple|equalBy)$/;

/** Reads each pattern of a file once, from the source as it is written. */
export class Patterns {
  private readonly runtimeExports: MacroUses["runtimeExports"];
  private readonly known = new Map<t.Node, Pattern>();

  constructor({ runtimeExports }: MacroUses) {
    this.runtimeExports = runtimeExports;
  }

  at(place: Place): Pattern {
    const known = this.known.get(place.node);
    if (known) return known;
    const inner = insideCasts(place);
    const literal = this.literalAt(inner);
    const form = (literal ? this.formOfLiteral(inner) : this.formAt(inner)) ?? { kind: "unknown" };
    const isInert = buildsOnlyConstraints(inner.node, this.runtimeExports);
    const pattern = { ...form, place: place as Pattern["place"], isInert, literal };
    this.known.set(place.node, pattern);
    return pattern;
  }

  /** The constraints that a call of the runtime's builds on. */
  partsGivenTo(call: Place<t.CallExpression>, name: string): Pattern[] {
    const given = call.node.arguments.map((_, index) => childOf(call, "arguments", index));
    if (COMPOSITES.test(name)) return given.map((place) => this.at(place));
    const fields = name === "Shape" && given[0] && insideCasts(given[0]);
    return fields && hasType(fields, "ObjectExpression")
      ? this.fieldsOf(fields).map(({ pattern }) => pattern)
      : [];
  }

  private literalAt(place: Place): Literal | undefined {
    const { node } = place;
    if (node.type === "ArrayExpression")
      return { node, fields: this.fieldsOf(place), isOpen: false };
    if (node.type !== "ObjectExpression" || ownTestIn(node)) return undefined;
    return { node, fields: this.fieldsOf(place), isOpen: node.properties.some(mayHideTest) };
  }

  private fieldsOf(literal: Place): Field[] {
    const isSpread = (part: t.Node | null): boolean => part?.type === "SpreadElement";
    if (hasType(literal, "ArrayExpression")) {
      const spread = literal.node.elements.findIndex(isSpread);
      return literal.node.elements.flatMap((element, index) => {
        const key = spread < 0 || index < spread ? index : undefined;
        return element ? { key, pattern: this.at(childOf(literal, "elements", index)) } : [];
      });
    }
    const { properties } = literal.node as t.ObjectExpression;
    const spread = properties.findLastIndex(isSpread);
    return properties.flatMap((property, index) => {
      if (property.type !== "ObjectProperty") return [];
      const key = index > spread && !property.computed ? staticName(property.key) : undefined;
      return { key, pattern: this.at(childOf(childOf(literal, "properties", index), "value")) };
    });
  }

  private formOfLiteral(literal: Place): Form | undefined {
    if (!hasType(literal, "ArrayExpression")) return this.shapeAt(literal);
    const { elements } = literal.node;
    if (elements.some((element) => element?.type === "SpreadElement")) return undefined;
    const hole: Pattern = { kind: "value", value: undefined, place: literal, isInert: true };
    const parts = elements.map((element, index) =>
      element ? this.at(childOf(literal, "elements", index)) : hole,
    );
    return { kind: "Tuple", parts };
  }

  private shapeAt(literal: Place): Form | undefined {
    if (!hasType(literal, "ObjectExpression")) return undefined;
    // An object of our own puts the keys in the order that the runtime will find.
    const byKey: Record<string, Pattern> = {};
    for (const { key, pattern } of this.fieldsOf(literal)) {
      // A name that every object inherits has a rule of its own, and a repeated one drops a part.
      if (key === undefined || key in byKey) return undefined;
      byKey[key] = pattern;
    }
    const keys = Object.keys(byKey);
    const isWhole = keys.length === literal.node.properties.length;
    return isWhole ? { kind: "Shape", keys, parts: Object.values(byKey) } : undefined;
  }

  private formAt(place: Place): Form | undefined {
    const { node, scope } = place;
    const constant = constantOf(node, scope);
    if (constant) return { kind: "value", ...constant };
    if (hasType(place, "CallExpression")) return this.formOfCall(place);
    const name =
      NAMED_LEAVES.find((leaf) => leaf === this.runtimeExports.get(node)) ??
      GLOBAL_LEAVES.find((leaf) => isGlobal(node, leaf, scope));
    return name ? { kind: "leaf", name, values: [] } : undefined;
  }

  /** Gives nothing for a call that the runtime would refuse, so that it still does. */
  private formOfCall(call: Place<t.CallExpression>): Form | undefined {
    const { callee, arguments: given } = call.node;
    const name = this.runtimeExports.get(callee) ?? "";
    if (given.some(({ type }) => type === "SpreadElement" || type === "ArgumentPlaceholder"))
      return undefined;
    const parts = (): Pattern[] => this.partsGivenTo(call, name);
    switch (name) {
      case "Maybe":
      case "Not":
      case "ArrayOf":
        return given.length === 1 ? { kind: name, parts: parts() } : undefined;
      case "HashOf":
        return given.length === 1 ? { kind: "unknown", inHash: parts()[0] } : undefined;
      case "Any":
      case "All":
        return given.length > 0 ? { kind: name, parts: parts() } : undefined;
      case "Tuple":
        return { kind: name, parts: parts() };
      case "Shape":
        return given.length === 1
          ? this.shapeAt(insideCasts(childOf(call, "arguments", 0)))
          : undefined;
    }
    const [type, count = Math.max(given.length, 1)] = CALLED_LEAVES[name] ?? [];
    const values = given.map((argument) => constantOf(argument, call.scope)?.value);
    const isKnown = values.length === count && values.every((value) => typeof value === type);
    return isKnown ? { kind: "leaf", name, values } : undefined;
  }
}

export function unknownPartsOf(pattern: Pattern): PatternOf<"unknown">[] {
  if (pattern.kind === "unknown") return [pattern];
  return "parts" in pattern ? pattern.parts.flatMap(unknownPartsOf) : [];
}

/** The field that makes a literal a constraint as it stands: `~standard`, or a `check` that may be a function. */
export function ownTestIn({ properties }: t.ObjectExpression): t.ObjectMember | undefined {
  return properties.find((property): property is t.ObjectMember => {
    if (property.type === "SpreadElement" || mayHideTest(property)) return false;
    const key = staticName(property.key);
    const isData = property.type === "ObjectProperty" && isLiteral(unwrapped(property.value));
    return key === "~standard" || (key === "check" && !isData);
  });
}

export function isLiteral({ type }: t.Node): boolean {
  return /Literal$|^(?:Array|Object)Expression$/.test(type);
}

function mayHideTest(property: t.ObjectExpression["properties"][number]): boolean {
  if (property.type === "SpreadElement") return true;
  return property.computed
    ? literalValue(property.key) === undefined
    : staticName(property.key) === "__proto__";
}
