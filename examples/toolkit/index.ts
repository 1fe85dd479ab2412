export * from "./intervals.js";
export infix { ⧺ (add, list), orElse (logicalOr, lazy) } from "./lists.js";
