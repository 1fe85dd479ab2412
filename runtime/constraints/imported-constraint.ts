import { defineConstraint } from "./define.ts";

/**
 * For compiled code, which passes each imported part of a constraint through it. An import cycle may
 * have left the part `undefined`. One that stays so when it is read again is meant that way.
 */
export function importedConstraint<C>(value: C, name: string, readAgain?: () => C): C {
  if (value !== undefined) return value;
  const refuse = (): never => {
    throw new TypeError(
      `The import ${name} was undefined when a constraint was made of it, as happens in an import cycle. Write lazy(() => ${readAgain ? name : `require(…).${name}`})`,
    );
  };
  const check = (given: unknown): boolean =>
    readAgain?.() === undefined ? given === undefined : refuse();
  return readAgain ? (defineConstraint(() => "undefined", check) as C) : refuse();
}
