export * from "./intervals.ts";
export infix { ⧺ (add, list), orElse (logicalOr, lazy) } from "./lists.ts";
