import { ArrayOf, equalBy, Shape } from "fp-equal.macro";
import { contestants as generic, pairsOf } from "./equal.js";

const Entry = Shape({
  id: Number,
  name: String,
  active: Boolean,
  score: Number,
  tags: ArrayOf(String),
  address: Shape({ city: String, zip: Number }),
});

const contestantsFor = (isList) => ({
  "fp-equal.macro": () => (isList ? equalBy(ArrayOf(Entry)) : equalBy(Entry)),
  "fast-equals": generic["fast-equals"],
  "@observ33r/object-equals": generic["@observ33r/object-equals"],
  async "TypeBox's Value.Equal"() {
    return (await import("typebox/value")).Equal;
  },
  async "Effect's Schema"() {
    const { Schema: S } = await import("effect");
    const entry = S.Struct({
      id: S.Number,
      name: S.String,
      active: S.Boolean,
      score: S.Number,
      tags: S.Array(S.String),
      address: S.Struct({ city: S.String, zip: S.Number }),
    });
    return S.toEquivalence(isList ? S.Array(entry) : entry);
  },
});

export default {
  "`equalBy`, a small record": {
    contestants: contestantsFor(false),
    inputs: () => pairsOf("a small record"),
  },
  "`equalBy`, 256 records": {
    contestants: contestantsFor(true),
    inputs: () => pairsOf("256 records"),
  },
};
