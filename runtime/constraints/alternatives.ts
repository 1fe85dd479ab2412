import { STRUCTURE } from "../values/constraint-key.ts";
import { type Keyed, attempt, isObject } from "../values/kinds.ts";
import type { Failure } from "./failure.ts";
import { readField } from "./fields.ts";
import { structureOf, testsOfSameValue } from "./structure.ts";
import type { Constraint } from "./types.ts";

/** The literals that an alternative has for each field. */
type Tags = Map<PropertyKey, Constraint[]>;

/** Of the failures of an `Any`'s alternatives, the one that the value was meant for, if that can be told. */
export function failureMeant(
  any: Constraint,
  value: unknown,
  misses: Failure[],
): Failure | undefined {
  const deep = misses.filter(({ path }) => path);
  const near = deep.length > 0 ? deep : misses.filter(({ constraint }) => isWorded(constraint));
  const named = isObject(value) ? attempt(() => failureNamed(any, value, misses), 0) : undefined;
  return named ?? (near.length === 1 ? near[0] : undefined);
}

function isWorded(constraint: Constraint): boolean {
  return structureOf(constraint).kind === "Message";
}

/** Goes by the fields for which several alternatives have a literal. A value that names none fails at such a field. */
function failureNamed(any: Constraint, container: Keyed, misses: Failure[]): Failure | undefined {
  const tags = (structureOf(any).parts?.() ?? []).map(tagsOf);
  let left = tags;
  let unnamed: Failure | undefined;
  const keys = new Set(tags.flatMap((each) => [...each.keys()]));
  const overlaps = new Map([...keys].map((key) => [key, overlapAt(tags, key)]));
  for (const [key] of [...overlaps].sort(([, a], [, b]) => a - b)) {
    const tagged = left.filter((each) => each.has(key));
    if (tagged.length < 2) continue;
    const value = readField(container, key);
    const fitting = tagged.filter((each) => each.get(key)?.some((tag) => tag.check(value)));
    if (fitting.length === 1) return misses[tags.indexOf(fitting[0] as Tags)];
    if (fitting.length > 1) left = fitting;
    // An alternative that got further without that field may be the one that was meant.
    else if (left.every((each) => each.has(key) || !misses[tags.indexOf(each)]?.path)) {
      const constraint = choiceOf(tagged.flatMap((each) => each.get(key) ?? []));
      const path = { constraint: any, container, keys: [key], index: 0, rest: undefined };
      unnamed ??= { constraint, value, path };
    }
  }
  return unnamed;
}

/** How often the alternatives repeat a literal. The field that tells them apart best is asked first. */
function overlapAt(tags: Tags[], key: PropertyKey): number {
  const literals = tags
    .flatMap((each) => each.get(key) ?? [])
    .flatMap((tag) => testsOfSameValue(tag))
    .flatMap(({ test }) => test?.slice(1) ?? []);
  return literals.length - new Set(literals).size;
}

function tagsOf(alternative: Constraint): Tags {
  const tags: Tags = new Map();
  for (const { kind, keysOf, parts } of testsOfSameValue(alternative, true)) {
    if (kind !== "Shape") continue;
    (keysOf?.({}) as PropertyKey[]).forEach((key, index) => {
      const part = parts?.()[index] as Constraint;
      if (isLiteral(part)) tags.set(key, [...(tags.get(key) ?? []), part]);
    });
  }
  return tags;
}

function isLiteral(constraint: Constraint): boolean {
  const { test, mode, parts } = structureOf(constraint);
  if (mode === "any" || isWorded(constraint)) return !!parts?.().every(isLiteral);
  return /^(?:values|StrEq|NumEq)$/.test(test?.[0] ?? "");
}

/** Only ever explained, so it needs no `check`. */
function choiceOf(tags: Constraint[]): Constraint {
  const toString = (): string => [...new Set(tags.map(String))].join(" or ");
  return tags.find(isWorded) ?? ({ toString, [STRUCTURE]: {} } as object as Constraint);
}
