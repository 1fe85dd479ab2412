import { compare, mod, pipe } from "./functions.ts";
import { rangeBelow, rangeThrough } from "./range.ts";

export type { Range } from "./range.ts";

export infix("|>", pipe, { cls: "pipe" });
export infix("..<", rangeBelow, { cls: "range" });
export infix("..=", rangeThrough, { cls: "range" });
export infix("<=>", compare, { cls: "ordering" });
export infix("mod", mod, { cls: "mul" });
