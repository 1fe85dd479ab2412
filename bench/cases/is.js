import { ArrayOf, Maybe, Shape } from "fp-equal.macro";
import { asInput, createRandom } from "../random.js";
import { useRuntimeOnOtherTypes } from "./mixed-use.js";
import { User as ImportedUser } from "./user.js";

const User = Shape({
  id: Number,
  name: String,
  active: Boolean,
  tags: ArrayOf(String),
  address: Shape({ city: String, zip: Maybe(Number) }),
});

function isUser(value) {
  if (typeof value !== "object" || value === null) return false;
  if (typeof value.id !== "number" || Number.isNaN(value.id)) return false;
  if (typeof value.name !== "string" || typeof value.active !== "boolean") return false;
  const { tags } = value;
  if (!Array.isArray(tags)) return false;
  for (let index = 0; index < tags.length; index++)
    if (typeof tags[index] !== "string") return false;
  const { address } = value;
  if (typeof address !== "object" || address === null || typeof address.city !== "string")
    return false;
  const { zip } = address;
  return zip === undefined || zip === null || (typeof zip === "number" && !Number.isNaN(zip));
}

const contestants = {
  "fp-equal.macro": () => (useRuntimeOnOtherTypes(), (value) => value is User),
  "by hand": () => (value) => isUser(value),
  "fp-equal.macro, imported": () => (useRuntimeOnOtherTypes(), (value) => value is ImportedUser),
  async "arktype allows"() {
    const { type } = await import("arktype");
    const address = { city: "string", "zip?": "number | null | undefined" };
    const schema = type({
      id: "number",
      name: "string",
      active: "boolean",
      tags: "string[]",
      address,
    });
    return (value) => schema.allows(value);
  },
  async "typebox, compiled"() {
    const [{ Type }, { Compile }] = [await import("typebox"), await import("typebox/compile")];
    const address = Type.Object({
      city: Type.String(),
      zip: Type.Optional(Type.Union([Type.Number(), Type.Null()])),
    });
    const fields = {
      id: Type.Number(),
      name: Type.String(),
      active: Type.Boolean(),
      tags: Type.Array(Type.String()),
    };
    const schema = Compile(Type.Object({ ...fields, address }));
    return (value) => schema.Check(value);
  },
  async zod() {
    const { z } = await import("zod");
    const address = z.object({ city: z.string(), zip: z.number().nullish() });
    const schema = z.object({
      id: z.number(),
      name: z.string(),
      active: z.boolean(),
      tags: z.array(z.string()),
      address,
    });
    return (value) => schema.safeParse(value).success;
  },
  async valibot() {
    const v = await import("valibot");
    const address = v.object({ city: v.string(), zip: v.nullish(v.number()) });
    const schema = v.object({
      id: v.number(),
      name: v.string(),
      active: v.boolean(),
      tags: v.array(v.string()),
      address,
    });
    return (value) => v.is(schema, value);
  },
};

const FAULTS = [
  { id: "1" },
  { active: 0 },
  { tags: ["a", 1] },
  { address: null },
  { address: { city: "x", zip: "1" } },
];

function users(areValid) {
  const random = createRandom();
  return Array.from({ length: 512 }, (_, id) => {
    const tags = Array.from({ length: random(4) }, () => `tag${random(9)}`);
    const address = { city: `city${random(99)}`, zip: random(3) ? random(9999) : null };
    const user = { id, name: `user${id}`, active: random(2) === 0, tags, address };
    return [
      asInput({ ...user, ...(!areValid && FAULTS[random(FAULTS.length)]) }),
      undefined,
      areValid,
    ];
  });
}

export default {
  "`x is User`, valid": { contestants, inputs: () => users(true) },
  "`x is User`, invalid": { contestants, inputs: () => users(false) },
};
