import { infix } from "fp-equal.macro";

type Vector = readonly [x: number, y: number, z: number];

const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
const scale = (k: number, v: Vector): Vector => [k * v[0], k * v[1], k * v[2]];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = ([ax, ay, az]: Vector, [bx, by, bz]: Vector): Vector => [
  ay * bz - az * by,
  az * bx - ax * bz,
  ax * by - ay * bx,
];

infix("⊕", add, { cls: "add" });
infix("⊙", scale, { cls: "mul" });
infix("⋅", dot, { cls: "mul" });
infix("×", cross, { cls: "mul" });
infix("≤", (a: number, b: number) => a <= b, { cls: "relation", assoc: "chain" });

const length = (v: Vector): number => Math.sqrt(v ⋅ v);

/** The direction of a ray after it meets a mirror with this unit normal. */
const reflect = (ray: Vector, normal: Vector): Vector => ray ⊕ (-2 * (ray ⋅ normal)) ⊙ normal;

const east: Vector = [1, 0, 0];
const north: Vector = [0, 1, 0];
const up = east × north;
const bounced = reflect([3, 0, -4], up);

console.log("up", up);
console.log("bounced", bounced, "of length", length(bounced));
console.log("between 1 and 10:", 1 ≤ length(bounced) ≤ 10);
