import { show } from "../show/show.ts";
import type { Keyed } from "../values/kinds.ts";
import { sharedLength } from "./compare.ts";
import type { Difference } from "./difference.ts";
import { hasInside } from "./hash.ts";
import { isDomNode } from "./hidden/hidden-state.ts";
import { viewOf } from "./hidden/view.ts";
import { elementsOf, isBinary, isReadable, methodOf, scalarOf, typeOf } from "./types.ts";

const CHARACTERS_BEFORE = 20;

/** Says what sets apart two values that `show` prints alike, mostly because it cuts them short. */
export function pinpoint(a: unknown, b: unknown, { answer, unmatched }: Difference): string {
  const contrast = (place: string, left: unknown, right: unknown): string =>
    `${place} got ${show(left)}, expected ${show(right)}`;

  if (answer === undefined) return "they are of different types";
  if (unmatched) return `nothing expected matches ${show(unmatched[0])}`;
  if (typeof a === "bigint") [a, b] = [a, b as bigint].map((value) => `0x${value.toString(16)}`);
  if (typeof a === "string" && typeof b === "string") {
    const index = sharedLength(a, b);
    const from = Math.max(0, index - CHARACTERS_BEFORE);
    return contrast(`near character ${index}`, a.slice(from), b.slice(from));
  }
  if (hasInside(a) && hasInside(b)) {
    const { kind, hasFields } = typeOf(a);
    if (kind !== "Object" && methodOf(a)) return "their equality method says that they differ";
    if (!kind && isDomNode(a)) return "isEqualNode says that they differ";
    const [left, right] = [a, b].map((object) =>
      isBinary(kind) ? elementsOf(object, kind) : object,
    ) as [Keyed & unknown[], Keyed & unknown[]];
    const measure = /Map|Set/.test(kind) ? "size" : /Array|View/.test(kind) && "length";
    if (measure && left[measure] !== right[measure])
      return contrast(`for the ${measure}`, left[measure], right[measure]);
    if (isBinary(kind)) {
      const index = sharedLength(left, right);
      return contrast(`at index ${index}`, left[index], right[index]);
    }
    const scalars = [scalarOf(a, kind), scalarOf(b, kind)] as const;
    if (scalars[0] !== scalars[1] && !hasInside(scalars[0]))
      return pinpoint(...scalars, { answer });
    for (const [side, one, other] of [
      ["actual", a, b],
      ["expected", b, a],
    ] as const) {
      const keysOfOther = new Set(Object.keys(other));
      const key = hasFields && Object.keys(one).find((own) => !keysOfOther.has(own));
      if (typeof key === "string") return `only the ${side} value has the key ${show(key)}`;
    }
    if (typeOf(a).hidden) return "they show different parts of their hidden state";
  }
  return "they are compared by identity";
}

/** Whether the value equals only itself because its state cannot be seen. */
export function isOpaque(value: unknown): boolean {
  if (!hasInside(value) || methodOf(value) || isDomNode(value)) return false;
  const { hidden, kind } = typeOf(value);
  return !isReadable(value, kind) || !!(hidden && viewOf(value, hidden, !!kind)?.isOpaque);
}
