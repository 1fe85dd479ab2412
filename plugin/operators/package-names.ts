export const MACRO = "fp-equal.macro";
export const RUNTIME = "fp-equal.macro/runtime";
