import { type Keyed, ownValue } from "../values/kinds.ts";

/** More than `show` prints of a list, so that it still sees when to add an ellipsis. */
const ELEMENTS_TO_COPY = 64;

/**
 * For an object that keeps its state in internal slots, the argument that would construct it.
 * The state is read through this realm's own methods, which the object cannot override.
 */
export function constructorArgument(object: object, kind: string): unknown {
  if (ArrayBuffer.isView(object) && kind !== "DataView") return firstElements(object);
  const { prototype } = ((globalThis as Keyed)[kind] ?? Object) as { prototype: object };
  const slot = <T>(getter: string): T => Reflect.get(prototype, getter, object) as T;
  switch (kind) {
    case "Date":
      return Number.isNaN(Date.prototype.getTime.call(object))
        ? NaN
        : Date.prototype.toISOString.call(object);
    case "URL":
    case "URLSearchParams":
      return prototype.toString.call(object);
    case "String":
    case "Number":
    case "Boolean":
    case "BigInt":
    case "Symbol":
      return prototype.valueOf.call(object);
    case "ArrayBuffer":
      return firstElements(new Uint8Array(object as ArrayBuffer, 0, slot("byteLength")));
    case "DataView":
      return firstElements(
        new Uint8Array(slot<ArrayBuffer>("buffer"), slot("byteOffset"), slot("byteLength")),
      );
  }
  return undefined;
}

function firstElements(view: object): unknown[] {
  const elements: unknown[] = [];
  while (elements.length < ELEMENTS_TO_COPY && elements.length in view) {
    elements.push(ownValue(view, elements.length));
  }
  return elements;
}
