/** A seeded generator of numbers from 0 up to `limit`, so that every process sees the same data. */
export function createRandom(seed = 20261220) {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

/** Strings as a program receives them. Those of over ten characters are not interned. */
export function asInput(value) {
  return JSON.parse(JSON.stringify(value));
}
