import { cellOf, force } from "../values/lazy.ts";
import type { Keyed } from "../values/kinds.ts";
import { haveMet } from "./visited-pairs.ts";
import type { Comparison } from "./comparison.ts";
import { OTHER_TYPE, differUnless, type Outcome } from "./difference.ts";
import { compareFields, compareItems, compareRecords } from "./fields.ts";
import { compareHidden, compareOpaque } from "./compare-hidden.ts";
import { isDomNode } from "./hidden/hidden-state.ts";
import { isOrdinary } from "./hidden/view.ts";
import { equalTo } from "./protocol.ts";
import { elementsOf, isBinary, isReadable, methodOf, scalarOf, typeOf } from "./types.ts";
import { compareMaps, compareSets } from "./unordered.ts";
import { asNativeMap, asNativeSet, unwrap } from "../values/wrappers.ts";

/** The one comparison algorithm: it compares the top level of two values, and visits the rest. */
export function compare(comparison: Comparison, a: unknown, b: unknown): Outcome {
  const { hook } = comparison;
  const opinion = hook?.((a = force(a)), (b = force(b)));
  if (opinion !== undefined) return differUnless(opinion);
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) {
    if (isSame(a, b)) return;
    if (cellOf(a) || cellOf(b)) return compare(comparison, force(a), force(b));
    return typeof a === typeof b && typeof a !== "object" ? differUnless(false) : OTHER_TYPE;
  }
  if (a === b) return;
  // A level that is run again would meet itself.
  const isTracked =
    ++comparison.work > comparison.untrackedUntil && !comparison.deferred?.settled.length;
  if (isTracked && haveMet(comparison, a, b)) return;

  // Most data is this realm's arrays and records, which need no lookup of their type.
  if (Array.isArray(a)) {
    if (Array.isArray(b) && a.constructor === Array && b.constructor === Array)
      return compareItems(comparison, a, b);
  } else if (isLocalRecord(a) && isLocalRecord(b)) return compareRecords(comparison, a, b);
  if (cellOf(a) || cellOf(b)) return compare(comparison, force(a), force(b));
  return compareObjects(comparison, a as Keyed, b as Keyed);
}

/** On objects of many layouts, `Reflect`'s function is quicker than `Object`'s. */
function isLocalRecord(object: object): object is Keyed {
  return Reflect.getPrototypeOf(object) === Object.prototype;
}

function compareObjects(comparison: Comparison, a: Keyed, b: Keyed): Outcome {
  const type = typeOf(a);
  const { id, kind } = type;
  if (id !== typeOf(b).id) return OTHER_TYPE;
  if (kind === "Object") return compareRecords(comparison, a, b);

  const method = methodOf(a);
  if (method) {
    if (comparison.deferred) comparison.deferred.isInMethod = true;
    // A proxy has none of the private fields that the method will read.
    if (type.hidden?.slots.length) [a, b] = [unwrap(a), unwrap(b)];
    if (method !== a[equalTo]) return differUnless(method.call(a, b));
    const answer = method.call(a, b, comparison.equal);
    return answer === undefined ? OTHER_TYPE : differUnless(answer);
  }
  if (!kind && !comparison.relaxed) {
    if (unwrap(a) === unwrap(b)) return;
    throw new TypeError(
      `Cannot compare instances of ${a.constructor?.name || "an anonymous class"}: give it an [equalTo](other, equal) method, or use relaxedEqual`,
    );
  }
  if (!kind && isDomNode(a)) return differUnless(a.isEqualNode(b));
  let difference: Outcome;
  try {
    difference = compareContents(comparison, a as never, b as never, kind);
  } catch (error) {
    if (isReadable(a, kind) && isReadable(b, kind)) throw error;
    return compareOpaque(a, b);
  }
  if (type.hasFields) difference ??= compareFields(comparison, a, b, kind);
  if (difference || !type.hidden || isOrdinary(a, type.hidden)) return difference;
  return compareHidden(comparison, a, b);
}

/** The operands are of the class that `kind` names, which no one type can say. */
function compareContents(comparison: Comparison, a: never, b: never, kind: string): Outcome {
  if (kind === "Array") return compareItems(comparison, a, b);
  if (kind === "Map") return compareMaps(comparison, asNativeMap(a), asNativeMap(b));
  if (kind === "Set") return compareSets(comparison, asNativeSet(a), asNativeSet(b));
  if (!isBinary(kind)) return differUnless(isSame(scalarOf(a, kind), scalarOf(b, kind)));
  const left = elementsOf(a, kind);
  const right = elementsOf(b, kind);
  const { length } = left;
  comparison.work += length;
  return differUnless(length === right.length && sharedLength(left, right) === length);
}

/** Apart from `compareItems`, whose loop the engine would otherwise tune for every kind of array. */
export function sharedLength(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  const { length } = a;
  let index = 0;
  while (index < length && isSame(a[index], b[index])) index++;
  return index;
}

/** `NaN` equals itself, and `0` equals `-0`. */
function isSame(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}
