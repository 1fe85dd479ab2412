import { attempt, isNullish, tagOf } from "./kinds.ts";

/** The text that `equ` compares, or `undefined` for a value that has none. Never throws. */
export function textOf(value: unknown): string | undefined {
  if (isNullish(value) || typeof value === "symbol" || typeof value === "function") return;
  return typeof value === "object" ? attempt(textOfObject, value) : String(value);
}

function textOfObject(object: object): string | undefined {
  if (Array.isArray(object)) return;
  // Typed arrays share the arrays' toString, known in any realm by its source. A Buffer has its own.
  if (ArrayBuffer.isView(object) && String(object.toString) === String([].toString)) return;
  const tag = tagOf(object);
  if (tag === "[object Date]") return (object as Date).toISOString();
  // An object with no conversion of its own converts to its tag.
  const text = String(object);
  return text === tag ? undefined : text;
}
