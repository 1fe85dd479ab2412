export { assertEqual } from "./assert-equal.ts";
export { type EqualFunction, type Equality, equalTo } from "./protocol.ts";
export { type EqualOptions, createEqual, equal, equalN, eqv, relaxedEqual } from "./variants.ts";
