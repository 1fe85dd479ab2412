// What `fp-equal.macro` is to the type checker, and to a program that no compiler has seen.

export * from "fp-equal.macro/runtime";
export { equ as default } from "fp-equal.macro/runtime";
export { infix, type Infix } from "./infix.ts";
export type { Associativity, InfixOptions, OperatorClass } from "../plugin/operators/options.ts";
