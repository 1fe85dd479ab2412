import type { types } from "@babel/core";
import { staticName, unwrapped } from "../operators/directives.ts";
import type { Scope } from "./scope.ts";
import { unguarded } from "../3-lower/imports/import-guard.ts";
import { constantOf, isGlobal, type Primitive } from "../3-lower/specialize/constants.ts";

/** What the compiler knows of a constraint expression. */
export type Plan =
  | { kind: "value"; value: Primitive }
  /** A name such as `String` or `Int`, or a call such as `NumGT(0)` with constant arguments. */
  | { kind: "leaf"; name: string; values: Primitive[] }
  | { kind: "Maybe" | "Not" | "Any" | "All" | "ArrayOf" | "Tuple"; parts: Plan[] }
  /** `isObject` is set where the value is known to be one. */
  | { kind: "Shape"; keys: string[]; parts: Plan[]; isObject?: boolean }
  /** `written` is the node with what was put around it. */
  | { kind: "unknown"; node: types.Node; written: types.Node };

export interface Surroundings {
  scope: Scope;
  /** The macro's export that a node refers to. */
  runtimeExports: ReadonlyMap<types.Node, string>;
}

const GLOBAL_LEAVES = [
  "String",
  "Number",
  "Boolean",
  "BigInt",
  "Symbol",
  "Function",
  "Object",
  "Array",
];
const NAMED_LEAVES = ["Defined", "Callable", "ArrayRef", "Str", "Num", "Int"];
/** The type and the number of the constant arguments that each takes. */
const CALLED_LEAVES = new Map<string, [type: string, count?: number]>([
  ["StrEq", ["string"]],
  ["NumEq", ["number"]],
  ["NumRange", ["number", 2]],
  ...["NumGT", "NumGE", "NumLE", "NumLT"].map((name): [string, [string, number]] => [
    name,
    ["number", 1],
  ]),
]);

export function planOf(given: types.Node, around: Surroundings): Plan {
  const node = unguarded(unwrapped(given));
  const constant = constantOf(node, around.scope);
  if (constant) return { kind: "value", ...constant };
  const name =
    NAMED_LEAVES.find((leaf) => leaf === around.runtimeExports.get(node)) ??
    GLOBAL_LEAVES.find((leaf) => isGlobal(node, leaf, around.scope));
  if (name) return { kind: "leaf", name, values: [] };
  return (
    (node.type === "CallExpression" && planOfCall(node, around)) || {
      kind: "unknown",
      node,
      written: given,
    }
  );
}

/** Gives nothing for a call that the runtime would refuse, so that it still does. */
function planOfCall(
  { callee, arguments: given }: types.CallExpression,
  around: Surroundings,
): Plan | undefined {
  const name = around.runtimeExports.get(callee) ?? "";
  if (given.some(({ type }) => type === "SpreadElement" || type === "ArgumentPlaceholder"))
    return undefined;
  const parts = (): Plan[] => given.map((argument) => planOf(argument, around));
  switch (name) {
    case "Maybe":
    case "Not":
    case "ArrayOf":
      return given.length === 1 ? { kind: name, parts: parts() } : undefined;
    case "Any":
    case "All":
      return given.length > 0 ? { kind: name, parts: parts() } : undefined;
    case "Tuple":
      return { kind: name, parts: parts() };
    case "Shape":
      return given.length === 1
        ? planOfShape(unwrapped(given[0] as types.Node), around)
        : undefined;
  }
  const [type, count = Math.max(given.length, 1)] = CALLED_LEAVES.get(name) ?? [];
  const values = given.map((argument) => constantOf(argument, around.scope)?.value);
  const isKnown = values.length === count && values.every((value) => typeof value === type);
  return isKnown ? { kind: "leaf", name, values } : undefined;
}

function planOfShape(literal: types.Node, around: Surroundings): Plan | undefined {
  if (literal.type !== "ObjectExpression") return undefined;
  // An object of our own puts the keys in the order that the runtime will find.
  const fields: Record<string, Plan> = {};
  for (const property of literal.properties) {
    if (property.type !== "ObjectProperty" || property.computed) return undefined;
    const key = staticName(property.key);
    // A name that every object inherits has a rule of its own, and a repeated one drops a part.
    if (key in fields) return undefined;
    fields[key] = planOf(property.value, around);
  }
  return { kind: "Shape", keys: Object.keys(fields), parts: Object.values(fields) };
}

export function unknownPlansIn(plan: Plan): Extract<Plan, { kind: "unknown" }>[] {
  if (plan.kind === "unknown") return [plan];
  return "parts" in plan ? plan.parts.flatMap(unknownPlansIn) : [];
}

const PRIMITIVES = [Object(""), Object(0), Object(0n), Object(true), Object(Symbol())];

/** Whether a Shape's first field must hold data that no primitive has, so that reading it is test enough. */
export function turnsPrimitivesAway({
  keys: [key = "0"],
  parts: [part],
}: Extract<Plan, { kind: "Shape" }>): boolean {
  const needsData =
    part?.kind === "leaf" &&
    /^(?:String|Number|Boolean|Str|StrEq|Int|Num\w*|Array\w*)$/.test(part.name);
  return needsData && isOnNoPrimitive(key);
}

export function isOnNoPrimitive(key: string): boolean {
  return !/^\d+$/.test(key) && PRIMITIVES.every((primitive) => !(key in primitive));
}
