import { STRUCTURE } from "../values/constraint-key.ts";
import { type Keyed, attempt, isObject } from "../values/kinds.ts";
import type { StandardIssue } from "./standard-schema.ts";
import type { Constraint } from "./types.ts";

export const NOTHING = /* @__PURE__ */ Symbol.for("no such field");

/** A container's keys. An array gives only a length, and its keys are the indices. */
export type Keys = ArrayLike<Key>;
export type Key = PropertyKey | Entry;

/** An item of a Set or a Map, which no property leads to, with the key that names it in a path. */
export interface Entry {
  readonly key: PropertyKey;
  readonly item: unknown;
}

/** Gives a constraint as it was written, or if `isDiscreet`, without any function's source. */
export type Describe = (isDiscreet?: boolean) => string;

/** `values` is a choice of primitives, `foreign` someone else's test, and `rest` an array pattern that has one. Any other built-in class has its name too. */
// prettier-ignore
export type TestName =
  | "values" | "foreign" | "rest" | "range" | "RegExp" | "Length" | "Defined" | "HashRef"
  | "String" | "Number" | "Boolean" | "Object" | "Array" | "Str" | "StrEq"
  | "Num" | "Int" | "NumEq" | "NumGT" | "NumGE" | "NumLE" | "NumLT" | "NumRange";

/** Compares two values for `equalBy`. `walk` is the state of a comparison, if the constraint is recursive. */
export type Comparer<Value = unknown> = (a: Value, b: Value, walk?: unknown) => boolean;

/** Compiled code, given the comparison of any part by its path, of a leaf, and of a `HashOf`. */
export type ComparerWriter = (
  comparerAt: (...path: number[]) => Comparer,
  isSame: Comparer,
  hashOf: (part: Comparer) => Comparer,
) => Comparer;

/**
 * How a constraint is built, for the slow path: explaining a failure, and following recursion
 * without the call stack. `check` does not depend on it. Other copies of the runtime read it.
 */
export interface Structure {
  /** Absent from a leaf. A lazy constraint has one part, which this call forces. */
  readonly parts?: () => readonly Constraint[];
  /** Set for what `equalBy` looks through, and for a class that tests by `instanceof` alone. */
  readonly kind?:
    "Shape" | "Tuple" | "ArrayOf" | "HashOf" | "SetOf" | "MapOf" | "Maybe" | "Message" | "class";
  /** What it tests, and with which arguments. */
  readonly test?: readonly [TestName, ...unknown[]];
  /** For a Shape: that its last part refuses every key but those of the others. */
  readonly isExact?: boolean;
  /** Stands in for all that could be said of a value that fails. */
  readonly message?: string;
  /** Whether, as a field of a Shape, it is given `NOTHING` for a missing key. */
  readonly needsKey?: boolean;
  writeComparer?: ComparerWriter;
  /** How the parts' answers combine. Without it, all must pass. */
  readonly mode?: "any" | "not" | "lazy";
  /** Whether it is lazy or has a lazy part at any depth. */
  readonly isRecursive?: boolean;
  /** A container's keys to test, or `undefined` for a value of the wrong kind. May throw. */
  readonly keysOf?: (value: unknown) => Keys | undefined;
  /** Reads one of those keys. May throw. */
  readonly read?: (container: Keyed, key: Key) => unknown;
  /** What another library's schema has to say about a value. */
  readonly issuesOf?: (value: unknown) => readonly StandardIssue[] | undefined;
  /** The first of those, which is all that some copies of the runtime read or offer. */
  readonly issueOf?: (value: unknown) => StandardIssue | undefined;
}

export function isConstraint(value: unknown): value is Constraint {
  return isObject(value) && value[STRUCTURE] !== undefined;
}

export function structureOf(constraint: Constraint): Structure {
  return (constraint as Constraint & { [STRUCTURE]: Structure })[STRUCTURE];
}

/** A path has the index of each argument, or -1 for that of `Maybe`. */
export function partOf(constraint: Constraint, path: number[]): Constraint {
  return path.reduce(
    (outer, index) => structureOf(outer).parts?.().slice(index)[0] as Constraint,
    constraint,
  );
}

/** The part that tests the key at this index. The last one tests all further keys. */
export function partAt(parts: readonly Constraint[], index: number): Constraint {
  return (parts[index] ?? parts[parts.length - 1]) as Constraint;
}

/** The constraint, and all its parts that are given the same value, but for those under a `Not` if `skipsNot`. */
export function testsOfSameValue(root: Constraint, skipsNot?: boolean): Structure[] {
  const found = new Set([root]);
  for (const constraint of found) {
    const { parts, keysOf, mode } = structureOf(constraint);
    if (parts && !keysOf && !(skipsNot && mode === "not"))
      for (const part of attempt(parts, undefined) ?? []) found.add(part);
  }
  return [...found].map(structureOf);
}

export function describePart(part: unknown, isDiscreet?: boolean): string {
  return (part as { toString: Describe }).toString(isDiscreet);
}
