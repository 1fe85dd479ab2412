import { refuse } from "../show/refuse.ts";
import type { Class } from "../values/classes.ts";
import { defineContainer } from "./containers.ts";
import { asCall, defineComposite } from "./define.ts";
import { instanceCheck } from "./references.ts";
import type { Describe, Entry, Structure } from "./structure.ts";
import { toConstraints, toOnlyConstraint } from "./to-constraint.ts";
import type { Constraint, ConstraintLike, Infer, SureOf } from "./types.ts";

/**
 * Accepts a Set whose members all pass.
 *
 * @example
 * is(new Set(["a"]), SetOf(String)); // true
 */
export function SetOf<const C extends ConstraintLike>(
  ...given: [member: C]
): Constraint<Set<Infer<C>>, Set<SureOf<C>>> {
  const part = toOnlyConstraint("SetOf", given);
  return collectionOf("SetOf", asCall("SetOf", [part]), Set, part, (item, key) => ({ key, item }));
}

/**
 * Accepts a Map whose keys and values all pass. The keys are tested first.
 *
 * @example
 * is(new Map([["a", 1]]), MapOf(String, Number)); // true
 */
export function MapOf<const K extends ConstraintLike, const V extends ConstraintLike>(
  ...given: [key: K, value: V]
): Constraint<Map<Infer<K>, Infer<V>>, Map<SureOf<K>, SureOf<V>>> {
  if (given.length !== 2) refuse("MapOf takes two constraints", given.length);
  const parts = toConstraints(given) as [Constraint, Constraint];
  const describe = asCall("MapOf", parts);
  // A key that fails is named by its position, since its text may be a secret.
  const keys = collectionOf(undefined, describe, Map, parts[0], ([item]: unknown[], key) => ({
    key,
    item,
  }));
  const values = collectionOf(undefined, describe, Map, parts[1], ([key, item]: unknown[], at) => ({
    key: typeof key === "string" || typeof key === "number" || typeof key === "symbol" ? key : at,
    item,
  }));
  const check = (value: unknown): boolean => keys.check(value) && values.check(value);
  return defineComposite(describe, [keys, values], check, { kind: "MapOf" });
}

function collectionOf<Member, T, Sure>(
  kind: Structure["kind"],
  describe: Describe,
  type: Class,
  part: Constraint,
  entryOf: (member: Member, position: number) => Entry,
): Constraint<T, Sure> {
  const isInstance = instanceCheck(type);
  return defineContainer(
    kind,
    describe,
    [part],
    (value) => (isInstance(value) ? Array.from(value as Iterable<Member>, entryOf) : undefined),
    (_, entry) => (entry as Entry).item,
  );
}
