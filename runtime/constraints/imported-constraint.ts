import { defineConstraint } from "./define.ts";
import type { ComparerWriter } from "./structure.ts";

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
  if (!readAgain) return refuse();
  const check = (given: unknown): boolean =>
    readAgain() === undefined ? given === undefined : refuse();
  // `equalBy` would otherwise compare the part whole, with the fields that the import leaves out.
  const writeComparer: ComparerWriter = (_, isSame) => (a, b) =>
    a === b || (readAgain() === undefined ? isSame(a, b) : refuse());
  return defineConstraint(() => "undefined", check, { writeComparer }) as C;
}
