import type { types as t } from "@babel/core";
import { isAlternatives, readNaming } from "../1-parse/pattern-tree.ts";
import { usesOf } from "../1-parse/tree.ts";
import { literalValue, staticName, unwrapped } from "../operators/directives.ts";
import { CompileError } from "../source/compile-error.ts";
import { checkNoTrap } from "./checks.ts";
import { constantOf, isGlobal } from "./constants.ts";
import { buildsOnlyConstraints } from "./effects.ts";
import type { MacroUses } from "./macro-uses.ts";
import {
  isWildcard,
  type Field,
  type Form,
  type Leaf,
  type Literal,
  type Pattern,
  type Rest,
} from "./pattern.ts";
import { childOf, findAbove, hasType, insideCasts, type Place } from "./place.ts";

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
const WILDCARD: Leaf = { kind: "leaf", name: "wildcard", values: [] };
const COMPOSITES = /^(?:All|Any|ArrayOf|Exact|HashOf|MapOf|Maybe|Not|SetOf|Tuple|equalBy)$/;
/** Only the first argument of these is a constraint. */
const WRAPPERS = /^(?:Message|toJSONSchema|withJSONSchema)$/;

/** Reads each pattern of a file once, from the source as it is written. */
export class Patterns {
  private readonly runtimeExports: MacroUses["runtimeExports"];
  private readonly known = new Map<t.Node, Pattern>();

  /** The labels of each `match` that has no operator. */
  private readonly plainLabels = new Set<t.Node>();

  constructor({ runtimeExports }: MacroUses) {
    this.runtimeExports = runtimeExports;
  }

  /** Must come before any pattern inside the label is read. */
  notePlainLabel(label: t.Node): void {
    this.plainLabels.add(label);
  }

  /** Whether the node has been read as a pattern. */
  has(node: t.Node): boolean {
    return this.known.has(node);
  }

  at(place: Place): Pattern {
    const pattern = this.known.get(place.node) ?? this.read(place as Pattern["place"]);
    this.known.set(place.node, pattern).set(unwrapped(place.node), pattern);
    return pattern;
  }

  private read(place: Pattern["place"]): Pattern {
    const inner = insideCasts(place);
    const { node } = inner;
    const naming = readNaming(node);
    if (naming) {
      const part = (index: number): Place<t.Identifier> => childOf(inner, "expressions", index);
      const named = naming.pattern ? this.at(part(0)) : { ...WILDCARD, place, isInert: true };
      return { ...named, variable: naming.id && part(naming.pattern ? 1 : 0) };
    }
    if (isAlternatives(node)) {
      const parts = operandsAt(inner).map((operand) => this.at(operand));
      return {
        kind: "Any",
        parts,
        isOr: true,
        place,
        isInert: parts.every(({ isInert }) => isInert),
      };
    }
    const isPlain = this.isInPlainLabel(place);
    if (isPlain) checkNoTrap(inner);
    const isUnderscore = node.type === "Identifier" && node.name === "_";
    if (isUnderscore && (isPlain || !place.scope.getBinding("_")))
      return { ...WILDCARD, place, isInert: true };
    const literal = this.literalAt(inner, isPlain);
    const form = (literal ? this.formOfLiteral(inner, literal) : this.formAt(inner)) ?? {
      kind: "unknown",
    };
    return { ...form, place, isInert: buildsOnlyConstraints(node, this.runtimeExports), literal };
  }

  /** Looks out through literals, alternatives and the runtime's constraints. */
  private isInPlainLabel(start: Place): boolean {
    if (this.plainLabels.size === 0) return false;
    const isOther = ({ node }: Place): boolean =>
      node.type === "CallExpression"
        ? !this.runtimeExports.has(node.callee)
        : /Function|Method/.test(node.type) ||
          (usesOf(node) !== undefined && !isAlternatives(node));
    const outer = findAbove(
      start,
      (place) => this.plainLabels.has(place.node) || (place !== start && isOther(place)),
    );
    return (
      outer !== undefined &&
      this.plainLabels.has(outer.node) &&
      (outer === start || !isOther(outer))
    );
  }

  /** The constraints that a call of the runtime's builds on. */
  partsGivenTo(call: Place<t.CallExpression>, name: string): Pattern[] {
    const given = call.node.arguments.map((_, index) => childOf(call, "arguments", index));
    if (COMPOSITES.test(name)) return given.map((place) => this.at(place));
    if (WRAPPERS.test(name)) return given.slice(0, 1).map((place) => this.at(place));
    const fields = name === "Shape" && given[0] && insideCasts(given[0]);
    return fields && hasType(fields, "ObjectExpression")
      ? this.fieldsOf(fields).map(({ pattern }) => pattern)
      : [];
  }

