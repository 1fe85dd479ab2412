/** On a list cell's prototype, so that every copy of the runtime knows the others' lists. */
export const LIST = /* @__PURE__ */ Symbol.for("fp-equal.macro/list");

/** What deep equality knows of a list. Either field of a pair may be lazy. */
export type Cell = { [LIST]: "nil" } | { [LIST]: "pair"; head: unknown; tail: unknown };
