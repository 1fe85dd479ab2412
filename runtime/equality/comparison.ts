import type { Difference, Outcome } from "./difference.ts";
import type { View } from "./hidden/view.ts";
import type { EqualFunction } from "./protocol.ts";

export interface Rules {
  relaxed?: boolean | undefined;
  symbols?: boolean | undefined;
  hook?: EqualFunction | undefined;
}

/** Work that can wait on the heap: it yields the tasks that it needs, and is sent their outcomes. */
export type Task = Generator<Task, Outcome, Outcome>;

/** A level for whose inner comparisons, its questions, the stack has no room. They are made later. */
export interface DeferredLevel {
  /** The outcomes of the first questions, from earlier runs of the level. */
  settled: Outcome[];
  asked: number;
  /** The questions after those, which are told "equal" for now. */
  pending: Task[];
  /** Calls of `equal` are questions only if a method makes them, not a getter or a thunk. */
  isInMethod?: boolean;
}

/** A group for each object. Two objects in different groups are not equal. */
export type Partition = Map<unknown, { group: { id: number } }>;

/** What a comparison learns about cyclic, shared or disordered values. Most never need it. */
export interface Memory {
  /** Pairs that are equal or are being compared, as a union-find forest. */
  links: Map<object, object | undefined>;
  /** Each change to `links`, as the object and its earlier link. */
  undoLog: (object | undefined)[];
  newPairsInARow: number;
  differences: Map<unknown, Map<unknown, Difference>>;
  /** By depth. Depth 0 holds what has no depth, such as primitives. */
  hashes: Map<unknown, number>[];
  partition?: Partition;
  spentOnPartitions: number;
  lastShortBudget: number;
  views: Map<object, View>;
  /** How many of those were taken below the depth limit, and have parts that are new objects. */
  deepViews: number;
  isOutOfOrder?: boolean;
  /** Whether two values that do not match might also be impossible to compare. */
  mayThrow?: boolean;
}

/** One variant of equality, with the state of the comparison that it is making. */
export interface Comparison extends Rules {
  /** Compares one level, and calls `visit` for what is inside. */
  compare(comparison: Comparison, a: unknown, b: unknown): Outcome;
  /** The variant as a function. Called during a comparison, it joins that comparison. */
  equal: EqualFunction;
  depth: number;
  /** Objects, fields and elements looked at so far. */
  work: number;
  /** The `work` up to which no record is kept of the pairs that are met. */
  untrackedUntil: number;
  deferred: DeferredLevel | undefined;
  memory: Memory | undefined;
}

export function memoryOf(comparison: Comparison): Memory {
  return (comparison.memory ??= {
    links: new Map(),
    undoLog: [],
    newPairsInARow: 0,
    differences: new Map(),
    hashes: [],
    spentOnPartitions: 0,
    lastShortBudget: 0,
    views: new Map(),
    deepViews: 0,
  });
}
