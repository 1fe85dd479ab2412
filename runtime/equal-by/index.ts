import { structureOf } from "../constraints/structure.ts";
import { toOnlyConstraint } from "../constraints/to-constraint.ts";
import type { AnyFunction, ConstraintLike, Infer } from "../constraints/types.ts";
import type { Primitive } from "../values/kinds.ts";
import { comparerOf } from "./comparers.ts";
import { inWalk } from "./recursion.ts";

/**
 * Nothing is written to, so read-only props and state fit too. An array has a case of its own, since a
 * mapped type would never finish with `type Json = string | Json[]`.
 */
type Unchanged<T> = unknown extends T
  ? T
  : T extends Primitive | AnyFunction
    ? T
    : T extends readonly (infer Item)[]
      ? Item[] extends T
        ? readonly Unchanged<Item>[]
        : EachUnchanged<T>
      : EachUnchanged<T>;
type EachUnchanged<T> = { readonly [Key in keyof T]: Unchanged<T[Key]> };

/** What `equalBy` returns, for values of type `T`. */
// `T` is named too, since in generic code TypeScript cannot tell that it is an `Unchanged<T>`.
export type EqualBy<T> = (a: T | Unchanged<T>, b: T | Unchanged<T>) => boolean;

/**
 * Makes a fast comparison of two values that pass a constraint. It compares the parts that the
 * constraint names, and no other field. It does not check that the values pass.
 *
 * @example
 * const samePoint = equalBy(Shape({ x: Number, y: Number }));
 * samePoint({ x: 1, y: 2 }, { x: 1, y: 2 }); // true
 */
export function equalBy<const C extends ConstraintLike>(
  ...given: [constraint: C]
): EqualBy<Infer<C>> {
  const constraint = toOnlyConstraint("equalBy", given);
  const compare = comparerOf(constraint);
  return structureOf(constraint).isRecursive ? inWalk(compare) : compare;
}
