import { attempt, type Keyed } from "../values/kinds.ts";
import { memoryOf, type Partition, type Comparison } from "./comparison.ts";
import { hasInside, hashSurface, mix } from "./hash.ts";

// A partition tells objects apart however far inside their difference lies, as in a ring with one marked
// node. The objects start in one group, which is split by their surfaces. Then each new group splits
// the others, by the keys under which they hold its objects. Only the smaller half of a split counts
// as new, which makes the whole O(n log n), as in Hopcroft's minimisation of automata.
//
// The objects within reach may be endless, or far more than the comparison needs. So partitioning may
// spend only in proportion to the comparison's own work. If that takes it n levels deep, n rounds of
// splitting are still right for the values that it started from.

interface Group {
  id: number;
  nodes: Set<Node>;
}

interface Node {
  group: Group;
  level: number;
  holders: [holder: Node, place: number][];
}

const BUDGET_PER_WORK = 4;
const BUDGET_GROWTH = 2;
const LEAST_BUDGET = 1000;

/** Sorts the values into groups, unless the budget has not grown enough since the last attempt. */
export function partitionOf(comparison: Comparison, values: unknown[]): Partition | undefined {
  const { work } = comparison;
  const memory = memoryOf(comparison);
  const budget = BUDGET_PER_WORK * work - memory.spentOnPartitions;
  if (budget < LEAST_BUDGET + values.length + BUDGET_GROWTH * memory.lastShortBudget) return;

  const nodes = new Map<unknown, Node>();
  const group: Group = { id: 0, nodes: new Set() };
  const nodeOf = (object: unknown, level: number): Node => {
    let node = nodes.get(object);
    if (!node) {
      nodes.set(object, (node = { group, level, holders: [] }));
      group.nodes.add(node);
    }
    return node;
  };
  for (const value of values) if (hasInside(value)) nodeOf(value, 0);

  const surfaces = new Map<Node, number>();
  let levels = Infinity;
  for (const [object, node] of nodes) {
    const report = (inner: Keyed, place: number): unknown =>
      nodeOf(inner, node.level + 1).holders.push([node, place]);
    // What throws here may be shared by both sides, and then the comparison never reads it.
    const surface = attempt(() => hashSurface(comparison, object as Keyed, report), object);
    if (surface === undefined || comparison.work - work > budget) {
      levels = node.level;
      break;
    }
    surfaces.set(node, surface);
  }
  memory.spentOnPartitions += comparison.work - work;
  comparison.work = work;
  memory.lastShortBudget = levels < Infinity ? budget : 0;
  if (levels === Infinity) memory.partition = nodes;
  if (levels === 0) return;
  refine(surfaces, levels - 1);
  return nodes;
}

function refine(surfaces: Map<Node, number>, rounds: number): void {
  const newGroups: Group[] = [];
  let lastId = 0;

  const split = (marks: Map<Node, number>): void => {
    const parts = new Map<number, Node[]>();
    for (const [node, mark] of marks) {
      // The mark goes in the fraction, where it cannot reach another group's id.
      const key = node.group.id + (mark >>> 0) / 2 ** 33;
      if (!parts.get(key)?.push(node)) parts.set(key, [node]);
    }
    for (const part of parts.values()) {
      const { group } = part[0] as Node;
      if (part.length === group.nodes.size) continue;
      const newGroup = { id: ++lastId, nodes: new Set(part) };
      for (const node of part) group.nodes.delete(node);
      if (part.length > group.nodes.size)
        [group.nodes, newGroup.nodes] = [newGroup.nodes, group.nodes];
      for (const node of newGroup.nodes) node.group = newGroup;
      newGroups.push(newGroup);
    }
  };

  split(surfaces);
  while (rounds-- > 0 && newGroups.length > 0) {
    // Copied, so that one round looks exactly one level further.
    for (const splitter of newGroups.splice(0).map(({ nodes }) => [...nodes])) {
      const marks = new Map<Node, number>();
      for (const { holders } of splitter)
        for (const [holder, place] of holders)
          marks.set(holder, (marks.get(holder) ?? 0) + mix(place, 1));
      split(marks);
    }
  }
}
