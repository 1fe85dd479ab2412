/** What the lowered code is for. Each writer asks this record, and none the name of a tool. */
export interface Target {
  /** A build runs the code and nobody reads it, so it may be cut into steps and have names like `_value`. */
  isBuilt?: boolean;
  /** The code may be longer and faster than a call. A coverage tool would take such branches for the user's. */
  specializes?: boolean;
  /** A tool looks at the code and nothing runs it, so a path may be read twice, and a directive stays. */
  isInspected?: boolean;
  /** Each operand and each comment must be copied once and in order, for a report to find its place. */
  keepsOrder?: boolean;
  /** The code replaces the source, so it has the file's style and needs nothing of the compiler. */
  replacesSource?: boolean;
}

export const TARGETS = {
  build: { isBuilt: true, specializes: true },
  coverage: { isBuilt: true },
  check: { isInspected: true },
  lint: { isInspected: true, keepsOrder: true },
  eject: { replacesSource: true },
} satisfies Record<string, Target>;
