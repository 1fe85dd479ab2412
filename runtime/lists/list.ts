import { type Forced, cellOf, force, lazy } from "../values/lazy.ts";
import { refuse } from "../show/refuse.ts";
import { type Cell, LIST } from "../values/list-cells.ts";
import type { List, MaybeLazy } from "./types.ts";

type Pair = Extract<Cell, { head: unknown }>;
type SomeList = MaybeLazy<List<unknown>>;
type ElementsOf<Lists extends unknown[]> = {
  [Index in keyof Lists]: Forced<Lists[Index]> extends List<infer T> ? T : never;
};

/** Pairs and `nil` have the same methods, but are different types to `equal`. */
function prototypeFor(kind: Cell[typeof LIST]): object {
  class List {
    *[Symbol.iterator](): Iterator<unknown> {
      for (let cell = toPair(this); cell; cell = toPair(cell.tail)) yield force(cell.head);
    }
    map(transform: (element: unknown) => unknown): unknown {
      return zipWith(transform, this as never);
    }
    take(count: number): unknown {
      const isCount = count >= 0 && Math.floor(count) === count;
      if (!isCount) refuse("take needs a whole number from 0 up", count);
      return combine(([head]) => head, [this], count);
    }
    toArray(): unknown[] {
      return [...this];
    }
  }
  return Object.assign(List.prototype, { [LIST]: kind });
}

const pairPrototype = /* @__PURE__ */ prototypeFor("pair");

/**
 * The empty list.
 *
 * @example
 * cons(1, nil).toArray(); // [1]
 */
export const nil: List<never> = /* @__PURE__ */ Object.create(/* @__PURE__ */ prototypeFor("nil"));

/**
 * Puts an element before a list. Either may be lazy, and neither is forced.
 *
 * @example
 * const from = (n: number): List<number> => cons(n, lazy(() => from(n + 1)));
 */
export function cons<Head, T = never>(head: Head, tail: MaybeLazy<List<T>>): List<Forced<Head> | T>;
export function cons(head: unknown, tail: unknown): unknown {
  const cell: Pair = Object.create(pairPrototype);
  cell.head = head;
  cell.tail = tail;
  return cell;
}

/**
 * A list of the arguments.
 *
 * @example
 * list(1, 2, 3).map((n) => n * 2).toArray(); // [2, 4, 6]
 */
export function list<Elements extends unknown[]>(
  ...elements: Elements
): List<Forced<Elements[number]>>;
export function list(...elements: unknown[]): unknown {
  return prepend(elements, nil);
}

/**
 * Applies a function to the lists' elements side by side, up to the end of the shortest. The result
 * is lazy wherever one of their tails is.
 *
 * @example
 * zipWith(add, list(1, 2), list(10, 20, 30)).toArray(); // [11, 22]
 */
export function zipWith<Lists extends [SomeList, ...SomeList[]], Result>(
  transform: (...elements: ElementsOf<Lists>) => Result,
  ...lists: Lists
): List<Forced<Result>>;
export function zipWith(
  transform: (...elements: unknown[]) => unknown,
  ...lists: unknown[]
): unknown {
  if (typeof transform !== "function") refuse("Expected a function", transform);
  // With no list, none would ever end.
  toPair(lists[0]);
  return combine((heads) => transform(...heads.map(force)), lists, Infinity);
}

/** Forces a list, and gives its first cell unless it is empty. */
export function toPair(given: unknown): Pair | undefined {
  const cell = force(given) as Cell | undefined;
  if (!cell?.[LIST]) refuse("Expected a list", cell, "Write list(...elements)");
  return cell[LIST] === "pair" ? cell : undefined;
}

/** A lazy tail needs at least one head before it. */
function prepend(heads: unknown[], tail: SomeList): List<unknown> {
  return heads.reduceRight<SomeList>((rest, head) => cons(head, rest), tail) as List<unknown>;
}

/** Loops as far as the first lazy tail, and puts off the remainder, so no length needs the stack. */
function combine(
  headFrom: (heads: unknown[]) => unknown,
  lists: unknown[],
  count: number,
): List<unknown> {
  const heads: unknown[] = [];
  for (; count > 0; count--) {
    // A forced tail is put off too, because it may lead round a cycle.
    if (heads.length > 0 && lists.some(cellOf)) {
      return prepend(
        heads,
        lazy(() => combine(headFrom, lists, count)),
      );
    }
    const cells: Pair[] = [];
    for (const each of lists) {
      const cell = toPair(each);
      if (!cell) return prepend(heads, nil);
      cells.push(cell);
    }
    heads.push(headFrom(cells.map((cell) => cell.head)));
    lists = cells.map((cell) => cell.tail);
  }
  return prepend(heads, nil);
}
