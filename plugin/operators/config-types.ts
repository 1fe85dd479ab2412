import type { template, types } from "@babel/core";
import type { InfixOptions, OperatorClass } from "./options.ts";

/** What every `newOp` receives. */
export interface ExpansionTools<Data = unknown> {
  hookdata: Data;
  /** The host's `@babel/types`. */
  t: typeof types;
  /** The host's `@babel/template`. */
  template: typeof template;
  /** An expression for a module's export. A relative `from` is relative to the config file. */
  importName(from: string, name: string): types.Expression;
  /**
   * An expression for the operand's value that may be used any number of times. Operands given to
   * `once` are evaluated first, in the order of the calls.
   */
  once(operand: types.Expression): types.Expression;
}

export interface InfixContext<Data = unknown> extends ExpansionTools<Data> {
  lhs: types.Expression;
  rhs: types.Expression;
  /** Every operand: more than two only with `assoc: "list"`. */
  operands: types.Expression[];
}

export interface SubOpContext<Data = unknown> extends ExpansionTools<Data> {
  args: types.Expression[];
}

export interface Permission<Data = unknown> {
  /** Keeps it off until `infix.enable(key)`. */
  permitHintkey?: string;
  /** Decides for each file whether it may be used there. */
  permit?: (hookdata: Data, file: { filename: string | undefined }) => boolean;
  /** Handed to `permit`, `newOp` and `check`. */
  hookdata?: Data;
}

export interface InfixRegistration<Data = unknown> extends InfixOptions, Permission<Data> {
  cls: OperatorClass;
  /** Lowers to a call of this export. A relative `from` is relative to the config file. */
  call?: { from: string | URL; name: string };
  /** Lowers to the expression that this returns. */
  newOp?: (context: InfixContext<Data>) => types.Expression;
  /** Lowers to the negation of an operator registered earlier, as `∉` does with `∈`. */
  negates?: string;
  /** The name or names of a function form, importable from the macro. */
  wrapperFuncName?: string | string[];
  /** Also reads `a OP not b` as `a not OP b`, as `is not` does. */
  trailingNot?: boolean;
}

export interface SubOpRegistration<Data = unknown> extends Permission<Data> {
  /** The number of arguments that a call must have. Any number, if left out. */
  arity?: number;
  newOp: (context: SubOpContext<Data>) => types.Expression;
  /** Sees each replacement, and may return another. */
  check?: (node: types.Expression, hookdata: Data) => types.Expression | undefined | void;
}

export interface Registrar {
  /**
   * @example
   * registerInfix("<=>", { cls: "ordering", call: { from: "./ops.js", name: "compare" } });
   */
  registerInfix<Data = undefined>(name: string, registration: InfixRegistration<Data>): void;
  /**
   * @example
   * registerSubOp("square", {
   *   arity: 1,
   *   newOp: ({ args: [x], template }) => template.expression.ast`${x} ** 2`,
   * });
   */
  registerSubOp<Data = undefined>(name: string, registration: SubOpRegistration<Data>): void;
}

/** The default export of `infix.config.js`, or of a package of operators. */
export type InfixConfig = (registrar: Registrar) => void;

export interface PluginOptions {
  /** The config file's path, a function like its default export, or `false` for built-ins only. */
  config?: string | InfixConfig | false;
}
