import { defineConstraint } from "../constraints/define.ts";
import { describePart, structureOf } from "../constraints/structure.ts";
import { toConstraint } from "../constraints/to-constraint.ts";
import type { Constraint, ConstraintLike, Infer, SureOf } from "../constraints/types.ts";
import { refuse } from "../show/refuse.ts";
import { Converter } from "./converter.ts";

export interface JSONSchemaOptions {
  /** Lets any value through a part that has no schema, such as a predicate, instead of throwing. */
  open?: boolean;
  /** `"draft-2020-12"` unless given. */
  target?: "draft-2020-12" | "draft-07";
}

/** The converter of a Standard JSON Schema. Nothing is transformed, so input and output are alike. */
type Conversions = Record<
  "input" | "output",
  (options: {
    readonly target: string;
    readonly libraryOptions?: Record<string, unknown> | undefined;
  }) => Record<string, unknown>
>;

/**
 * A JSON Schema that accepts exactly the JSON values that the constraint does. A part that has none
 * is a TypeError, with its path.
 *
 * @example
 * toJSONSchema(All(String, Length(1))); // { $schema: "…", type: "string", minLength: 1 }
 */
export function toJSONSchema(
  constraint: ConstraintLike,
  { open = false, target = "draft-2020-12" }: JSONSchemaOptions = {},
): Record<string, unknown> {
  if (target !== "draft-2020-12" && target !== "draft-07")
    refuse('The target of a JSON Schema is "draft-2020-12" or "draft-07"', target);
  return new Converter(open, target === "draft-07").document(toConstraint(constraint));
}

/**
 * The same constraint, which is also a Standard JSON Schema, for libraries that describe their inputs.
 *
 * @example
 * withJSONSchema(String)["~standard"].jsonSchema.input({ target: "draft-07" });
 */
export function withJSONSchema<const C extends ConstraintLike>(
  constraint: C,
  options?: Pick<JSONSchemaOptions, "open">,
): Constraint<Infer<C>, SureOf<C>> & { readonly "~standard": { readonly jsonSchema: Conversions } };
export function withJSONSchema(given: unknown, options?: JSONSchemaOptions): Constraint {
  const constraint = toConstraint(given);
  const convert: Conversions["input"] = ({ target, libraryOptions }) =>
    toJSONSchema(constraint, { ...options, ...libraryOptions, target } as JSONSchemaOptions);
  const props = { ...constraint["~standard"], jsonSchema: { input: convert, output: convert } };
  const copy = defineConstraint(
    (isDiscreet) => describePart(constraint, isDiscreet),
    constraint.check,
    structureOf(constraint),
  );
  return Object.assign(copy, { "~standard": props });
}
