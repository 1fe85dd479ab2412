import { force } from "../values/lazy.ts";
import { partitionOf } from "./partition.ts";
import { memoryOf, type Comparison, type Task } from "./comparison.ts";
import { hasInside, hashOf, mix } from "./hash.ts";
import { tentativeTask } from "./tentative.ts";

// Members are paired one to one. A hash sorts them into buckets, and within a bucket each takes the
// first free partner that proves equal. If many do not, it starts again with buckets that a partition
// of the values has made finer.
//
// Inside a cycle two members can look equal through a visited pair that later differs, and so take
// another member's partner. A member that finds none free therefore looks for a taken one whose
// owner can move on (an augmenting path). That makes a failure certain, and safe to remember.

/** A Set's member or a Map's key, and then a Map's value. */
export type Member = unknown[];
export type Couple = [fromA: Member, fromB: Member];

interface Bucket {
  /** From the second side, last first. */
  free: Member[];
  couples: Couple[];
  surplus: number;
}

/** A member in search of a partner. All but the first would leave a couple, for `displacer`. */
type Seeker = [member: Member, leaves?: Couple, displacer?: Seeker];

const HASH_DEPTH = 4;

/** Pairs members by their first `width` parts, and lists the result in `couples`. */
export function* pairMembers(
  comparison: Comparison,
  [fromA, fromB]: [Member[], Member[]],
  width: number,
  couples: Couple[] = [],
): Task {
  const memory = memoryOf(comparison);
  // A custom comparison may equate any two values, and a lone member has no choice to narrow.
  const hashedWidth = comparison.hook || fromA.length === 1 ? 0 : width;
  const values: unknown[] = [];
  for (const member of [...fromA, ...fromB])
    for (let part = 0; part < hashedWidth; part++) values.push(force(member[part]));
  let { partition } = memory;
  let canImprove = values.some((value) => hasInside(value) && !partition?.has(value));
  if (canImprove) partition = undefined;

  let unmatched: Member | undefined;
  start: for (;;) {
    const buckets = new Map<number, Bucket>();
    const bucketsOfMembers = [...fromA, ...fromB].map((_, index) => {
      let hash = 0;
      for (const part of values.slice(index * hashedWidth, (index + 1) * hashedWidth))
        hash =
          mix(hash, partition?.get(part)?.group.id ?? 0) ^ hashOf(comparison, part, HASH_DEPTH);
      const bucket = buckets.get(hash) ?? { free: [], couples: [], surplus: 0 };
      buckets.set(hash, bucket);
      return bucket;
    });
    for (const member of [...fromB].reverse()) {
      const bucket = bucketsOfMembers.pop() as Bucket;
      bucket.surplus = bucket.free.push(member);
    }
    unmatched = fromA[bucketsOfMembers.findIndex((bucket) => bucket.surplus-- === 0)];
    if (unmatched) break;

    couples.length = 0;
    members: for (const [position, { free, couples: taken }] of bucketsOfMembers.entries()) {
      unmatched = fromA[position] as Member;
      const seekers: Seeker[] = [[unmatched]];
      let unreached = taken;
      for (const seeker of seekers) {
        for (let index = free.length; index-- > 0;) {
          if (!(yield tryMembers(comparison, seeker[0], free[index] as Member, width))) {
            const couple = coupleUp(seeker, free.splice(index, 1)[0] as Member);
            taken.push(couple);
            couples.push(couple);
            continue members;
          }
          const better = canImprove && partitionOf(comparison, values);
          if (better) {
            partition = better;
            canImprove = better !== memory.partition;
            continue start;
          }
        }
        const candidates = unreached;
        unreached = [];
        for (const couple of candidates) {
          if (yield tryMembers(comparison, seeker[0], couple[1], width)) unreached.push(couple);
          else seekers.push([couple[0], couple, seeker]);
        }
      }
      break start;
    }
    return;
  }

  // A member with no partner is a difference, unless it only could not be compared with one.
  for (const candidate of memory.mayThrow ? fromB : []) {
    const difference = yield tryMembers(comparison, unmatched, candidate, width);
    if (difference?.thrown) return difference;
  }
  return { answer: false, unmatched };
}

function* tryMembers(comparison: Comparison, left: Member, right: Member, width: number): Task {
  return (
    (yield tentativeTask(comparison, left[0], right[0])) ??
    (width > 1 ? yield tentativeTask(comparison, left[1], right[1]) : undefined)
  );
}

/** Gives the seeker a free partner, and each partner that is left to the member that wanted it. */
function coupleUp([member, leaves, displacer]: Seeker, partner: Member): Couple {
  for (; leaves && displacer; [, leaves, displacer] = displacer) leaves[0] = displacer[0];
  return [member, partner];
}
