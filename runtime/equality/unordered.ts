import { memoryOf, type Comparison, type Task } from "./comparison.ts";
import { OTHER_VALUE, differAt, type Outcome } from "./difference.ts";
import { pairMembers, type Couple, type Member } from "./matching.ts";
import { runTask, visit } from "./traversal.ts";
import { tentativeTask, compareTentatively } from "./tentative.ts";

type Entries = Map<unknown, unknown>;

export function compareSets(comparison: Comparison, a: Set<unknown>, b: Set<unknown>): Outcome {
  if (a.size !== b.size) return OTHER_VALUE;
  comparison.work += a.size;
  const fromA: unknown[] = [];
  const fromB: unknown[] = [];
  const { hook } = comparison;
  // In step, so that Sets in the same order need no lookups.
  const membersOfB = b.values();
  for (const left of a) {
    const right = membersOfB.next().value;
    if (left === right && !hook) continue;
    if (hook || !b.has(left)) fromA.push(left);
    if (hook || !a.has(right)) fromB.push(right);
  }
  if (fromA.length === 0 || areEqualInOrder(comparison, fromA, fromB)) return;
  // Members that passed are matched again: inside a cycle, one may have taken another's partner.
  const asMembers = (values: unknown[]): Member[] => values.map((value) => [value]);
  return runTask(comparison, pairMembers(comparison, [asMembers(fromA), asMembers(fromB)], 1));
}

export function compareMaps(comparison: Comparison, a: Entries, b: Entries): Outcome {
  if (a.size !== b.size) return OTHER_VALUE;
  comparison.work += a.size;
  // All keys are checked before any value, since other keys make the answer `false`.
  const keysOfB = b.keys();
  let isInStep = true;
  for (const key of a.keys()) {
    isInStep &&= key === keysOfB.next().value;
    // An object that is a key of both may still have to pair with an equal one, under another value.
    if (comparison.hook || typeof key === "object" || !(isInStep || b.has(key)))
      return compareEntries(comparison, a, b);
  }
  const valuesOfB = (isInStep ? b : Array.from(a.keys(), (key) => b.get(key))).values();
  let index = 0;
  for (const left of a.values()) {
    const right = valuesOfB.next().value;
    index++;
    const difference = left !== right && visit(comparison, left, right);
    if (difference) return differAt([[...a.keys()][index - 1]], left, right, difference);
  }
  return undefined;
}

function compareEntries(comparison: Comparison, a: Entries, b: Entries): Outcome {
  // A key that both hold is lined up with itself, as its likeliest partner.
  const others = [...b].filter(([key]) => !a.has(key)).reverse();
  const fromA = [...a];
  const fromB = fromA.map(([key]) => (b.has(key) ? [key, b.get(key)] : (others.pop() as Member)));
  if (areEqualInOrder(comparison, fromA.flat(), fromB.flat())) return;
  return runTask(comparison, matchEntries(comparison, [fromA, fromB]));
}

/** Whether the entries match decides if the Maps are equal. The rest finds how they differ. */
function* matchEntries(comparison: Comparison, sides: [Member[], Member[]]): Task {
  const mismatch = yield pairMembers(comparison, sides, 2);
  if (!mismatch) return;
  const couples: Couple[] = [];
  const otherKeys = yield pairMembers(comparison, sides, 1, couples);
  if (otherKeys) return otherKeys;
  for (const [[key, left], partner] of couples) {
    const difference = yield tentativeTask(comparison, left, partner[1]);
    if (!difference) continue;
    // Among equal keys, no one value is the counterpart of this one.
    for (const entry of sides[1])
      if (entry !== partner && !(yield tentativeTask(comparison, key, entry[0]))) return mismatch;
    return differAt([key], left, partner[1], difference);
  }
  return mismatch;
}

/** Members mostly come in the same order, and while they do there is no need to hash them. */
function areEqualInOrder(comparison: Comparison, fromA: unknown[], fromB: unknown[]): boolean {
  // A deferred level needs the same questions on every run, and these depend on what has been learnt.
  if (comparison.deferred || comparison.memory?.isOutOfOrder) return false;
  const areEqual = fromA.every(
    (left, index) => !compareTentatively(comparison, left, fromB[index]),
  );
  if (!areEqual) memoryOf(comparison).isOutOfOrder = true;
  return areEqual;
}
