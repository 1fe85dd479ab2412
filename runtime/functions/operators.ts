import { eqv } from "../equality/variants.ts";
import { elem, elemNum } from "../operators/elem.ts";
import { equ } from "../operators/equ.ts";
import { is } from "../operators/is.ts";
import { isNumEqu } from "../operators/is-num-equ.ts";
import { refuse } from "../show/refuse.ts";
import { ownValue } from "../values/kinds.ts";
import type { BinaryOperators, UnaryOperators } from "./operator-types.ts";

type Test = (a: never, b: never) => boolean;

/** The operands are whatever the operator takes. `BinaryOperators` says what, name by name. */
const JAVASCRIPT: Record<string, (a: never, b: never) => unknown> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a == b,
  "!=": (a, b) => a != b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "&&": (a, b) => a && b,
  "||": (a, b) => a || b,
  "??": (a, b) => a ?? b,
  ",": (a, b) => b,
  in: (a, b) => a in b,
  instanceof: (a: unknown, b) => a instanceof b,
};

/** Each of these operators also has a form with `not` before it. */
const BUILT_IN: Record<string, Test> = {
  equ,
  "===u": isNumEqu,
  "!==u": (a, b) => !isNumEqu(a, b),
  elem,
  "∈": elemNum,
  "∉": (a, b) => !elemNum(a, b),
  is,
  "is not": (a, b) => !is(a, b),
  eqv,
  "≡": eqv,
};

const UNARY: Record<keyof UnaryOperators, (a: never) => unknown> = {
  "+": (a) => +a,
  "-": (a) => -a,
  "~": (a) => ~a,
  "!": (a) => !a,
  typeof: (a) => typeof a,
  void: () => {},
};

/**
 * The function for a binary operator of JavaScript's, or a built-in one. The name is looked up,
 * never evaluated, and an unknown one is a TypeError.
 *
 * @example
 * binaryOperator("**")(2, 3); // 8
 * binaryOperator("not elem")("c", ["a", "b"]); // true
 */
export function binaryOperator<Name extends string>(
  name: Name,
): Name extends keyof BinaryOperators
  ? BinaryOperators[Name]
  : IfWide<Name, (a: unknown, b: unknown) => unknown>;
export function binaryOperator(name: string): unknown {
  const negated = /^not /.test(name) && (ownValue(BUILT_IN, name.slice(4)) as Test | undefined);
  if (negated) return (a: never, b: never) => !negated(a, b);
  return (
    ownValue(JAVASCRIPT, name) ??
    ownValue(BUILT_IN, name) ??
    refuse("Expected a binary operator", name)
  );
}

/**
 * The function for `+`, `-`, `~`, `!`, `typeof` or `void`. Any other name is a TypeError.
 *
 * @example
 * [1, "a"].map(unaryOperator("typeof")); // ["number", "string"]
 */
export function unaryOperator<Name extends string>(
  name: Name,
): Name extends keyof UnaryOperators ? UnaryOperators[Name] : IfWide<Name, (a: unknown) => unknown>;
export function unaryOperator(name: string): unknown {
  return ownValue(UNARY, name) ?? refuse("Expected a unary operator", name);
}

/** A name known only at run time gives some operator. An unknown literal one always throws. */
type IfWide<Name, Operator> = string extends Name ? Operator : never;
