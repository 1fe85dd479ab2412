/**
 * @template {number | string} T
 * @param {T} a
 * @param {T} b
 */
export function compare(a, b) {
  return a < b ? -1 : a > b ? 1 : 0;
}

/**
 * The integers from `first` to `last`, both included.
 * @param {number} first
 * @param {number} last
 */
export function range(first, last) {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/**
 * @template Value, Result
 * @param {Value} value
 * @param {(value: Value) => Result} step
 */
export function pipe(value, step) {
  return step(value);
}
