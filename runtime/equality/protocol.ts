/**
 * The key of the method by which a class takes charge of its own equality.
 *
 * @example
 * class Point {
 *   [equalTo](other, equal) {
 *     return equal([this.x, this.y], [other.x, other.y]);
 *   }
 * }
 */
export const equalTo: unique symbol = /* @__PURE__ */ Symbol.for("fp-equal.macro/equalTo");

/** `true`, `false` for the same type with another value, or `undefined` for different types. */
export type Equality = boolean | undefined;

export type EqualFunction = (a: unknown, b: unknown) => Equality;
