// Deep equality walks two values side by side, and stops at the first difference. `compare` handles
// one level: it sorts the two objects by type (types.ts), compares what that type holds (fields.ts),
// and calls `visit` for each pair inside. For a tree of arrays and records, that is all. The other
// files each answer one way in which values can be harder than that:
//
// - They may be cyclic or shared. Once a walk has grown long, it records the pairs that it meets, and
//   counts a pair that it meets again as equal (visited-pairs.ts).
// - They may be deeper than the stack. Past a limit, levels wait as tasks on the heap (traversal.ts).
// - Sets and Maps have no order (unordered.ts). Their members are hashed (hash.ts) and paired one to
//   one (matching.ts) by comparisons that may fail and be undone (tentative.ts). Members that hash
//   alike are told apart by splitting all the objects in reach into groups (partition.ts).
// - An instance may keep its state out of sight. It is then compared by what it shows, or, if that is
//   too little, by identity (compare-hidden.ts).
// - A library may have put a proxy or a class of its own in a value's place (values/wrappers.ts).
//
// One rule binds these parts: whatever `compare` calls equal must hash alike. The state of a walk is a
// `Comparison`, and its result a `Difference` (difference.ts), which `assertEqual` puts into words.

export { assertEqual } from "./assert-equal.ts";
export { type EqualFunction, type Equality, equalTo } from "./protocol.ts";
export { type EqualOptions, createEqual, equal, equalN, eqv, relaxedEqual } from "./variants.ts";
