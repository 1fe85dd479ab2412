import infix { |>, ..<, ..=, <=>, mod } from "fp-equal.macro/std";

// A pipeline passes a value from stage to stage.
const evens = (list: number[]) => list.filter((n) => n mod 2 === 0);
const sum = (list: number[]) => list.reduce((a, b) => a + b, 0);
[...(1 ..= 10)] |> evens |> sum |> console.log;

// A range is a list to loop over, and an interval to match.
const groupOf = (age: number) => match (age) {
  case (0 ..< 18) => "minor",
  case (18 ..< 67) => "adult",
  default => "retired",
};
for (const age of 17 ..= 18) console.log(age, groupOf(age));

// In parentheses, an operator is a function.
console.log([10, 9, 100].sort((<=>)));
