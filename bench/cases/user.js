import { ArrayOf, Maybe, Shape } from "fp-equal.macro";

export const User = Shape({
  id: Number,
  name: String,
  active: Boolean,
  tags: ArrayOf(String),
  address: Shape({ city: String, zip: Maybe(Number) }),
});

export class Imported {}
