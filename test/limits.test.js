import assert from "node:assert/strict";
import { Linter } from "eslint";
import eslintPlugin from "fp-equal.macro/eslint";
import { assertRefused, compile, execute, plugin, run } from "./support/babel.js";
import { cli, makeProject, node, outputOf } from "./support/project.js";
import { makeTypedProject } from "./support/typescript.js";

const INFIX = 'import { infix } from "fp-equal.macro";\n';
const numbers = (count) => Array.from({ length: count }, (_, index) => index);
const TOO_DEEP = /nested too deeply to compile\. Move inner parts.*\(\d+:\d+\)/;

describe("long code", () => {
  for (const [assoc, implementation, expected] of [
    ["left", "(a, b) => a - b", -49_995_000],
    ["list", "(...all) => all.length", 10_000],
    ["chain", "(a, b) => a < b", true],
  ]) {
    it(`compiles and runs a ${assoc} run of 10,000 operands`, () => {
      const code = `${INFIX}infix("⊕", ${implementation}, { assoc: "${assoc}" }); export default ${numbers(10_000).join(" ⊕ ")};`;
      assert.equal(run(code).default, expected);
    });
  }

  it("compiles and runs a match of 2,000 arms, constant or not", () => {
    for (const label of [(n) => n, (n) => `+${n}`]) {
      const arms = numbers(2000).map(
        (n) => `case (${label(n)}) { if (x) { found = ${n}; break; } }`,
      );
      const code = `export default (x) => { let found; for (;;) { match (x : ===u) { ${arms.join("\n")} } return "on"; } return found; }`;
      assert.deepEqual([1999, "7.0", 0, -1].map(run(code).default), [1999, 7, "on", "on"]);
    }
  });

  it("ejects a match of 1,000 arms, and refuses one of 1,001", () => {
    const withArms = (count) =>
      `match (999 : equ) { ${numbers(count)
        .map((n) => `case (${n}) { console.log(${n}); }`)
        .join("\n")} }`;
    const project = makeProject({ "a.js": withArms(1000), "b.js": withArms(1001) });
    outputOf(cli(project, "eject", "a.js", "--write"));
    assert.equal(outputOf(node(project, "a.js")), "999\n");
    assert.match(cli(project, "eject", "b.js").stderr, /^b\.js:1:8: .*1001 arms.*Split it/);
  });
});

describe("deep code", () => {
  const declared = `${INFIX}infix("↑", f, { cls: "pow" }); infix("⊕", f, { cls: "add" });\n`;
  const SHAPES = {
    parentheses: (depth) => `${"(a ⊕ ".repeat(depth)}b${")".repeat(depth)}`,
    "right-associative operators": (depth) => numbers(depth).join(" ↑ "),
    "our operators and JavaScript's by turns": (depth) =>
      numbers(depth)
        .map((n) => `${n} ⊕ 1`)
        .join(" + "),
    "match statements": (depth) =>
      `${"match (a : equ) { case (1) { ".repeat(depth)}${"} }".repeat(depth)}`,
    "calls and lists": (depth) => `${"f([a equ ".repeat(depth)}b${"])".repeat(depth)}`,
  };
  for (const [name, make] of Object.entries(SHAPES)) {
    it(`is compiled or clearly refused, at any depth of ${name}`, () => {
      assert.ok(compile(declared + make(50)));
      for (const depth of [100, 150, 199, 250, 399, 600, 20_000]) {
        try {
          compile(declared + make(depth), { compact: true });
          assert.ok(depth < 20_000);
        } catch (error) {
          assert.match(
            error.message.slice(0, 300),
            TOO_DEEP,
            `${depth}: ${error.message.slice(0, 300)}`,
          );
        }
      }
    });
  }

  for (const name of ["parentheses", "match statements", "calls and lists"]) {
    it(`is compiled at over 100 levels of ${name}`, () => {
      assert.ok(compile(declared + SHAPES[name](101)));
    });
  }

  it("is compiled 500 nodes deep, and is refused below that, however far the parser gets", () => {
    const inBlocks = (depth) => `${"{".repeat(depth)}\na equ b${"}".repeat(depth)}`;
    assert.ok(compile(inBlocks(498), { compact: true }));
    assert.throws(() => compile(inBlocks(499)), /nested too deeply.*\(2:0\)/);
  });

  it("is compiled and runs at 400 levels of operators, and is refused at 401", () => {
    const nested = (levels) =>
      `${INFIX}infix("↑", (a, b) => a - b, { cls: "pow" }); export default ${numbers(levels + 1).join(" ↑ ")};`;
    assert.equal(run(nested(400)).default, 200);
    assert.throws(() => compile(nested(401)), TOO_DEEP);
  });

  it("is refused by the command line with no stack trace", () => {
    const project = makeProject({
      "a.js": declared + SHAPES.parentheses(20_000),
      "b.js": declared + numbers(10_000).join(" ⊕\n"),
    });
    for (const command of ["compile", "eject"]) {
      const { stderr } = cli(project, command, command === "eject" ? "." : "a.js");
      assert.match(stderr, /^a\.js:3:\d+: This code is nested too deeply/);
      assert.doesNotMatch(stderr, /^\s+at |RangeError/m);
      assert.ok(stderr.length < 2000, `${stderr.length} characters`);
    }
  });
});

