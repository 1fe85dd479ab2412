import type { types } from "@babel/core";
import { findAbove, type Place } from "../../2-analyze/place.ts";
import { spelled } from "../typing/spelling.ts";

// The types that are written around an expression, for a ghost to repeat.

export function functionAround(t: typeof types, place: Place): types.Function | undefined {
  return findAbove(place, ({ node }) => t.isFunction(node))?.node as types.Function | undefined;
}

export function annotationText(
  t: typeof types,
  annotation: types.Node | null | undefined,
): string | undefined {
  return t.isTSTypeAnnotation(annotation) ? spelled(t, annotation.typeAnnotation, 0) : undefined;
}

/** The type of the variable that an expression initialises, or of the function that returns it. */
export function declaredTypeOf(t: typeof types, place: Place): string | undefined {
  const text = ofVariable(t, place) ?? ofFunction(t, place);
  // Where it is repeated, `typeof x` may be narrower.
  return text?.includes("typeof ") ? undefined : text;
}

/** A variable of a union's type narrows to what it is given, which its declared type would hide. Any name may stand for a union. */
function ofVariable(t: typeof types, { parent }: Place): string | undefined {
  const annotation = t.isVariableDeclarator(parent?.node)
    ? Object(parent.node.id).typeAnnotation
    : undefined;
  const type = annotation?.typeAnnotation;
  const isRecord = t.isTSTypeReference(type) && t.isIdentifier(type.typeName, { name: "Record" });
  return isRecord || t.isTSTypeLiteral(type) ? annotationText(t, annotation) : undefined;
}

function ofFunction(t: typeof types, place: Place): string | undefined {
  const owner = functionAround(t, place);
  const isReturned = t.isReturnStatement(place.parent?.node) || owner?.body === place.node;
  if (!owner || !isReturned || owner.generator) return undefined;
  const text = annotationText(t, owner.returnType);
  if (!owner.async) return text;
  const promised = text?.match(/^Promise<(.*)>$/s)?.[1];
  return promised && `(${promised}) | ${text}`;
}
