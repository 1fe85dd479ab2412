import type { Pattern, PatternOf } from "../../2-analyze/pattern.ts";
import { HELPERS } from "./ghost-writer.ts";

// The parts of a pattern, by where they look in the topic.

/** The way from the topic to a part. A negative index counts from the end, and `EACH` is any element. */
export type Path = (string | number)[];
export const EACH = 0.5;

/** A part of a pattern that has no parts of its own. */
export interface Atom {
  pattern: Pattern;
  path: Path;
  /** Whether the whole pattern needs it to fit, as it does outside `or` and `Not`. */
  isNeeded: boolean;
}

/** The type of a part, in any member of the subject's type. */
export function partAt(subject: string, path: Path): string {
  return path.reduce(
    (outer: string, key) => `${HELPERS}.at(${outer}, ${JSON.stringify(key)})`,
    subject,
  );
}

/** A pattern's parts that stand at a key, or nothing if it is no container that is written out. */
export function keyedPartsOf(
  pattern: Pattern,
): { key: string | number; pattern: Pattern }[] | undefined {
  const { literal } = pattern;
  if (pattern.kind === "Tuple") return pattern.parts.map((part, key) => ({ key, pattern: part }));
  if (pattern.kind === "ArrayOf")
    return pattern.parts.map((part) => ({ key: EACH, pattern: part }));
  if (!literal)
    return pattern.kind === "Shape"
      ? pattern.parts.map((part, index) => ({ key: pattern.keys[index] as string, pattern: part }))
      : undefined;
  if (literal.isOpaque || literal.isOpen) return undefined;
  const each = (literal.rest && keyedPartsOf(literal.rest.pattern)) ?? [];
  return [
    ...literal.fields.flatMap(({ key, pattern: part }) =>
      key === undefined ? [] : { key, pattern: part },
    ),
    ...each,
  ];
}

export function atomsOf(pattern: Pattern, path: Path = [], isNeeded = true): Atom[] {
  const keyed = keyedPartsOf(pattern);
  if (keyed)
    return keyed.flatMap(({ key, pattern: part }) =>
      atomsOf(part, [...path, key], isNeeded && key !== EACH),
    );
  if (!("parts" in pattern)) return [{ pattern, path, isNeeded }];
  return pattern.parts.flatMap((part) =>
    atomsOf(part, path, isNeeded && /^(?:All|Exact|Message)$/.test(pattern.kind)),
  );
}

/** Whether no value fits both, going by their constants. */
export function areApart(a: Atom[], b: Atom[]): boolean {
  const constants = (atoms: Atom[]): Atom[] =>
    atoms.filter(({ pattern, isNeeded }) => isNeeded && pattern.kind === "value");
  const valueOf = ({ pattern }: Atom): unknown => (pattern as PatternOf<"value">).value;
  return constants(a).some((one) =>
    constants(b).some(
      (other) => isSamePath(one.path, other.path) && valueOf(one) !== valueOf(other),
    ),
  );
}

export function isSamePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}
