import assert from "node:assert/strict";
import Ajv from "ajv/dist/2020.js";
import { ROOT } from "./support/babel.js";
import { cli, outputOf } from "./support/project.js";

describe("the examples", () => {
  for (const [name, output] of Object.entries({
    "orders.ts": "ship tea and mug\ngift-wrap\nwait\nreject\n",
    "vectors.ts": "up [ 0, 0, 1 ]\nbounced [ 3, 0, 4 ] of length 5\nbetween 1 and 10: true\n",
    "shelves.ts": "946 to 954 fits\n1. 249 to 251\n2. 299 to 301\n3. 398 to 402\n",
  })) {
    it(`${name} runs`, () => assert.equal(outputOf(cli(ROOT, "run", `examples/${name}`)), output));
  }

  it("api.ts answers a bad body with an error for each field, and describes a good one", () => {
    const good = {
      name: "Ada",
      password: "correct horse",
      payment: { kind: "invoice", company: "AE" },
    };
    const bodies = [
      { name: "", password: "hunter2", payment: { kind: "card" }, isAdmin: true },
      { name: "Ada", password: "abababababab", payment: { kind: "cash" } },
      good,
    ];
    const client = `const { default: app } = await import("./examples/api.ts");
      const headers = { "content-type": "application/json" };
      const post = (body) => app.request("/users", { method: "POST", headers, body: JSON.stringify(body) });
      const responses = await Promise.all([...${JSON.stringify(bodies)}.map(post), app.request("/users/schema")]);
      console.log(JSON.stringify(await Promise.all(responses.map(async (each) => [each.status, await each.json()]))));`;
    const flags = ["--input-type=module", "--eval", client];
    const [first, second, third, [, schema]] = JSON.parse(outputOf(cli(ROOT, "run", ...flags)));
    assert.deepEqual(first, [
      422,
      {
        errors: {
          name: "expected Length(1, 40)",
          password: "expected Length(12)",
          "payment.number": "Enter the card's 16 digits",
          isAdmin: "unexpected key",
        },
      },
    ]);
    assert.deepEqual(second[1].errors, {
      password: "Use at least five different characters",
      "payment.kind": 'expected "card" or "invoice", got "cash"',
    });
    assert.deepEqual(third, [201, { name: "Ada", plan: "invoice to AE" }]);
    assert.deepEqual(
      bodies.map((body) => new Ajv().validate(schema, body)),
      [false, false, true],
    );
  });
});
