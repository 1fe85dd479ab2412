import { partOf, structureOf, type Comparer, type Structure } from "../constraints/structure.ts";
import type { Constraint } from "../constraints/types.ts";
import { eqv } from "../equality/variants.ts";
import { type Keyed, hasOwn, isEnumerable, isObject } from "../values/kinds.ts";
import { throughLazy } from "./recursion.ts";

// The compiler writes these same steps as a straight line, so the two must change together. Every
// container starts by taking one value for equal to itself, and a missing one for different, which is
// all that `Maybe` needs.

const known = /* @__PURE__ */ new WeakMap<Constraint, Comparer>();

export function comparerOf(constraint: Constraint): Comparer {
  let comparer = known.get(constraint);
  if (!comparer) known.set(constraint, (comparer = build(constraint)));
  return comparer;
}

function build(constraint: Constraint): Comparer {
  const structure = structureOf(constraint);
  const at = (...path: number[]): Comparer => comparerOf(partOf(constraint, path));
  if (structure.writeComparer) return structure.writeComparer(at, isSame, hashOf);
  if (structure.mode === "lazy") return throughLazy(() => at(0), isSame);
  const all = (): Comparer[] => structure.parts?.().map(comparerOf) ?? [];
  switch (structure.kind) {
    case "Maybe":
    case "Message":
      return at(-1);
    case "Shape":
      return shapeOf(structure, all());
    case "Tuple":
      return tupleOf(all());
    case "ArrayOf":
      return arrayOf(at(0));
    case "HashOf":
      return hashOf(at(0));
    case "SetOf":
      return setOf(mapOf(at(0), isSame, structure.isRecursive));
    case "MapOf":
      return mapOf(at(0, 0), at(1, 0), structure.isRecursive);
  }
  if (!structure.keysOf) return isSame;
  throw new TypeError(
    `equalBy cannot read ${constraint}, which an older copy of fp-equal.macro made. Update that copy`,
  );
}

/** `eqv`, with the answer for primitives found on the spot. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  return typeof a === "object" || typeof b === "object" ? eqv(a, b) : a !== a && b !== b;
}

function container<Value>(compare: Comparer<Value>): Comparer {
  return (a, b, walk) => a === b || (!!a && !!b && compare(a as Value, b as Value, walk));
}

function shapeOf({ keysOf, read }: Structure, parts: Comparer[]): Comparer {
  const keys = keysOf?.({}) as PropertyKey[];
  const has = (object: Keyed, key: PropertyKey): boolean =>
    key in Object.prototype ? hasOwn(object, key) : key in object;
  return container<Keyed>((a, b, walk) =>
    keys.every((key, index) => {
      const [left, right] = [read?.(a, key), read?.(b, key)];
      // To `eqv`, a field that holds `undefined` is not a missing one.
      if (left === right) return left !== undefined || has(a, key) === has(b, key);
      return parts[index]?.(left, right, walk);
    }),
  );
}

function tupleOf(parts: Comparer[]): Comparer {
  return container<unknown[]>((a, b, walk) =>
    parts.every((part, index) => part(a[index], b[index], walk)),
  );
}

function arrayOf(part: Comparer): Comparer {
  return container<unknown[]>((a, b, walk) => {
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++)
      if (!part(a[index], b[index], walk)) return false;
    return true;
  });
}

function hashOf(part: Comparer): Comparer {
  return container<Keyed>((a, b, walk) => {
    const [keys, keysOfB] = [Object.keys(a), Object.keys(b)];
    const isEqualAt = (key: string, index: number): boolean =>
      (key === keysOfB[index] || isEnumerable(b, key)) && part(a[key], b[key], walk);
    return keys.length === keysOfB.length && keys.every(isEqualAt);
  });
}

function setOf(compareMaps: Comparer): Comparer {
  const asMap = (set: Set<unknown>): unknown => new Map([...set].map((member) => [member, 0]));
  return container<Set<unknown>>((a, b) => compareMaps(asMap(a), asMap(b)));
}

/** A primitive key is looked up. Entries under other keys are paired one to one. */
function mapOf(key: Comparer, value: Comparer, isRecursive?: boolean): Comparer {
  return container<Map<unknown, unknown>>((a, b, walk) => {
    if (a.size !== b.size) return false;
    for (const [name, item] of a)
      if (!isObject(name) && !(b.has(name) && value(item, b.get(name), walk))) return false;
    const underObjects = (map: typeof a): [unknown, unknown][] =>
      [...map].filter(([name]) => isObject(name)).reverse();
    const [left, right] = [underObjects(a), underObjects(b)];
    // Pairing makes tries, which a walk cannot take back. `eqv` can, and it pairs by hashing.
    if (isRecursive || (key === isSame && value === isSame))
      return eqv(new Map(left), new Map(right));
    // From the end, so that entries in the same order take linear time.
    return left.reverse().every(([name, item]) => {
      for (let index = right.length - 1; index >= 0; index--) {
        const [otherName, otherItem] = right[index] as [unknown, unknown];
        if (key(name, otherName) && value(item, otherItem)) return right.splice(index, 1);
      }
      return false;
    });
  });
}
