export const MACRO = "fp-equal.macro";
export const RUNTIME = "fp-equal.macro/runtime";
export const STD = "fp-equal.macro/std";
