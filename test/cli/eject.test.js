import assert from "node:assert/strict";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { compile, execute } from "../support/babel.js";
import { DECLARATIONS, expressions, print } from "../support/expressions.js";
import { programFiles, programNames, runThroughBabel } from "../support/programs.js";
import { cli, makeProject, node, outputOf } from "../support/project.js";
import { filesIn, makeTypedProject, withExamplePackages } from "../support/typescript.js";

const RUNTIME = '"fp-equal.macro/runtime"';
const INFIX = 'import { infix } from "fp-equal.macro";\n';
const read = (project, name) => readFileSync(join(project, name), "utf8");

// prettier-ignore
const REWRITES = {
  "inner-break.ts": ["for (;;) match (a : ===) { case (1) { match (b : ==) { case (2) { break; } } } }", "for (;;) { const topic2 = a; if (topic2 === 1) { { const topic = b; if (topic == 2) { break; } } } }"],
  "calls.js": ["if (!(x elem  list) && (a + b) not equ (c, d)) return(a ∈ b);\n", `import { elem, equ, elemNum } from ${RUNTIME};\nif (!elem(x, list) && !equ(a + b, (c, d))) return elemNum(a, b);\n`],
  "comments.js": ["f(a /* 1 */ is /* 2 */ not // 3\n  C, b\n  ∈ c);", `import { is, elemNum } from ${RUNTIME};\nf(!is(a /* 1 */, /* 2 */ // 3\n  C), elemNum(b,\n  c));`],
  "header.js": ["#!/bin/node\r\n'use client'\r\n// Licence\r\n\r\n/** Doc */\r\nlet a = 1 equ 2\r\n", `#!/bin/node\r\n'use client'\r\n// Licence\r\n\r\nimport { equ } from ${RUNTIME}\r\n/** Doc */\r\nlet a = equ(1, 2)\r\n`],
  "taken.cjs": ["\uFEFFconst is = require('x');\nis(1 is 2);", "\uFEFFconst { is: is2 } = require('fp-equal.macro/runtime');\nconst is = require('x');\nis(is2(1, 2));"],
  "imported.ts": ['import eq, {\n  infix,\n  Num,\n} from "fp-equal.macro";\ninfix.disable("∈");\na eq b, a is Num;', 'import eq, {\n  Num,\n  is,\n} from "fp-equal.macro";\neq(a, b), is(a, Num);'],
  "last.js": ['import { Num, infix } from "fp-equal.macro";\nimport { dot } from "./v.js";\ninfix("⋅", dot);\n(a ⋅ b).c; new (a ⋅ b)();', 'import { Num } from "fp-equal.macro";\nimport { dot } from "./v.js";\ndot(a, b).c; new (dot(a, b))();'],
  "new.ts": [`${INFIX}import { dot } from "./v.js";\ninfix("⋅", dot);\nnew (a ⋅ b)!(); (a ⋅ b).c();`, 'import { dot } from "./v.js";\nnew (dot(a, b))!(); dot(a, b).c();'],
  "shadowed.js": [`${INFIX}const dot = f;\ninfix("⋅", dot); // why\n(dot) => a ⋅ dot;`, "const dot = f;\nconst dot2 = dot; // why\n(dot) => dot2(a, dot);"],
  "chain.js": [`${INFIX}infix("≤", (a, b) => a <= b, { assoc: "chain" });\nasync (n) => 0 ≤ n ≤ await f() ≤ 9;`, "const atMost = (a, b) => a <= b;\nasync (n) => { let value; return atMost(0, n) && atMost(n, value = await f()) && atMost(value, 9); };"],
  "match.js": [
    "function f(x) {\n  match (x : ===) {\n    // one\n    case (1), case (2) {\n      g(`a\n      b`);\n    }\n    default {\n      match (x : ==) {\n        case (3) {\n          h();\n        }\n      }\n    }\n  }\n}",
    "function f(x) {\n  // one\n  if (x === 1 || x === 2) {\n    g(`a\n      b`);\n  } else {\n    if (x == 3) {\n      h();\n    }\n  }\n}",
  ],
  "catch-all.js": ["(x) => match (x) { case (1) => a, case (_) => b }", "(x) => x === 1 ? a : b"],
  "catch-all-name.js": ["f(match (g()) { case (1) => a, case (const other) => other })", "var value, other;\nf((value = g(), value === 1 ? a : (other = value, other)))"],
  "topic.js": ["match (f() : ===) {\n\tcase (1) { a }\n\tcase if (b) { c }\n}", "{\n\tconst topic = f();\n\tif (topic === 1) { a }\n\telse if (b) { c }\n}"],
  "asi.js": [`${INFIX}infix("≤", f, { assoc: "chain" })\na\n1 ≤ 2 ≤ 3 === b`, "const atMost = f\na\n;(atMost(1, 2) && atMost(2, 3)) === b"],
  "plain.js": ["let   is = match (a ? b : c) ;", "let   is = match (a ? b : c) ;"],
};

