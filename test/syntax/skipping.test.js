import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { lower } from "fp-equal.macro/compile";
import { ROOT } from "../support/babel.js";
import { mayBeOurs, parseSource } from "../support/compiler.js";
import { makeProject, node, outputOf, writeFiles } from "../support/project.js";

// That nothing of ours is ever skipped is for the fuzzers to show.

const isParsed = (code, filename = "a.tsx") => mayBeOurs({ code, filename, config: false });

describe("the scan before the parse", () => {
  for (const code of [
    "// a is b\n/* a equ b */ f('a elem b', `a is ${b} is c`, /a is b/);",
    "const half = total / 2; // it is / 2",
    "text.match(/'/) && node.is(elem) && { is: 1, not: 2 };",
    "const view = <p title='a is b'>It's {count < 2 ? one : <b>that is all</b>}</p>;",
    "function f(x: unknown): x is string {}",
    "function f(x: unknown): asserts x is string {}",
    "list.filter((x): x is string => true);",
    "function f(check: (x: A) => x is B) {}",
    "export type Guard = (x: A) => x is B;",
  ])
    it(`skips ${JSON.stringify(code)}`, () => assert.equal(isParsed(code), false));

  for (const code of [
    "c ? (a) : x is T;",
    "const f = (x: A) => x is T;",
    "const o = { check: (x: A) => x is T };",
    "if (a) /'/.test(b is C); //'",
    "<a>http://b {c is D}</a>;",
    "<a b='\\' c={d is E} f='' />;",
    "a /* c */ not /* d */ elem /* e */ b;",
  ])
    it(`lets ${JSON.stringify(code)} be lowered`, () =>
      assert.match(
        lower(code, { filename: "a.tsx", config: false }).code,
        /fp-equal\.macro\/runtime/,
      ));

  it("takes no cast for a tag, however much comes before it", () => {
    for (let count = 0; count < 250; count++)
      assert.ok(isParsed(`${"x = /**/".repeat(count)}<any>a equ b; // </b>`, "a.ts"), `${count}`);
  });

  it("keeps the help for a slip", () => {
    for (const code of [
      "a elme b",
      "a = 1mod b",
      "a = 1nmod b",
      "a elme /* c */ b",
      "a\nequ b",
      "if (elem list) {}",
      "a ∊ b",
      "a===u b",
      "match (a) {}",
    ])
      assert.throws(() => lower(code, { filename: "a.js", config: false }), /a\.js:\d+:\d+: `/);
  });

  for (const code of [
    "f(a elme /* c */ ? b : c);",
    "f(a elme /* c */);",
    "a = (<A,>(a) => {} ?\nis : a);",
  ])
    it(`agrees with the parser that the fault in ${JSON.stringify(code)} is no slip of ours`, () => {
      const { isOurs, error } = parseSource({ code, filename: "a.ts", config: false });
      assert.match(error.message, /^Unexpected token/);
      assert.deepEqual([isOurs, isParsed(code, "a.ts")], [false, false]);
    });

  it("skips nearly all of zod's source", () => {
    const folder = join(ROOT, "node_modules/zod/src");
    const names = readdirSync(folder, { recursive: true }).filter(
      (name) => name.endsWith(".ts") && !/tests|benchmarks/.test(name),
    );
    const parsed = names.filter((name) => isParsed(readFileSync(join(folder, name), "utf8"), name));
    assert.ok(parsed.length < names.length / 20, parsed.join());
  });

  it("loads no Babel, also with a config, once that has been compiled", () => {
    const project = makeProject({
      "infix.config.js": `export default ({ registerInfix }) => registerInfix("xor", { cls: "add", newOp: ({ lhs }) => lhs });`,
      "main.js": `import { createRequire } from "node:module"; import { lower } from "fp-equal.macro/compile";
        for (const code of ["xor(a); // a xor b", "a xor b"]) {
          lower(code, { filename: "a.js" });
          console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => /@babel.*\\.js$/.test(path)));
        }`,
    });
    outputOf(node(project, "main.js"));
    writeFiles(project, {
      "main.js": readFileSync(join(project, "main.js"), "utf8").replace('"a xor b"', '"a xor c"'),
    });
    assert.equal(outputOf(node(project, "main.js")), "false\ntrue\n");
  });
});