describe("a left run as nested calls", () => {
  const declared = `${INFIX}infix("⊕", (a, b) => a + b, { cls: "add" });\nconsole.log(\n`;
  const sum = (count) => numbers(count).join(" ⊕ ");
  const outcomesOf = (expression) => {
    const code = `${declared}${expression}\n);`;
    const project = makeTypedProject(
      { "a.js": code },
      "6.0",
      { allowJs: true, lib: ["es5"] },
      makeProject,
    );
    const messages = new Linter({ cwd: project }).verify(
      code,
      [eslintPlugin.configs.recommended],
      `${project}/a.js`,
    );
    return {
      project,
      lint: messages.map(({ line, column, message }) => `${line}:${column}: ${message}`).join("\n"),
      check: cli(project, "check").stdout,
      eject: cli(project, "eject", "a.js", "--write").stderr,
    };
  };

  it("is checked, linted and ejected with 400 operands", () => {
    const { project, ...outcomes } = outcomesOf(sum(400));
    assert.deepEqual(outcomes, { lint: "", check: "", eject: "" });
    assert.equal(outputOf(node(project, "a.js")), "79800\n");
  });

  for (const [name, expression, line] of [
    ["401 operands", sum(401), 4],
    ["runs that only together are too deep", `(${sum(300)}) ⊕ ${sum(300)}`, 4],
    ["an operand that is too deep for the stack", `a${".b".repeat(10_000)} ⊕ 1`, 1],
  ]) {
    it(`is refused, with a position, for ${name}`, () => {
      const { lint, check, eject } = outcomesOf(expression);
      for (const output of [lint, check, eject]) {
        assert.match(
          output.slice(0, 200),
          new RegExp(`^(?:a\\.js[:(])?${line}[:,]\\d+.* nested too deeply`),
        );
      }
    });
  }
});

describe("levels placed one beside the other", () => {
  const declarations = (count, field) =>
    numbers(count).map(
      (n) =>
        `infix("op${n}", (a, b) => [a, b], { cls: "add", ${field}: "${n ? `op${n - 1}` : "*"}" });\n`,
    );

  for (const [field, expected] of [
    ["tighterThan", [1, [2, 3]]],
    ["looserThan", [[1, 2], 3]],
  ]) {
    it(`are told apart up to the 20th with ${field}, and refused after it`, () => {
      const lines = declarations(21, field);
      const twenty = INFIX + lines.slice(0, 20).join("");
      assert.deepEqual(run(`${twenty}export default 1 op18 2 op19 3;`).default, expected);
      assertRefused(`${twenty}▶${lines[20]}`, /too many levels are placed one beside the other/);
    });
  }
});

describe("users' text in generated code stays text", () => {
  const KEYS = [
    "__proto__",
    "constructor",
    'a"b',
    "a'b\\",
    "\n\u2028",
    "${x}`",
    "*/ x /*",
    "a b",
    "default",
    "v0",
    "checkAt",
    "é",
  ];

  it("as a Shape's key", () => {
    for (const key of KEYS) {
      const literal = key === "__proto__" ? '["__proto__"]' : JSON.stringify(key);
      const { test } = run(
        `import { Shape } from "fp-equal.macro"; const C = Shape({ ${literal}: Number }); export const test = (x) => x is C;`,
      );
      assert.deepEqual(
        [test({ [key]: 1 }), test({ [key]: "1" }), test({})],
        [true, false, false],
        key,
      );
    }
  });

  it("as a label or a member of a list", () => {
    const many = [...KEYS, ...numbers(30).map(String)].map((key) => JSON.stringify(key));
    const arms = many.map((label, index) => `case (${label}) { return ${index}; }`).join(" ");
    const { index, has } = run(
      `export const has = (x) => x elem [${many}], index = (x) => { match (x : equ) { ${arms} } };`,
    );
    assert.deepEqual([KEYS.map(index), KEYS.every(has)], [numbers(KEYS.length), true]);
    assert.deepEqual([index("toString"), has("toString")], [undefined, false]);
  });

  it("as an operator's name", () => {
    for (const name of [
      "__proto__",
      "constructor",
      "toString",
      "eval",
      "arguments",
      "undefined",
      "$",
      "\\\\",
      "*\\*",
      "€",
    ]) {
      const code = `${INFIX}infix(${JSON.stringify(name)}, (a, b) => a - b); export default 3 ${name} 1;`;
      assert.equal(run(code).default, 2, name);
    }
    assert.throws(() => compile("a constructor b"), /Missing semicolon/);
  });

  it("as a module's path or an export's name", () => {
    const [file, name] = ['it\'s "a" $1 `b` é.cjs', 'x"; throw 1; "*/'];
    const files = {
      "infix.config.js": `export default ({ registerInfix }) => registerInfix("op", { cls: "add", call: ${JSON.stringify({ from: `./${file}`, name })} });`,
      [file]: `/** @param {number} a @param {number} b */\nexports[${JSON.stringify(name)}] = (a, b) => a - b;`,
      "a.cjs": "console.log(3 op 1);",
    };
    const project = makeTypedProject(files, "6.0", { checkJs: true, strict: false }, makeProject);
    const compiled = compile(files["a.cjs"], { filename: `${project}/a.cjs`, plugins: [plugin] });
    const logged = [];
    execute(compiled, {
      require: (path) => path === `./${file}` && { [name]: (a, b) => a - b },
      console: { log: (n) => logged.push(n) },
    });
    assert.deepEqual(logged, [2]);
    assert.equal(outputOf(cli(project, "check")), "");
    outputOf(cli(project, "eject", "a.cjs", "--write"));
    assert.equal(outputOf(node(project, "a.cjs")), "2\n");
  });
});