const CONFIG = `export default ({ registerInfix, registerSubOp }) => {
  registerInfix("plus", { cls: "add", wrapperFuncName: "plus", newOp: ({ lhs, rhs, t }) => t.binaryExpression("+", lhs, rhs) });
  registerInfix("then", { cls: "add", newOp: ({ operands, t }) => t.sequenceExpression(operands) });
  registerInfix("within", { cls: "match", newOp: ({ lhs, rhs, t }) => t.binaryExpression("in", lhs, rhs) });
  registerSubOp("negative", { newOp: ({ args: [x], t }) => t.unaryExpression("-", x) });
};`;
const CHAIN = `${INFIX}infix("≺", (a, b) => a < b, { assoc: "chain" }); const two = () => 2;\n`;
const REQUIRE = 'const { infix } = require("fp-equal.macro")';

// prettier-ignore
const OUTPUTS = {
  "after-declaration.js": [`${INFIX}const max = Math.max\ninfix("⊕", max)\n;[1].map((x) => console.log(x ⊕ 2))`, "2"],
  "after-require.cjs": [`const { log } = console\n${REQUIRE}\n;[1].map((x) => log(x))`, "1"],
  "after-both.cjs": [`const { log } = console\n${REQUIRE};\ninfix.disable("is");\nlog(1) then log(2)`, "1\n2"],
  "first-statement.cjs": ["(() => console.log(1 equ 1))()", "true"],
  "first-replaced.cjs": ["console.log(1 equ 1) then console.log(2)", "true\n2"],
  "after-use-strict.js": ['function f() {\n"use strict"\nconsole.log(1) then console.log(2)\n}\nf()', "1\n2"],
  "after-increment.js": ["let b = 1\nconst r = 2 equ 1 plus b++\n[r].map((x) => console.log(x))", "true"],
  "after-field.js": ['let b = 1\nclass A { x = 1 equ b++\n["y"] = 2 }\nconsole.log({ ...new A() })', "{ x: true, y: 2 }"],
  "inner-require.cjs": ['const plus = 7; function f() { const { plus } = require("fp-equal.macro"); return [1, 2].reduce(plus) } console.log(f(), plus)', "3 7"],
  "shorthand.cjs": ['const equ = require("fp-equal.macro"); console.log({ equ }.equ(1, "1"))', "true"],
  "signs.js": [`${INFIX}infix.enable("negative"); console.log(1-negative(2))`, "3"],
  "for-in.js": ['for (let x = "a" within { a: 1 }; x; x = false) console.log(x)', "true"],
  "function-first.js": ["(function () {}) plus console.log(1)", "1"],
  "new-tag.js": [`${INFIX}infix("⊕", () => () => class { x = 1 }); console.log(new (1 ⊕ 2)\`\`().x)`, "1"],
  "named-topic.js": [`${CHAIN}match (const x = two() : equ) { case if (1 ≺ two() ≺ 3) { console.log(x) } }`, "2"],
  "named-topic-comment.js": [`${CHAIN}if (two) match (\n// why\nconst x = 1 ≺ two() ≺ 3 : ===) { case (true) { console.log(x) } }`, "true"],
  "shared-name.js": ["let kept; match ([1, 2]) { case ([const x, _]) if (!(kept = () => x)), case ([_, const x]) { console.log(kept(), x) } }", "1 2"],
  "shared-topic.js": ["let x; function g(v) { x = v; match (x : ===) { case (v && g(0)) {} case (1) { console.log('one') } } } g(1)", "one"],
};

