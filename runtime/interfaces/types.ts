import type { Constraint } from "../constraints/types.ts";

export type MethodName = string | symbol;

/**
 * A named set of methods. As a constraint, it accepts instances of the classes that declare it, so
 * a value that fails may still be a `T`.
 *
 * @example
 * const Sized: Interface<{ size(): number }> = defineInterface<{ size(): number }>("Sized", ["size"]);
 */
export interface Interface<T = unknown> extends Constraint<T> {
  readonly name: string;
  /** The methods of the extended interfaces come first. */
  readonly methodNames: readonly MethodName[];
}

export interface InterfaceOptions<Parents = Interface | readonly Interface[]> {
  /** One interface or several, which a class declares by declaring this one. */
  extends?: Parents;
}
