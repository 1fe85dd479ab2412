import { LIST } from "../values/list-cells.ts";
import { builtInName, classesOf } from "../values/classes.ts";
import { attempt, isPlainObject, tagOf, type Keyed } from "../values/kinds.ts";
import { type HiddenState, hiddenStateOf } from "./hidden/hidden-state.ts";
import { equalTo } from "./protocol.ts";
import { imitatedKind, unwrap } from "../values/wrappers.ts";

/** What the objects of one prototype are, to equality. */
export interface Type {
  /** Equal for the same class. For a built-in class it is its name, which every realm shares. */
  id: unknown;
  /** The built-in class that holds the contents, `Object` if plain, `pair`, `nil`, or empty. */
  kind: string;
  /** Whether own fields count beside those contents, as in a user's subclass of Map. */
  hasFields: boolean;
  /** Absent where the kind says all that there is to know. */
  hidden?: HiddenState | undefined;
}

const KINDS =
  /^(Array|Map|Set|Date|RegExp|Error|Number|String|Boolean|BigInt|Symbol|TypedArray|DataView|(Shared)?ArrayBuffer|URL(SearchParams)?|Promise|Weak(Map|Set|Ref))$/;

const ONLY_FIELDS = /^(Object|Error|pair|nil|)$/;

const PLAIN: Type = { id: "Object", kind: "Object", hasFields: true, hidden: undefined };
const types = /* @__PURE__ */ new WeakMap<object, Type>();

export function typeOf(object: object): Type {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (!prototype) return PLAIN;
  let type = types.get(prototype);
  if (!type) types.set(prototype, (type = classify(object as Keyed, prototype)));
  return type;
}

function classify(object: Keyed, prototype: object): Type {
  if (isPlainObject(object)) return PLAIN;
  const classes = classesOf(object as object) as { name: string; prototype?: object }[];
  // Some hosts write URL in JavaScript, where only its tag tells it from a user's class of that name.
  const names = classes.map(
    (type) =>
      builtInName(type) ??
      (/^URL/.test(type.name) && tagOf(object) === `[object ${type.name}]` && type.name),
  );
  const cell = object[LIST] as string | undefined;
  const ownName = cell ?? (classes[0]?.prototype === prototype && names[0]);
  const kind = cell ?? (names.find((name) => name && KINDS.test(name)) || "");
  const imitated = imitatedKind(object, prototype, kind);
  if (imitated) return { id: imitated, kind: imitated, hasFields: false, hidden: undefined };
  const hasFields = ONLY_FIELDS.test(kind) || (!ownName && !isBinary(kind));
  const hidden = ownName && kind ? undefined : hiddenStateOf(object, !!kind);
  return { id: ownName || prototype, kind, hasFields, hidden };
}

/** The method by which an instance compares itself, in order of preference. */
export function methodOf(
  object: Keyed,
): ((other: unknown, equal?: unknown) => unknown) | undefined {
  return [object[equalTo], object.equals, object["fantasy-land/equals"]].find(
    (method) => typeof method === "function",
  ) as ReturnType<typeof methodOf>;
}

/**
 * One primitive that stands for the contents of a Date, RegExp, URL or boxed primitive. A Promise or
 * a weak collection stands for itself, so it equals only itself.
 */
export function scalarOf(object: object, kind: string): unknown {
  if (ONLY_FIELDS.test(kind)) return;
  if (kind.startsWith("Weak")) return unwrap(object as Keyed);
  return /^(RegExp|URL)/.test(kind) ? String(object) : object.valueOf();
}

/** The elements of a typed array, or the bytes of a buffer or of a DataView's range. */
export function elementsOf(object: object, kind: string): ArrayLike<unknown> {
  if (kind === "TypedArray") return object as Uint8Array;
  const { buffer = object as ArrayBuffer, byteOffset, byteLength } = object as Partial<DataView>;
  // A detached buffer has no bytes, and no view of it can be made.
  return byteLength ? new Uint8Array(buffer, byteOffset, byteLength) : [];
}

/** A built-in's methods refuse a proxy that does not bind them to its target. */
export function isReadable(object: Keyed, kind: string): boolean {
  const read = (): unknown => {
    if (kind === "Map" || kind === "Set") return [object.size, (object.keys as () => unknown)()];
    return [isBinary(kind) ? object.byteLength : scalarOf(object, kind)];
  };
  return !!attempt(read, object);
}

export function isBinary(kind: string): boolean {
  return /.Array|Buffer|View/.test(kind);
}
