/** The key of a constraint's structure, by which every copy of the runtime knows the others' constraints. */
export const STRUCTURE = /* @__PURE__ */ Symbol.for("fp-equal.macro/constraint");
