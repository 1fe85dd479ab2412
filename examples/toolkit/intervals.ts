// A library of operators. Its users import them, and need no config.

export type Interval = readonly [low: number, high: number];

function around(middle: number, error: number): Interval {
  return [middle - error, middle + error];
}

function plus(a: Interval, b: Interval): Interval {
  return [a[0] + b[0], a[1] + b[1]];
}

function isInside(inner: Interval, outer: Interval): boolean {
  return outer[0] <= inner[0] && inner[1] <= outer[1];
}

export infix("⊕", plus, { cls: "add" });
export infix("⊆", isInside, { cls: "relation" });
export infix("±", around, { cls: "add", assoc: "none", tighterThan: "+" });
