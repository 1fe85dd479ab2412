import assert from "node:assert/strict";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { node, outputOf } from "../support/project.js";

const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe("React Compiler", () => {
  // All are true for the props below.
  const TESTS = [
    'p.a equ "k1"',
    "p.a equ p.b",
    "p.n ===u 1",
    'p.a elem ["k0", "k1"]',
    'p.a elem ["x", p.b]',
    "p.a elem p.list",
    `p.a elem [${range(30, (n) => `"k${n}"`)}]`,
    "p.n ∉ [2, 3]",
    "p.a is String",
    "p.n is Num",
    "p.list is Array",
    "p is Props",
    "new Date(p.n) is Date",
    "p is Shape({ list: ArrayOf(Text), n: Number })",
    "p.list eqv ['k1']",
    "p is { list: [String], n: Number }",
  ];
  const match = (count, labels, action = "return <b>yes</b>;") =>
    `match (p.a : equ) { ${range(count, (n) => `${labels(n)} { ${n === 1 ? action : "return <i />;"} }`).join(" ")} }`;
  const BODIES = [
    ...TESTS.flatMap((test) => [
      `return <b>{${test} ? "yes" : "no"}</b>;`,
      `const holds = () => ${test}; return <b>{holds() && "yes"}</b>;`,
      `let hit; try { hit = ${test}; } catch { hit = false; } return <b>{hit && "yes"}</b>;`,
    ]),
    ...[2, 6, 30, 70].flatMap((count) => [
      match(count, (n) => `case ("k${n}")`),
      `for (const item of p.list) { ${match(count, (n) => `case ("k${n}")`, "break;")} } return <b>yes</b>;`,
      `try { ${match(count, (n) => `case ("x${n}"), case ("k${n}")`)} } catch { return <i />; }`,
    ]),
    // In a `try`, React Compiler takes no `?:`, whoever wrote it.
    ...[
      "match (p : is) { case ({ n: 0 }) => false, case ({ n: 1 }) if (p.a) => true }",
      "match (p : is) { case ({ n: 0 }) if (p.b) => false, case ({ n: 1, a: Text }) => true }",
      'match (const word = p.a : equ) { case ("k1") => !!word, default => throw new Error(word) }',
    ].map((test) => `return <b>{${test} && "yes"}</b>;`),
    'const Own = Shape({ list: ArrayOf(String) }); return <b>{p is Own && "yes"}</b>;',
  ];
  const source = `import { renderToStaticMarkup } from "react-dom/server";
    import { ArrayOf, Num, Shape } from "fp-equal.macro";
    const Props = Shape({ a: String }), Text = /k/;
    ${BODIES.map((body, index) => `function View${index}(p) { ${body} }`).join("\n")}
    for (const View of [${BODIES.map((_, index) => `View${index}`)}]) {
      const html = renderToStaticMarkup(<View a="k1" b="k1" n={1} list={["k1"]} />);
      console.log(html, /\\b_c\\(\\d+\\)/.test(View) ? "compiled" : View.name);
    }`;

  for (const order of [
    ["fp-equal.macro/plugin", "react-compiler"],
    ["react-compiler", "fp-equal.macro/plugin"],
  ]) {
    it(`compiles components with every operator and match, in the order ${order}`, () => {
      const presets = [["@babel/preset-react", { runtime: "automatic" }]];
      const project = hostProject({
        "babel.config.json": { plugins: order, presets },
        "views.jsx": source,
      });
      outputOf(tool(project, "babel", "views.jsx", "--out-file", "views.js"));
      assert.equal(
        outputOf(node(project, "views.js")),
        "<b>yes</b> compiled\n".repeat(BODIES.length),
      );
    });
  }
});

describe("hoisted test code", () => {
  const OPS = {
    "infix.config.js": `export default ({ registerInfix }) =>
      registerInfix("plus", { cls: "add", call: { from: "./sum.js", name: "sum" } });`,
    "sum.js": "export const sum = (a, b) => a + b;",
    "real.js": "export const value = 'real';",
  };

  it("works under Vitest", () => {
    const project = hostProject({
      ...OPS,
      ...setUpFor("Vite"),
      "a.test.js": `import { expect, it, vi } from "vitest";
        import { value } from "./real.js";
        const { early } = vi.hoisted(() => ({ early: [[1] eqv [1], [1].length equ "1", 1 plus 2] }));
        vi.mock("./real.js", () => ({ value: early[2] elem ["3"] }));
        it("hoists", () => expect([early, value, 1 equ 1]).toEqual([[true, true, 3], true, true]));`,
    });
    assert.match(outputOf(tool(project, "vitest", "run")), /Tests +1 passed/);
  });

  for (const [host, setUp] of [
    ["our Jest entry", setUpFor("Jest")],
    [
      "babel-jest",
      {
        "babel.config.json": {
          plugins: ["fp-equal.macro/plugin"],
          presets: [["@babel/preset-env", { targets: { node: "current" } }]],
        },
      },
    ],
  ]) {
    it(`works under ${host}, whatever jest is called`, () => {
      const test = (prelude, name) => `${prelude}
        import { value } from "./real.js";
        ${name}.mock("./real.js", () => ({ value: [[1].length equ "1", 1 plus 2] }));
        it("hoists", () => expect(value).toEqual([true, 3]));`;
      const project = hostProject({
        ...OPS,
        ...setUp,
        "global.test.js": test("", "jest"),
        "renamed.test.js": test('import { jest as j } from "@jest/globals";', "j"),
        "namespace.test.js": test('import * as globals from "@jest/globals";', "globals.jest"),
        "chained.test.js": test("", 'jest.unmock("./sum.js")'),
      });
      assert.match(tool(project, "jest", "--runInBand", "--no-cache").stderr, /Tests: +4 passed/);
    });
  }
});

describe("the import that we add", () => {
  const hosts = {
    "our webpack entry":
      'import infix from "fp-equal.macro/webpack"; export default { plugins: [infix()] };',
    "babel-loader":
      'export default { module: { rules: [{ test: /src.*js$/, loader: "babel-loader" }] } };',
  };
  for (const [host, config] of Object.entries(hosts)) {
    for (const type of ["commonjs", "module", undefined]) {
      it(`suits ${host} in a package of type ${type}`, () => {
        const project = hostProject({
          ...setUpFor("Babel"),
          "package.json": { type },
          "webpack.config.mjs": config,
          "src/index.js": 'console.log(1 equ "1");',
        });
        outputOf(tool(project, "webpack", "--mode", "development"));
        assert.equal(outputOf(node(project, "dist/main.js")), "true\n");
      });
    }
  }
});
