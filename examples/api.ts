// An HTTP API on Hono, which takes any Standard Schema. It needs `npm install hono @hono/standard-validator`.
// Serve the default export as Hono's manual says for your platform, or call `app.request(…)`.

import { sValidator } from "@hono/standard-validator";
import { All, Any, Exact, Length, Maybe, Message, toJSONSchema } from "fp-equal.macro";
import { Hono } from "hono";

const Payment = Any(
  Exact({ kind: "card", number: Message(All(String, /^\d{16}$/), "Enter the card's 16 digits") }),
  Exact({ kind: "invoice", company: All(String, Length(1, 80)) }),
);

const SignUp = Exact({
  name: All(String, Length(1, 40)),
  password: All(
    String,
    Length(12),
    Message((text) => new Set(text).size >= 5, "Use at least five different characters"),
  ),
  payment: Maybe(Payment),
});

const app = new Hono();

// The predicate has no JSON Schema, so that part is left open.
app.get("/users/schema", (context) => context.json(toJSONSchema(SignUp, { open: true })));

app.post(
  "/users",
  // The validator's own answer would send the whole body back, password and all.
  sValidator("json", SignUp, (result, context) => {
    if (result.success) return undefined;
    const errors = result.error.map(({ path = [], message }): [string, string] => [
      path.map((step) => String(typeof step === "object" ? step.key : step)).join("."),
      message,
    ]);
    return context.json({ errors: Object.fromEntries(errors) }, 422);
  }),
  (context) => {
    const { name, payment } = context.req.valid("json");
    const plan = match (payment) {
      case ({ kind: "card", const number }) => `card ending in ${number.slice(-4)}`,
      case ({ kind: "invoice", const company }) => `invoice to ${company}`,
      default => "free",
    };
    return context.json({ name, plan }, 201);
  },
);

export default app;
