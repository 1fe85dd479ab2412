import type { InferAll } from "../constraints/types.ts";
import { refuse } from "../show/refuse.ts";
import { showKey } from "../show/primitives.ts";
import { show } from "../show/show.ts";
import { type Class } from "../values/classes.ts";
import { type Keyed, attempt, ownValue } from "../values/kinds.ts";
import { warningHandler } from "../show/warnings.ts";
import { DECLARED, definitionOf } from "./definition.ts";
import type { Interface } from "./types.ts";

declare const console: { warn(message: string): void };

/**
 * Declares that a class has these interfaces. For each that it falls short of, one warning goes to
 * the `onWarning` handler, or else to the console.
 *
 * @example
 * implement(Box, Sized); // warns: Box does not implement Sized: size is missing
 * is(new Box(), Sized); // true
 */
export function implement<Interfaces extends readonly Interface[]>(
  type: Class<NoInfer<InferAll<Interfaces>>>,
  ...interfaces: Interfaces
): void {
  if (typeof type !== "function" || !type.prototype) refuse("implement takes a class", type);
  const prototype: Keyed = type.prototype;
  const value = [
    ...((ownValue(prototype, DECLARED) ?? []) as Interface[]),
    ...interfaces.flatMap((each) => definitionOf(each).lineage),
  ];
  Object.defineProperty(prototype, DECLARED, { value, configurable: true });

  for (const each of new Set(interfaces)) {
    const faults = [...definitionOf(each).arities].flatMap(([name, arity]) => {
      // A getter may throw when there is no instance.
      const method = attempt((owner) => owner[name], prototype);
      if (typeof method !== "function") return `${showKey(name)} is missing`;
      const { length } = method;
      return length === (arity ?? length)
        ? []
        : `${showKey(name)} has arity ${length}, not ${arity}`;
    });
    if (faults.length > 0) {
      (warningHandler() ?? console.warn)(
        `${show(type)} does not implement ${each}: ${faults.join("; ")}`,
      );
    }
  }
}
