import { STRUCTURE } from "../values/constraint-key.ts";
import { everyFailure } from "./every-failure.ts";
import { guardRecursion } from "./recursion.ts";
import {
  type ComparerWriter,
  type Describe,
  type Structure,
  describePart,
  partOf,
  structureOf,
} from "./structure.ts";
import type { Constraint } from "./types.ts";

export type Check = (value: unknown) => boolean;

/** Compiled code calls these, so they must stay as they are. */
interface Compilable {
  /** `write` makes an equivalent of `check`, and may ask for the check of any part by its path. */
  "~compile"(write: (checkAt: (...path: number[]) => Check) => Check): Constraint;
  "~compare"(write: ComparerWriter): Constraint;
}

/**
 * Makes a constraint. Everything that uses one reads its `check` property on each use, so compiled
 * code may replace that with a faster equivalent. The caller vouches for the two types.
 */
export function defineConstraint<T = unknown, Sure = never>(
  describe: Describe,
  check: Check,
  structure: Structure = {},
): Constraint<T, Sure> {
  const constraint: Constraint & Compilable & { [STRUCTURE]: Structure } = {
    check,
    toString: describe,
    "~standard": {
      version: 1,
      vendor: "fp-equal.macro",
      validate: (value) =>
        constraint.check(value) ? { value } : { issues: everyFailure(constraint, value) },
    },
    "~compile"(write) {
      const checkAt = (...path: number[]): Check => partOf(constraint, path).check;
      // A straight line has no guard against cycles.
      if (!structure.isRecursive) constraint.check = write(checkAt);
      return constraint;
    },
    "~compare"(write) {
      structure.writeComparer = write;
      return constraint;
    },
    [STRUCTURE]: structure,
  };
  if (structure.isRecursive) constraint.check = guardRecursion(constraint, check);
  return constraint as object as Constraint<T, Sure>;
}

/** Makes a constraint out of others. */
export function defineComposite<T, Sure>(
  describe: Describe,
  parts: readonly Constraint[],
  check: Check,
  structure?: Structure,
): Constraint<T, Sure> {
  const isRecursive = parts.some((part) => structureOf(part).isRecursive);
  return defineConstraint(describe, check, { ...structure, parts: () => parts, isRecursive });
}

/** Describes a constraint as a call. The text is only built when someone asks for it. */
export function asCall<Argument>(
  name: string,
  args: readonly Argument[],
  print: (argument: Argument, isDiscreet?: boolean) => string = describePart,
): Describe {
  return (isDiscreet) => `${name}(${args.map((each) => print(each, isDiscreet)).join(", ")})`;
}
