import { isClass } from "../values/classes.ts";
import { type Keyed, isObject, ownValue } from "../values/kinds.ts";
import type { InferEach, InferShape, SureOfEach, SureOfShape } from "./container-types.ts";
import { Shape, Tuple } from "./containers.ts";
import type { Constraint, ConstraintLike } from "./types.ts";

/** The literals that are written inside an open one. They are patterns only if that is one. */
const nested = /* @__PURE__ */ new WeakSet<object>();

/**
 * What compiled code makes of a literal with a spread, a computed key or a prototype. Only its value
 * shows whether it is a pattern, or has a test of its own.
 *
 * @internal
 */
export function openLiteral<const Cs extends readonly ConstraintLike[]>(
  literal: Cs,
  isNested: true,
): Constraint<InferEach<Cs>, SureOfEach<Cs>>;
export function openLiteral<const C extends ConstraintLike>(
  literal: C & NoClassAsCheck<C>,
  isNested?: true,
): C;
export function openLiteral<const Fields extends Record<keyof Fields, ConstraintLike>>(
  literal: Fields & object,
  isNested?: true,
): Constraint<InferShape<Fields>, SureOfShape<Fields>>;
export function openLiteral<const Literal extends object>(
  literal: Literal,
  isNested: true,
): Literal;
export function openLiteral(literal: unknown, isNested?: true): unknown {
  if (!isNested) return constraintFor(literal as Keyed);
  nested.add(literal as object);
  return literal;
}

type NoClassAsCheck<C> = C extends { check: abstract new (...args: never) => unknown }
  ? never
  : unknown;

function constraintFor(literal: Keyed): ConstraintLike {
  const { check } = literal;
  // A class, as in `check: Boolean`, is what a field must be, and no method.
  if ("~standard" in literal || (typeof check === "function" && !isClass(check)))
    return literal as ConstraintLike & Keyed;
  for (const key of Reflect.ownKeys(literal)) {
    const part = ownValue(literal, key);
    if (isObject(part) && nested.has(part)) literal[key] = constraintFor(part);
  }
  return Array.isArray(literal) ? Tuple(...literal) : Shape(literal as Record<string, never>);
}