describe("fp-equal eject", () => {
  describe("keeps what a program prints", () => {
    let project;
    before(() => {
      const sources = Object.entries(OUTPUTS).map(([name, [source]]) => [name, source]);
      project = makeProject({ "infix.config.js": CONFIG, ...Object.fromEntries(sources) });
      outputOf(cli(project, "eject", ".", "--write"));
    });
    for (const [name, [, expected]] of Object.entries(OUTPUTS)) {
      it(`in ${name}`, () => assert.equal(outputOf(node(project, name)), `${expected}\n`));
    }
  });

  describe("rewrites only our syntax", () => {
    let project;
    before(() => {
      project = makeProject(
        Object.fromEntries(Object.entries(REWRITES).map(([name, [source]]) => [name, source])),
      );
      outputOf(cli(project, "eject", ".", "--write"));
    });
    for (const [name, [, expected]] of Object.entries(REWRITES)) {
      it(`in ${name}`, () => assert.equal(read(project, name), expected));
    }
  });

  describe("gives each executable fixture the result that it has compiled", () => {
    let project;
    before(() => {
      project = makeProject(programFiles());
      outputOf(cli(project, "eject", ".", "--write"));
    });
    for (const name of programNames) {
      it(name, () => {
        // Node 20 cannot run TypeScript by itself.
        const result = name.endsWith(".ts") ? cli(project, "run", name) : node(project, name);
        assert.equal(outputOf(result), runThroughBabel(name));
      });
    }
  });

  it("gives random expressions the value and order of evaluation that they have compiled", async () => {
    const trees = fc.sample(expressions({ typescript: false }), { seed: 5, numRuns: 400 });
    const declarations = DECLARATIONS.replace(
      INFIX,
      'const { infix } = require("fp-equal.macro");\n',
    );
    const source = `const f = (...operands) => (log.push(operands.length), operands.length + log.length % 3 - 2);
      ${declarations}let x = 1; module.exports = [${trees.map((tree) => `async () => (${print(tree)})`).join(",\n")}];`;
    const ejected = outputOf(cli(makeProject({ "a.cjs": source }), "eject", "a.cjs"));
    const outcomes = async (code) => {
      const log = [];
      for (const run of execute(code, { log, a: 0, b: [1], c: "1" })) {
        log.push(
          await run().then(
            (value) => (typeof value === "function" ? "function" : value),
            (error) => error.name,
          ),
        );
      }
      // Text made from a function shows its source.
      return log.map((value) => (String(value).includes("=>") ? "function" : value));
    };
    assert.deepEqual(await outcomes(ejected), await outcomes(compile(source)));
  });

  it("leaves code that stock tsc passes", () => {
    const project = makeTypedProject(
      {
        ...filesIn("fixtures/check", (name) => name !== "planted.ts"),
        ...filesIn("examples", (name) => name !== "tsconfig.json"),
      },
      "6.0",
      { allowJs: true, target: "es2023" },
      makeProject,
    );
    outputOf(cli(withExamplePackages(project), "eject", ".", "--write"));
    assert.equal(outputOf(node(project, "node_modules/typescript/bin/tsc", "--noEmit")), "");
  });

  it("prints, and changes nothing, without --write", () => {
    const project = makeProject({ "a.js": "a ∈ b;", "b.js": "plain" });
    assert.equal(
      outputOf(cli(project, "eject", ".")),
      `// a.js\nimport { elemNum } from ${RUNTIME};\nelemNum(a, b);\n`,
    );
    assert.equal(read(project, "a.js"), "a ∈ b;");
  });

  it("writes no file if one fails to parse", () => {
    const project = makeProject({ "a.js": "a ∈ b;", "z.js": "a ∈;" });
    const { status, stderr } = cli(project, "eject", ".", "--write");
    assert.deepEqual([status, read(project, "a.js")], [1, "a ∈ b;"]);
    assert.match(stderr, /^z\.js:1:3: `∈` is missing its right operand/);
  });

  it("keeps a file's mode, and leaves no other file behind", () => {
    const project = makeProject({ "a.js": "a ∈ b;" });
    chmodSync(join(project, "a.js"), 0o751);
    outputOf(cli(project, "eject", "a.js", "--write"));
    assert.equal(statSync(join(project, "a.js")).mode & 0o777, 0o751);
    assert.deepEqual(readdirSync(project), ["a.js", "node_modules", "package.json"]);
  });
});
