import { cellOf, force } from "../lazy.ts";
import type { Keyed } from "../values/kinds.ts";
import { compareFields, compareItems, compareRecords } from "./fields.ts";
import { equalTo, type Equality } from "./protocol.ts";
import { haveMet, visit, type Comparison } from "./traversal.ts";
import { elementsOf, isBinary, methodOf, scalarOf, typeOf } from "./types.ts";
import { compareMaps, compareSets } from "./unordered.ts";

/** The one comparison algorithm: it compares the top level of two values, and visits the rest. */
export function compare(comparison: Comparison, a: unknown, b: unknown): Equality {
  const { hook } = comparison;
  const opinion = hook?.((a = force(a)), (b = force(b)));
  if (opinion !== undefined) return !!opinion;
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) {
    if (cellOf(a) || cellOf(b)) return compare(comparison, force(a), force(b));
    const isSameType = typeof a === typeof b && typeof a !== "object";
    return isSameType ? isSame(a, b) : undefined;
  }
  if (--comparison.credit < 0 && haveMet(comparison, a, b)) return true;

  // Reading `constructor` is much cheaper than asking for the prototype, and then makes that cheap.
  const { constructor } = a;
  if (constructor === b.constructor) {
    if (constructor === Array && Array.isArray(a) && Array.isArray(b))
      return compareItems(comparison, a, b);
    if (constructor === Object && isLocalRecord(a) && isLocalRecord(b))
      return compareRecords(comparison, a, b);
  }
  if (cellOf(a) || cellOf(b)) return compare(comparison, force(a), force(b));
  return compareObjects(comparison, a as Keyed, b as Keyed);
}

function isLocalRecord(object: object): object is Keyed {
  return Object.getPrototypeOf(object) === Object.prototype;
}

function compareObjects(comparison: Comparison, a: Keyed, b: Keyed): Equality {
  const { id, kind, hasFields } = typeOf(a);
  if (id !== typeOf(b).id) return undefined;
  if (kind === "Object") return compareRecords(comparison, a, b);

  const method = methodOf(a);
  if (method) {
    if (method !== a[equalTo]) return !!method.call(a, b);
    const answer = method.call(a, b, (left: unknown, right: unknown) =>
      comparison.equal(left, right),
    );
    return answer === undefined ? answer : !!answer;
  }
  if (kind === "Error")
    return compareFields(comparison, a, b, ["name", "message", "cause", "errors"]);
  if (!kind && !comparison.relaxed) {
    throw new TypeError(
      `Cannot compare instances of ${a.constructor?.name || "an anonymous class"}: give it an [equalTo](other, equal) method, or use relaxedEqual`,
    );
  }
  const answer = !kind || compareContents(comparison, a as never, b as never, kind);
  return answer && hasFields && !isBinary(kind ?? "") ? compareFields(comparison, a, b) : answer;
}

/** The operands are of the class that `kind` names, which no one type can say. */
function compareContents(comparison: Comparison, a: never, b: never, kind: string): Equality {
  switch (kind) {
    case "Array":
      return compareItems(comparison, a, b);
    case "Map":
      return compareMaps(comparison, a, b);
    case "Set":
      return compareSets(comparison, a, b);
    case "Date":
      return isSame(+a, +b);
    case "nil":
      return true;
    case "pair":
      return (
        visit(comparison, a["head"], b["head"], "first") &&
        visit(comparison, a["tail"], b["tail"], "rest")
      );
  }
  if (isBinary(kind)) return haveSameElements(elementsOf(a, kind), elementsOf(b, kind));
  // A Promise or a weak collection is its own scalar, so it is equal only to itself.
  return isSame(scalarOf(a, kind), scalarOf(b, kind));
}

/** Apart from `compareItems`, whose loop the engine would otherwise tune for every kind of array. */
function haveSameElements(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  let index = a.length;
  if (index !== b.length) return false;
  while (index > 0 && isSame(a[index - 1], b[index - 1])) index--;
  return index === 0;
}

/** `NaN` equals itself, and `0` equals `-0`. */
function isSame(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}
