import { refuse } from "../show/refuse.ts";
import type { Interface, MethodName } from "./types.ts";

export const DEFINITION = /* @__PURE__ */ Symbol.for("fp-equal.macro/interface");

/** On a declaring class's prototype: its interfaces, with those that they extend. */
export const DECLARED = /* @__PURE__ */ Symbol.for("fp-equal.macro/implements");

/** Plain data, so that any copy of the runtime can read it. */
export interface Definition {
  /** Every method, with its arity if one was given. */
  readonly arities: Map<MethodName, number | undefined>;
  /** The interface itself, then all that it extends at any depth. */
  readonly lineage: Interface[];
  /** Marks `Equal`, of which each copy of the runtime has its own. */
  isEqual?: true;
}

export function definitionOf(given: unknown): Definition {
  const definition = (given as { [DEFINITION]?: Definition } | undefined)?.[DEFINITION];
  return definition ?? refuse("Expected an interface", given);
}
