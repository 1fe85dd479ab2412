import { type Keyed, attempt, hasOwn, isEnumerable, isObject } from "../../values/kinds.ts";
import { unwrap } from "../../values/wrappers.ts";
import type { HiddenState } from "./hidden-state.ts";
import { type Reader, read } from "./readers.ts";

/** What one object shows of its hidden state. Comparing and hashing both go by it. */
export interface View {
  parts: Map<PropertyKey, unknown>;
  /** Whether some state is out of reach, so that the object equals only itself. */
  isOpaque: boolean;
  /** Whether a part was made for the occasion. Such parts can lead to new ones for ever. */
  hasFreshParts: boolean;
}

/** What engines, MobX and Vue put on an object for their own use. */
const BOOKKEEPING = /^(stack$|length$|lastIndex$|Symbol\(mobx |__v_|__ob__)/;

/** An ordinary instance has no view: its enumerable fields are all that there is. */
export function viewOf(wrapped: Keyed, state: HiddenState, isBuiltIn: boolean): View | undefined {
  const { slots, readers, isHost } = state;
  const isHidden = isHost || slots.length > 0;
  const keys = !isHost && mayConceal(wrapped, state, isBuiltIn) ? concealedKeysOf(wrapped) : [];
  if (!isHidden && readers.length + keys.length === 0) return;

  // A proxy has none of its target's private fields.
  const object = isHidden ? unwrap(wrapped) : wrapped;
  const view: View = { parts: new Map(), isOpaque: true, hasFreshParts: false };
  if (state.isSealed || (isHost && hasBody(object))) return view;
  const shown = readers.filter((reader) => addPart(view, object, reader));
  for (const key of keys) addField(view, object, key);
  view.isOpaque =
    (isHost && shown.length === 0) ||
    slots.some((slot) => !shown.some((reader) => reader.slots.includes(slot)));
  return view;
}

/** A quick test that most instances pass, and that spares them the search for a view. */
export function isOrdinary(object: Keyed, state: HiddenState): boolean {
  const { isHost, slots, readers } = state;
  return !isHost && slots.length + readers.length === 0 && !mayConceal(object, state, false);
}

function mayConceal(object: Keyed, state: HiddenState, isBuiltIn: boolean): boolean {
  return state.mayConcealFields || (!isBuiltIn && !hasFields(object));
}

function addPart(view: View, object: Keyed, reader: Reader): boolean {
  try {
    const part = read(object, reader);
    if (isObject(part) && (!reader.isGetter || part !== read(object, reader))) {
      // A bound method or a derived instance, such as a vector's `unit`, shows nothing new.
      const isDerived = Object.getPrototypeOf(part) === Object.getPrototypeOf(object);
      if (isDerived || typeof part === "function") return false;
      view.hasFreshParts = true;
    }
    view.parts.set(reader.key, part);
    return true;
  } catch {
    return false;
  }
}

function addField(view: View, object: Keyed, key: PropertyKey): void {
  const { get, value } = Object.getOwnPropertyDescriptor(object, key) ?? {};
  if (get) addPart(view, object, { key, isGetter: true, source: "", slots: [] });
  // A function here is a method that was bound to its instance.
  else if (typeof value !== "function") view.parts.set(key, value);
}

function hasFields(object: object): boolean {
  for (const key in object) if (hasOwn(object, key)) return true;
  return false;
}

function concealedKeysOf(object: object): PropertyKey[] {
  return Reflect.ownKeys(object).filter(
    (key) =>
      (typeof key === "symbol" || !isEnumerable(object, key)) && !BOOKKEEPING.test(String(key)),
  );
}

/** The body of a Request or a Response can be read only once, and only asynchronously. */
function hasBody(object: Keyed): boolean {
  return "bodyUsed" in object && attempt(({ body }) => body, object) !== null;
}
