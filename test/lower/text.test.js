import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import { lower } from "fp-equal.macro/compile";
import { assertSameAsText, compile, execute, parse, ROOT } from "../support/babel.js";
import { DECLARATIONS, expressions, print } from "../support/expressions.js";
import { PROGRAMS, programNames } from "../support/programs.js";
import { makeFolder } from "../support/project.js";

// `run` holds every program of the other tests to the same text, too.

const lowered = (code, filename = "a.cjs", config = false) => lower(code, { filename, config });

/** Numbers each `at()` with its line, and checks that lowering leaves it there. */
function assertKeepsLines(marked, options = {}) {
  const number = (text) =>
    text
      .split("\n")
      .map((line, index) => line.replace(/\bat\(\d*\)/g, `at(${index})`))
      .join("\n");
  const code = number(marked);
  const output = lowered(code, options.filename, options.config).code;
  assert.equal(number(output), output);
  assertSameAsText(code, options);
}

describe("lower", () => {
  it("gives nothing for a file that needs no change, or that only its host can judge", () => {
    for (const code of ["const is = elem(a); // a is b", "let x = ;", "", '"fp-equal.macro"'])
      assert.equal(lowered(code), undefined);
  });

  it("changes only our syntax, and leaves TypeScript and JSX", () => {
    const code =
      "enum  E { A }\r\nexport const v = <T,>(x: T) =>  <p a={x eqv (E.A as number)}   />; // end";
    assert.equal(
      lowered(code, "a.tsx").code,
      'import { eqv as _eqv } from "fp-equal.macro/runtime"; enum  E { A }\r\nexport const v = <T,>(x: T) =>  <p a={_eqv(x, E.A as number)}   />; // end',
    );
  });

  it("makes no type arguments of two comparisons", () => {
    for (const code of [
      "(a < b) eqv (c > (d + 1) * 2);",
      "a < b | e eqv c > `d`;",
      "(a << b) equ (c >> (d + 1));",
      "x is { low: (a < b), high: (c >\n d) };",
      "f(match (x : is) { case (1) => a, default => a < b }, c > (d + 1) * 2);",
      "f(a < b, c > match (x : is) { case (1) => 1, default => 2 });",
      "[a < b, c > /**/ match (x : is) { case (1) => 1, default => 2 } * 2];",
      "a < b | c > match (x : is) { case (1) => 1, default => 2 };",
    ]) {
      const tree = parse(lowered(code, "a.ts").code, { filename: "a.ts", syntax: ["typescript"] });
      assert.doesNotMatch(JSON.stringify(tree), /TSTypeParameterInstantiation/, code);
    }
  });

  it("lists the config and what it loads", () => {
    const folder = makeFolder({
      "infix.config.js": 'export { default } from "./ops.js";',
      "ops.js": "export default () => {};",
    });
    assert.deepEqual(lower("a equ b", { filename: join(folder, "src/a.js") }).dependencies, [
      join(folder, "infix.config.js"),
      join(folder, "ops.js"),
    ]);
  });

  it("throws with the file, line and column, and says how it is called", () => {
    assert.throws(
      () => lowered("let a;\na equ a equ a"),
      /^Error: a\.cjs:2:9: `equ` is not associative/,
    );
    assert.throws(() => lower("a equ b"), /lower\(code, \{ filename/);
  });

  it("keeps the shebang, the directives and the header above its import", () => {
    const code =
      '#!/bin/node\n"use client"\n/** @jsxImportSource preact */\n/** About f. */\nexport const f = a.b equ 1;';
    assert.match(
      lowered(code, "a.js").code,
      /^#!.*\n"use client"\n\/\*\* @jsx.*\nimport .*; let _value; \/\*\* About f. \*\/\nexport/,
    );
  });

  it("maps each token to itself, and a call to its operator", () => {
    const { code, map } = lowered(
      "\uFEFFexport const found =\n  needle.x   not eqv\n    haystack + 1;",
      "a.js",
    );
    const origin = (text) => {
      const line = code.split("\n").findLastIndex((candidate) => candidate.includes(text));
      const column = code.split("\n")[line].indexOf(text);
      const found = originalPositionFor(new TraceMap(map), { line: line + 1, column });
      return `${found.line}:${found.column}`;
    };
    assert.deepEqual(["found", "needle", "x,", "_eqv(", "haystack", "1)"].map(origin), [
      "1:13",
      "2:2",
      "2:9",
      "2:13",
      "3:4",
      "3:15",
    ]);
  });

  for (const name of programNames) {
    it(`writes the program that Babel does, for ${name}`, () => {
      const filename = join(PROGRAMS, name);
      assertSameAsText(readFileSync(filename, "utf8"), {
        filename,
        config: join(PROGRAMS, "infix.config.js"),
      });
    });
  }
});

describe("lowered text keeps every line", () => {
  it("in random expressions, broken at random", () => {
    const cases = fc.sample(
      fc.tuple(expressions({ typescript: true }), fc.infiniteStream(fc.nat(5))),
      { seed: 11, numRuns: 300 },
    );
    const GAPS = ["\n", " // note\n", " /* a\nb */ "];
    const statements = cases.map(([tree, choices]) =>
      print(tree).replace(/\b[abc]\b/g, () => `${GAPS[choices.next().value] ?? ""}at()`),
    );
    assertKeepsLines(DECLARATIONS + statements.map((text) => `async () => (${text});`).join("\n"), {
      filename: join(ROOT, "test/input.ts"),
    });
  });

  it("in specialised code, imports and match", () => {
    assertKeepsLines(
      `import equ, {
        Shape, // why
        infix,
      } from "fp-equal.macro"
      infix.disable(
        "∈")
      at() is
        String as boolean
      at()
      at() elem [
        "a", // one
        at(),
      ]
      const f = (x) =>
        x.y equ
          "z" && at()
      at() is Shape({
        a: String,
      }), at()
      match (
        const v = at() : equ
      ) {
        case ("a"),
        case ("b") { at() }
        case ("c") {
          at()
        }
        case ("d") { at() }
        case (at()) { at() }
        default
        { at() }
      }
      equ(
        at(),
        1)
      at()`,
      { filename: join(ROOT, "test/input.ts") },
    );
  });

  it("where a newOp repeats an operand or changes it", () => {
    const config = ({ registerInfix }) => {
      registerInfix("twice", {
        cls: "add",
        newOp: ({ lhs, rhs, t }) => t.arrayExpression([lhs, lhs, rhs]),
      });
      registerInfix("into", {
        cls: "add",
        newOp: ({ lhs, rhs }) => (rhs.arguments.push(lhs), rhs),
      });
    };
    const code = `module.exports = [((x) => { // why
      if (x.c?.a.b) return 0
      return \`a
\\
b\` + (x.length equ 1 ? 1 : 0)
    })("") twice 1,
    1 into Array.of([2].map((n) => n.x equ null)[0],
      3)];
    module.exports.push(at(8))`;
    const output = lowered(code, "a.cjs", config).code;
    assert.deepEqual(execute(output, { at: (n) => n }).slice(1), [[true, 3, 1], 8]);
    assert.match(output.split("\n")[8], /at\(8\)/);
    assert.deepEqual(execute(output, { at: String })[0], ["a\nb0", "a\nb0", 1]);
  });

  it("where a repeated operand has JSX, whose white space counts", () => {
    const config = ({ registerInfix }) =>
      registerInfix("twice", { cls: "add", newOp: ({ lhs, t }) => t.arrayExpression([lhs, lhs]) });
    const element = `<p title="a\\n &amp;
        b" id="c"> one &lt;
      two {1}  <b>
      </b> <>x<i />y
      </>{2}z {[
        3]}
    </p>`;
    const { code } = lowered(`module.exports = ${element} twice 0;\nat(7)`, "a.jsx", config);
    assert.equal(code.split("\n")[7], "at(7)");
    const valueOf = (text) =>
      execute(
        compile(text, {
          plugins: [
            ["@babel/plugin-transform-react-jsx", { pragma: "Array.of", pragmaFrag: "null" }],
          ],
        }),
        { at() {} },
      );
    const expected = valueOf(`module.exports = ${element}`);
    assert.deepEqual(valueOf(code), [expected, expected]);
  });

  it("where a repeated operand has loops, or statements that start like a block", () => {
    const config = ({ registerInfix }) =>
      registerInfix("twice", {
        cls: "add",
        newOp: ({ lhs, t }) => t.arrayExpression([lhs, lhs]),
      });
    const code = `module.exports = (() => {
      let seen = [], last, source = { last: 3 };
      for (let i = 0; i < 1; i++) seen.push(i)
      for (const { length } of ["a"]) seen.push(length)
      for (var key in source) seen.push(key)
      for (let has = ("last" in source); has; has = false) seen.push(has)
      for ((key in source); ; ) break
      ;({ last } =
        source);
      (function () {
      });
      return [...seen, last]
    })() twice 0;`;
    const expected = [0, 1, "last", true, 3];
    assert.deepEqual(execute(lowered(code, "a.cjs", config).code), [expected, expected]);
  });

  it("reads the decorators and declarations that TypeScript does", () => {
    for (const declaration of [
      "export @d class A { constructor(@d a) {} }",
      "export default @d class { m(@d() a) {} }",
      "// export @ home\nclass A { constructor(@d a) {} }",
      "@d().e export class A {}",
      "export class A { @d [key]() {} }",
      'declare module "*" with { type: "text" } { const text: string; }',
      'declare module "*" with {\n  type: "text"\n};',
    ]) {
      for (const use of ["equ(a, b)", "a equ b"]) {
        const code = `import equ from "fp-equal.macro";\n${declaration}\nexport const same = ${use};`;
        const output = lowered(code, "a.ts").code;
        assert.ok(output.includes(`\n${declaration}\n`), output);
        assert.match(output, /fp-equal\.macro\/runtime/);
      }
    }
  });
});