  private literalAt(place: Place, isPlain: boolean): Literal | undefined {
    const { node } = place;
    const isArray = node.type === "ArrayExpression";
    if (!isArray && (node.type !== "ObjectExpression" || (!isPlain && ownTestIn(node))))
      return undefined;
    const items: (t.Node | null)[] = isArray ? node.elements : node.properties;
    const rest = this.restIn(place, items);
    const fields = this.fieldsOf(place, rest?.index);
    const isOpen = !isArray && !isPlain && node.properties.some(mayHideTest);
    const isOpaque = items.some(
      (item, index) => index !== rest?.index && /^(?:Spread|ObjectMethod)/.test(item?.type ?? ""),
    );
    return { node, fields, isOpen, isOpaque, rest };
  }

  private restIn(literal: Place, items: (t.Node | null)[]): Rest | undefined {
    const isArray = hasType(literal, "ArrayExpression");
    const [rest, second] = items.flatMap((item, index) => {
      if (item?.type !== "SpreadElement") return [];
      const pattern = this.at(
        childOf(childOf(literal, isArray ? "elements" : "properties", index), "argument"),
      );
      const isRest =
        isWildcard(pattern) || pattern.variable || (isArray && pattern.kind === "ArrayOf");
      return isRest ? { index, pattern } : [];
    });
    if (second)
      throw new CompileError(
        "A pattern has one rest at most. Drop this one.",
        items[second.index]?.loc?.start,
      );
    if (rest && !isArray && !rest.pattern.variable) {
      const reason =
        "An object may have other fields anyway. Leave this rest out, or name it: `...const rest`.";
      throw new CompileError(reason, items[rest.index]?.loc?.start);
    }
    return rest;
  }

  private fieldsOf(literal: Place, restIndex = -1): Field[] {
    const isSpread = (part: t.Node | null, index: number): boolean =>
      part?.type === "SpreadElement" && index !== restIndex;
    if (hasType(literal, "ArrayExpression")) {
      const { elements } = literal.node;
      const spread = elements.findIndex(isSpread);
      return elements.flatMap((element, index) => {
        if (!element || element.type === "SpreadElement") return [];
        const position = restIndex >= 0 && index > restIndex ? index - elements.length : index;
        const key = spread < 0 || (index < spread && position >= 0) ? position : undefined;
        return { key, pattern: this.at(childOf(literal, "elements", index)) };
      });
    }
    const { properties } = literal.node as t.ObjectExpression;
    const spread = properties.findLastIndex(isSpread);
    return properties.flatMap((property, index) => {
      if (property.type !== "ObjectProperty") return [];
      const place = childOf(literal, "properties", index);
      return {
        key: index > spread && !property.computed ? staticName(property.key) : undefined,
        computedKey: property.computed ? childOf<t.Expression>(place, "key") : undefined,
        pattern: this.at(childOf(place, "value")),
      };
    });
  }

  private formOfLiteral(place: Place, { isOpaque, rest }: Literal): Form | undefined {
    if (isOpaque || rest) return undefined;
    if (!hasType(place, "ArrayExpression")) return this.shapeAt(place);
    const hole: Pattern = { kind: "value", value: undefined, place, isInert: true };
    const parts = place.node.elements.map((element, index) =>
      element ? this.at(childOf(place, "elements", index)) : hole,
    );
    return { kind: "Tuple", parts };
  }

  private shapeAt(literal: Place): Form | undefined {
    if (!hasType(literal, "ObjectExpression")) return undefined;
    // An object of our own puts the keys in the order that the runtime will find.
    const byKey: Record<string, Pattern> = {};
    for (const { key, pattern } of this.fieldsOf(literal)) {
      // A wildcard, and a name that every object inherits, have rules of their own. A repeated name drops a part.
      if (key === undefined || key in byKey || isWildcard(pattern)) return undefined;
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
    const values = given.map((argument) => constantOf(argument, call.scope)?.value);
    switch (name) {
      case "Exact":
        return given.length === 1 && parts()[0]?.kind === "Shape"
          ? { kind: name, parts: parts() }
          : undefined;
      case "Message":
        return given.length === 2 && typeof values[1] === "string"
          ? { kind: name, parts: parts() }
          : undefined;
      case "Length": {
        const bounds = values as number[];
        const [min = -1, max = min] = bounds;
        const isKnown = values.length <= 2 && values.every(Number.isInteger);
        return isKnown && min >= 0 && max >= min ? { kind: name, bounds } : undefined;
      }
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
    const isKnown = values.length === count && values.every((value) => typeof value === type);
    return isKnown ? { kind: "leaf", name, values } : undefined;
  }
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

function operandsAt(run: Place): Place[] {
  const right = childOf<t.SequenceExpression>(run, "right");
  const others =
    usesOf(run.node)?.length === 1
      ? [right]
      : right.node.expressions.map((_, index) => childOf(right, "expressions", index));
  return [childOf(run, "left"), ...others];
}

function mayHideTest(property: t.ObjectExpression["properties"][number]): boolean {
  if (property.type === "SpreadElement") return true;
  return property.computed
    ? literalValue(property.key) === undefined
    : staticName(property.key) === "__proto__";
}
