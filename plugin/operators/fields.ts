import { CompileError, type Position } from "../source/compile-error.ts";

/** A registration or declaration that cannot be accepted. The caller adds where it stands. */
export class Refusal extends Error {}

/** Runs `act`, and gives a refusal a place in the source. */
export function refusingAt<Result>(
  at: Position | undefined,
  prefix: string,
  act: () => Result,
): Result {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new CompileError(`${prefix}${error.message}.`, at);
  }
}

export interface FieldRule {
  expected: string;
  accepts(value: unknown): boolean;
}

export function ofType(type: "string" | "boolean" | "function"): FieldRule {
  return { expected: `a ${type}`, accepts: (value) => typeof value === type };
}

export function oneOf(names: readonly string[]): FieldRule {
  return {
    expected: `one of ${names.join(", ")}`,
    accepts: (value) => names.includes(value as string),
  };
}

export const ANYTHING: FieldRule = { expected: "anything", accepts: () => true };

/** Refuses an unknown field, a value of the wrong kind, and a missing required field. */
export function checkFields(
  given: unknown,
  rules: Record<string, FieldRule>,
  required: string[] = [],
): void {
  if (typeof given !== "object" || given === null) {
    throw new Refusal(`the options must be an object with ${required.join(" and ")}`);
  }
  const fields = given as Record<string, unknown>;
  for (const [field, value] of Object.entries(fields)) {
    const rule = Object.hasOwn(rules, field) ? rules[field] : undefined;
    if (!rule) {
      throw new Refusal(
        `unknown field "${field}"; the fields are ${Object.keys(rules).join(", ")}`,
      );
    }
    if (value !== undefined && !rule.accepts(value)) {
      const shown = typeof value === "string" ? `"${value}"` : `this ${typeof value}`;
      throw new Refusal(`${field} must be ${rule.expected}, not ${shown}`);
    }
  }
  for (const field of required) {
    if (fields[field] === undefined) {
      throw new Refusal(`${field} is required, and must be ${rules[field]?.expected}`);
    }
  }
}
