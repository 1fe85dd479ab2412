import type { types as t } from "@babel/core";
import type { Primitive } from "./constants.ts";
import type { Place } from "./place.ts";

/** What the compiler knows of an expression that stands for a constraint. */
export type Pattern = Form & {
  place: Place<t.Expression>;
  /** Whether evaluating it does no more than read names and build constraints, so that it may be left out. */
  isInert: boolean;
  /** Set where `{ … }` is written for `Shape({ … })`, or `[…]` for `Tuple(…)`. */
  literal?: Literal;
  /** Set where `a or b` is written for `Any(a, b)`. */
  isOr?: boolean;
  /** The variable of `const name`, or of `pattern as const name`. */
  variable?: Place<t.Identifier>;
};

export type Form =
  | { kind: "value"; value: Primitive }
  | Leaf
  | { kind: "Maybe" | "Not" | "Any" | "All" | "ArrayOf" | "Tuple"; parts: Pattern[] }
  /** Each has one part, and that of `Exact` is a Shape. */
  | { kind: "Exact" | "Message"; parts: Pattern[] }
  | { kind: "Length"; bounds: number[] }
  | { kind: "Shape"; keys: string[]; parts: Pattern[] }
  /** Only the runtime can test it. `inHash` is the part of a `HashOf`. */
  | { kind: "unknown"; inHash?: Pattern };

/** A name such as `String` or `Int`, a call such as `NumGT(0)` with constant arguments, or the `wildcard`. */
export interface Leaf {
  kind: "leaf";
  name: string;
  values: Primitive[];
}

export interface Literal {
  node: t.ObjectExpression | t.ArrayExpression;
  fields: Field[];
  /** Whether a spread, a computed key or a prototype may give it a test of its own. */
  isOpen: boolean;
  /** Whether it spreads other constraints or has a method, so that its fields are not all of it. */
  isOpaque: boolean;
  rest: Rest | undefined;
}

/** `...`, `...const name` or `...ArrayOf(C)`. */
export interface Rest {
  /** Its position among the literal's elements or properties. */
  index: number;
  /** What the list of the other elements must be, or the object of the other fields. */
  pattern: Pattern;
}

export interface Field {
  /** Negative for an element after a rest. Absent if it is computed, or if a spread may move or override the field. */
  key: string | number | undefined;
  computedKey?: Place<t.Expression> | undefined;
  pattern: Pattern;
}

export type PatternOf<Kind> = Extract<Pattern, { kind: Kind }>;

export function unknownPartsOf(pattern: Pattern): PatternOf<"unknown">[] {
  if (pattern.kind === "unknown") return [pattern];
  return "parts" in pattern ? pattern.parts.flatMap(unknownPartsOf) : [];
}

export function isWildcard(pattern: Pattern): boolean {
  return pattern.kind === "leaf" && pattern.name === "wildcard";
}

/** The patterns that are written directly inside a literal or an `or`. */
export function partsWrittenIn(pattern: Pattern): Pattern[] {
  if (pattern.isOr && "parts" in pattern) return pattern.parts;
  const { fields = [], rest } = pattern.literal ?? {};
  return [...fields.map((field) => field.pattern), ...(rest ? [rest.pattern] : [])];
}

/** Whether the compiler knows it to be made of other patterns. */
export function hasStructure(pattern: Pattern): boolean {
  const { literal } = pattern;
  return literal ? !literal.isOpaque && !literal.isOpen : "parts" in pattern;
}
