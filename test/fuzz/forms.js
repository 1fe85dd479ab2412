import fc from "fast-check";

/** Forms are set apart by `¦`. In them `§` is a backtick, `¤` opens a hole, and `¶` is a line break. */
export const listOf = (...texts) =>
  texts
    .flatMap((text) => (text ? text.split(/\s+¦\s+/) : []))
    .map((form) => form.replaceAll("§", "`").replaceAll("¤", "${").replaceAll("¶", "\n"));

export function randomFrom(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 256 });
  let next = 0;
  const below = (limit) => numbers[next++ % numbers.length] % limit;
  return { below, pick: (items) => items[below(items.length)] };
}
