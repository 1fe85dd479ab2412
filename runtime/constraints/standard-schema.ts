// The part of https://standardschema.dev that is used here, so that the types need no dependency.

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly StandardIssue[] };

/** A schema from any library. `is` leaves the value as it was, so only the input type matters. */
export interface StandardSchema<Input = unknown> {
  readonly "~standard": {
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => StandardResult<unknown> | Promise<StandardResult<unknown>>;
    readonly types?: { readonly input: Input } | undefined;
  };
}

/** What a constraint offers to other libraries. It is never asynchronous. */
export interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (value: unknown) => StandardResult<T>;
  readonly types?: { readonly input: T; readonly output: T } | undefined;
}
