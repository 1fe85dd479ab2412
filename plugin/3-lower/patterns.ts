import type { types } from "@babel/core";
import { hoisterOf } from "../2-analyze/boundary.ts";
import { childOf, hasType, type Place } from "../2-analyze/place.ts";
import { literalValue, staticName, unwrapped } from "../operators/directives.ts";
import { RUNTIME } from "../operators/package-names.ts";
import { importGuard } from "./imports/import-guard.ts";
import { isForRunning, type Lowering } from "./core/lowering.ts";

// Where a constraint is expected, `{ … }` is written for `Shape({ … })` and `[…]` for `Tuple(…)`.

const COMPOSITES = new Set("All Any ArrayOf HashOf Maybe Not Tuple equalBy".split(" "));

/** Readies the constraints among the arguments of a call of the runtime's. */
export function lowerConstraintsIn(
  lowering: Lowering,
  call: Place<types.CallExpression>,
  name: string,
): void {
  const given = call.node.arguments.map((_, index) => childOf(call, "arguments", index));
  if (COMPOSITES.has(name)) for (const part of given) lowerPart(lowering, part);
  else if (name === "Shape" && given[0]) lowerFields(lowering, insideCasts(given[0]));
  else if ((name === "assertIs" || name === "failuresOf") && given[1])
    lowerPattern(lowering, given[1]);
}

/** Replaces a literal that stands for a constraint, and those inside it. Says whether it was one. */
export function lowerPattern(lowering: Lowering, outer: Place, isInOpen = false): boolean {
  const { t, file, editor, imports, uses } = lowering;
  const place = insideCasts(outer);
  const { node, scope } = place;
  // What a `newOp` or a sub-op gives is a value, whatever it looks like.
  if (node.extra?.isLowered) return false;
  const isOpen = isInOpen || (t.isObjectExpression(node) && node.properties.some(mayHideCheck));
  if (t.isArrayExpression(node)) {
    node.elements.forEach(
      (element, index) => element && lowerPart(lowering, childOf(place, "elements", index), isOpen),
    );
  } else if (t.isObjectExpression(node) && isPattern(t, node)) lowerFields(lowering, place, isOpen);
  else return false;

  const name = isOpen ? "openLiteral" : t.isArrayExpression(node) ? "Tuple" : "Shape";
  const callee = imports.reference(RUNTIME, name, {
    scope,
    hoister: hoisterOf(file, place),
    loc: node.loc,
  });
  uses.runtimeExports.set(callee, name);
  const parts =
    t.isArrayExpression(node) && !isOpen
      ? node.elements.map((element) => element ?? t.unaryExpression("void", t.numericLiteral(0)))
      : [node, ...(isInOpen ? [t.booleanLiteral(true)] : [])];
  const patternOf = t.isArrayExpression(node) ? "Tuple" : "Shape";
  const call = Object.assign(t.callExpression(callee, parts), { extra: { patternOf } });
  // `as const` would be an error on a call, and `Shape` needs none.
  editor.replace(outer, call, node.loc);
  return true;
}

function mayHideCheck(property: types.ObjectExpression["properties"][number]): boolean {
  if (property.type === "SpreadElement") return true;
  return property.computed
    ? literalValue(property.key) === undefined
    : staticName(property.key) === "__proto__";
}

export function isLoweredPattern(node: types.Node): boolean {
  return node.extra?.patternOf !== undefined;
}

function lowerFields(lowering: Lowering, literal: Place, isOpen = false): void {
  if (!hasType(literal, "ObjectExpression")) return;
  literal.node.properties.forEach(({ type }, index) => {
    if (type === "ObjectProperty")
      lowerPart(lowering, childOf(childOf(literal, "properties", index), "value"), isOpen);
  });
}

function lowerPart(lowering: Lowering, place: Place, isInOpen = false): void {
  if (lowerPattern(lowering, place, isInOpen) || !isForRunning(lowering.purpose)) return;
  const guarded = importGuard(lowering, place);
  if (!guarded) return;
  const { t, editor } = lowering;
  const { node, parent } = place;
  if (hasType(parent, "ObjectProperty") && parent.node.shorthand)
    editor.replace(parent, t.objectProperty(t.identifier(staticName(node)), guarded));
  else editor.replace(place, guarded);
}

/** A literal that may have a `check` method, or be a Standard Schema, is a constraint as it stands. */
function isPattern(t: typeof types, { properties }: types.ObjectExpression): boolean {
  const isOwnTest = (property: (typeof properties)[number]): boolean => {
    if (t.isSpreadElement(property) || (property.computed && !t.isLiteral(property.key)))
      return false;
    const key = staticName(property.key);
    const value = t.isObjectProperty(property) && unwrapped(property.value);
    const isNoFunction =
      value && (t.isLiteral(value) || t.isObjectExpression(value) || t.isArrayExpression(value));
    return key === "~standard" || (key === "check" && !isNoFunction);
  };
  return !properties.some(isOwnTest);
}

function insideCasts(place: Place): Place {
  return unwrapped(place.node) === place.node ? place : insideCasts(childOf(place, "expression"));
}
