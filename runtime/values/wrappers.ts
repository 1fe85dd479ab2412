import { type Keyed, isObject, ownValue } from "./kinds.ts";

// What libraries put in the place of ordinary data. Values are read through their wrappers wherever
// that works, so that a computed value that compares them still learns what it depends on.

const IMMER_STATE = /* @__PURE__ */ Symbol.for("immer-state");

/** The first key of every React element. */
export const ELEMENT_KEY = "$$typeof";

/** The built-in class that a library's own class stands in for. */
export function imitatedKind(object: Keyed, prototype: object, kind: string): string | undefined {
  if (object.isMobXObservableMap === true) return "Map";
  if (object.isMobXObservableSet === true) return "Set";
  if (kind === "Map" || kind === "Set") return ownValue(object, IMMER_STATE) ? kind : undefined;
  if (kind !== "Date") return;
  // Fake timers replace Date with a subclass, whose instances outlive the replacement.
  const name = (ownValue(prototype, "constructor") as { name?: string } | undefined)?.name;
  return prototype === Date.prototype || name === "ClockDate" || name === "MockDate"
    ? kind
    : undefined;
}

/** The object behind Vue's proxies, of which there are at most two: `readonly(reactive(object))`. */
export function unwrap(object: Keyed): Keyed {
  return targetOf(targetOf(object));
}

function targetOf(object: Keyed): Keyed {
  const target = object.__v_raw;
  // A mock may answer to any key.
  return isObject(target) && Object.getPrototypeOf(target) === Object.getPrototypeOf(object)
    ? target
    : object;
}

/** A wrapper's `has` may find members that its iterator does not yield. Those of a copy agree. */
export function asNativeSet(set: Set<unknown>): Set<unknown> {
  return set.has === Set.prototype.has ? set : new Set(set);
}

export function asNativeMap(map: Map<unknown, unknown>): Map<unknown, unknown> {
  return map.has === Map.prototype.has && map.get === Map.prototype.get ? map : new Map(map);
}

export function isReactElement(object: Keyed, keys: PropertyKey[]): boolean {
  if (keys[0] !== ELEMENT_KEY) return false;
  const mark = object[ELEMENT_KEY];
  return typeof mark === "symbol" && /^react\.(\w+\.)?element$/.test(mark.description ?? "");
}
