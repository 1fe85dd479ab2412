import { hashOf } from "./hash.ts";
import type { Equality } from "./protocol.ts";
import { MEMBER, visit, type Comparison } from "./traversal.ts";

// Sets and Maps are compared in two stages. First the keys of both sides are sorted into groups of
// equal keys, and each group must have as many from one side as from the other. Then the values
// within each group are compared. A Set is a Map with no values.

type Entry = [key: unknown, value?: unknown];
type Group = [fromA: Entry[], fromB: Entry[]];

const FIRST_HASH_DEPTH = 4;
const LAST_HASH_DEPTH = 256;
const MOST_TO_TRY_IN_TURN = 4;

export function compareSets(comparison: Comparison, a: Set<unknown>, b: Set<unknown>): Equality {
  if (a.size !== b.size) return false;
  comparison.credit -= a.size;
  const rest: Group = [[], []];
  const { hook } = comparison;
  for (const member of a) if (hook || !b.has(member)) rest[0].push([member]);
  if (rest[0].length === 0) return true;
  for (const member of b) if (hook || !a.has(member)) rest[1].push([member]);
  return matchMembers(comparison, rest);
}

export function compareMaps(
  comparison: Comparison,
  a: Map<unknown, unknown>,
  b: Map<unknown, unknown>,
): Equality {
  if (a.size !== b.size) return false;
  comparison.credit -= a.size;
  let isDirect = !comparison.hook;
  // An object that is a key of both may still have to pair with an equal one, under another value.
  for (const key of a.keys()) if (!(isDirect &&= typeof key !== "object" && b.has(key))) break;
  if (!isDirect) return compareEntries(comparison, [[...a], [...b]]);
  for (const [key, left] of a) {
    const right = b.get(key);
    const answer = left === right || visit(comparison, left, right, [key]);
    if (answer !== true) return answer;
  }
  return true;
}

function compareEntries(comparison: Comparison, entries: Group): Equality {
  const groups: Group[] = [];
  if (!sortByHash(comparison, entries, FIRST_HASH_DEPTH, groups)) return false;
  for (const group of groups) {
    const [[[key, left], another], [[, right]]] = group as [[Entry, Entry?], [Entry]];
    const answer = another
      ? matchMembers(comparison, [group[0].map(valueAsKey), group[1].map(valueAsKey)])
      : visit(comparison, left, right, [key]);
    if (answer !== true) return answer;
  }
  return true;
}

/** Members mostly come in the same order, and while they do there is no need to hash them. */
function matchMembers(comparison: Comparison, [fromA, fromB]: Group): boolean {
  let paired = 0;
  while (comparison.isInOrder && !comparison.queue && paired < fromA.length) {
    if (comparison.equal(fromA[paired]?.[0], fromB[paired]?.[0])) paired++;
    else comparison.isInOrder = false;
  }
  const rest: Group = [fromA.slice(paired), fromB.slice(paired)];
  return paired === fromA.length || sortByHash(comparison, rest, FIRST_HASH_DEPTH, []);
}

/** Looks deeper only into the keys that a shallow hash cannot tell apart. */
function sortByHash(
  comparison: Comparison,
  entries: Group,
  depth: number,
  groups: Group[],
): boolean {
  const buckets = new Map<number, Group>();
  entries.forEach((side, index) => {
    for (const entry of side) {
      // A custom comparison may equate any two values.
      const hash = comparison.hook ? 0 : hashOf(comparison, entry[0], depth);
      const bucket = buckets.get(hash) ?? [[], []];
      bucket[index]?.push(entry);
      buckets.set(hash, bucket);
    }
  });
  const all = [...buckets.values()];
  return (
    all.every(isBalanced) &&
    all.every((bucket) =>
      bucket[0].length > MOST_TO_TRY_IN_TURN && depth < LAST_HASH_DEPTH
        ? sortByHash(comparison, bucket, depth * 4, groups)
        : sortByTrial(comparison, bucket, groups),
    )
  );
}

function sortByTrial(comparison: Comparison, bucket: Group, groups: Group[]): boolean {
  const [[left, another], [right]] = bucket as [[Entry, Entry?], [Entry]];
  // With one candidate there is nothing to try, so the step can be queued like any other.
  if (!another)
    return groups.push(bucket) > 0 && visit(comparison, left[0], right[0], MEMBER) === true;

  const found: Group[] = [];
  const groupOf = ([key]: Entry): Group | undefined =>
    found.find(([[first]]) => comparison.equal(first?.[0], key));
  for (const entry of bucket[0]) {
    const group = groupOf(entry);
    if (group) group[0].push(entry);
    else found.push([[entry], []]);
  }
  for (const group of found) groups.push(group);
  return bucket[1].every((entry) => groupOf(entry)?.[1].push(entry)) && found.every(isBalanced);
}

function isBalanced([fromA, fromB]: Group): boolean {
  return fromA.length === fromB.length;
}

function valueAsKey([, value]: Entry): Entry {
  return [value];
}
