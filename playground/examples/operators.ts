import { infix } from "fp-equal.macro";

type Vector = [x: number, y: number];

const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1]];
const scale = (k: number, v: Vector): Vector => [k * v[0], k * v[1]];
const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1];
const pipe = <A, B>(value: A, step: (value: A) => B) => step(value);

// The class says how tightly an operator binds.
infix("⊕", add, { cls: "add" });
infix("⊙", scale, { cls: "mul" });
infix("⋅", dot, { cls: "mul" });
infix("|>", pipe, { cls: "logicalOrLow" });

const east: Vector = [1, 0];
const north: Vector = [0, 1];
const trip = 3 ⊙ east ⊕ 4 ⊙ north;
console.log("trip", trip);

const inKilometres = (distance: number) => `${distance} km`;
trip ⋅ trip |> Math.sqrt |> inKilometres |> console.log;
