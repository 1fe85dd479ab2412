import type { InferEach, SureOfEach } from "./container-types.ts";
import { defineContainer } from "./containers.ts";
import { defineComposite, defineConstraint } from "./define.ts";
import { NOTHING, describePart, structureOf } from "./structure.ts";
import { toConstraints } from "./to-constraint.ts";
import type { Constraint, ConstraintLike } from "./types.ts";

// The parts of a pattern that have no constraint of their own in the manual. Compiled code calls these.

/**
 * `_`. As a field, it needs the key to be there.
 *
 * @internal
 */
export const wildcard: Constraint<unknown, unknown> = /* @__PURE__ */ defineConstraint(
  () => "_",
  (value) => value !== NOTHING,
  { needsKey: true },
);

/**
 * `[...before, ..., ...after]`, or the same with `...ArrayOf(C)`.
 *
 * @internal
 */
export function tupleWithRest<
  const Before extends readonly ConstraintLike[],
  const After extends readonly ConstraintLike[],
  Each = unknown,
  Sure = unknown,
>(
  before: Before,
  after: After,
  list?: Constraint<Each[], Sure[]>,
): Constraint<
  [...AsList<InferEach<Before>>, ...Each[], ...AsList<InferEach<After>>],
  [...AsList<SureOfEach<Before>>, ...Sure[], ...AsList<SureOfEach<After>>]
> {
  const [first, last] = [toConstraints(before), toConstraints(after)];
  const describe = (isDiscreet?: boolean): string => {
    const print = (part: unknown): string => describePart(part, isDiscreet);
    return `[${[...first.map(print), `...${print(list ?? "")}`, ...last.map(print)].join(", ")}]`;
  };
  // Each stretch is a container of its own, so that a failure has the element's own index.
  const stretch = (
    parts: readonly Constraint[],
    bounds: (length: number) => [number, number],
  ): Constraint =>
    defineContainer(undefined, describe, parts, (value) => {
      if (!Array.isArray(value) || value.length < first.length + last.length) return undefined;
      const [start, end] = bounds(value.length);
      return Array.from({ length: end - start }, (_, index) => start + index);
    });
  const each = list && structureOf(list).parts?.();
  const parts = [
    stretch(first, () => [0, first.length]),
    ...(each ? [stretch(each, (length) => [first.length, length - last.length])] : []),
    ...(last.length > 0 ? [stretch(last, (length) => [length - last.length, length])] : []),
  ];
  return defineComposite(describe, parts, (value) => parts.every((part) => part.check(value)), {
    test: ["rest", first, each?.[0], last],
  });
}

type AsList<T> = Extract<T, readonly unknown[]>;
