import * as runtime from "fp-equal.macro/runtime";

/**
 * The engine tunes a function to the values that it has seen, and a real program sends the runtime
 * many kinds. So before it is measured, the runtime sees them here too.
 */
export function useRuntimeOnOtherTypes() {
  const { ArrayOf, Maybe, Num, NumGT, Shape, Str, elem, equ, is } = runtime;
  const values = [1, 1.5, "one", `built ${Date.now()}`, null, {}, [1], new Date()];
  const constraints = [
    Num,
    Str,
    NumGT(0),
    Maybe(Num),
    ArrayOf(Num),
    Shape({ a: Str }),
    String,
    Date,
  ];
  const lists = [[1, 2], [1.5], ["one", null], Object.freeze(["one"]), Array(2), new Set(["one"])];
  for (let round = 0; round < 300; round++) {
    for (const value of values) {
      for (const other of values) equ(value, other);
      for (const constraint of constraints) is(value, constraint);
      for (const list of lists) elem(value, list);
    }
  }
}
