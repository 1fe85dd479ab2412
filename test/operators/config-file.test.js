import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { babel, compile, plugin } from "../support/babel.js";
import { cli, makeFolder, makeProject, node, outputOf, writeFiles } from "../support/project.js";

const answering = (answer) =>
  `registerInfix("op", { cls: "add", newOp: ({ t }) => t.numericLiteral(${answer}) })`;
const configWith = (body) => `export default function ({ registerInfix }) {\n${body}\n}`;
const TYPED = `import type { InfixConfig } from "fp-equal.macro/plugin";
  export default (({ registerInfix }) => { ${answering(1)} }) satisfies InfixConfig;`;
const build = (folder, options, code = "a op b") =>
  compile(code, {
    cwd: folder,
    filename: join(folder, "src/input.js"),
    plugins: [[plugin, { ...options }]],
  });

describe("the config file", () => {
  for (const [name, text] of Object.entries({
    "infix.config.js": configWith(answering(1)),
    "infix.config.mjs": `const __dirname = import.meta.dirname;\n${configWith(answering("__dirname ? 1 : 0"))}`,
    "infix.config.cjs": `module.exports = ({ registerInfix }) => ${answering(1)}`,
    "infix.config.ts": TYPED,
    "infix.config.mts": TYPED,
    "infix.config.cts": `import os = require("node:os");
      export = ({ registerInfix }: any) => ${answering("os.EOL ? 1 : 0")}`,
  })) {
    it(`may be ${name}`, () => assert.equal(build(makeFolder({ [name]: text })), "1;"));
  }

  it("is the JavaScript one beside its TypeScript source", () => {
    const files = { "infix.config.js": configWith(answering(2)), "infix.config.ts": TYPED };
    assert.equal(build(makeFolder(files)), "2;");
  });

  it("may import TypeScript by any of its names", () => {
    const folder = makeFolder({
      "infix.config.ts": `import { a, Unused } from "./a.js";
        import { B } from "./b";
        import c from "./c";
        import d from "./d.mjs";
        import e from "installed";
        ${configWith(answering("a + B.value + c + d + e"))}`,
      "a.ts": "export const a: number = 1; export interface Unused {}",
      "b.ts": "export namespace B { export const value = 20; }",
      "b.json": {},
      "c/index.ts": "const enum C { value = 300 } export default C.value;",
      "d.mts": "class D { constructor(public d: number) {} } export default new D(4000).d;",
      "node_modules/installed/package.json": { exports: "./e.ts" },
      "node_modules/installed/e.ts": "export default 50000 as number;",
    });
    assert.equal(build(folder), "54321;");
  });

  it("is checked and obeyed by `check` and `run`, in TypeScript", () => {
    const project = makeProject(
      {
        "tsconfig.json": {
          compilerOptions: { module: "nodenext", strict: true, skipLibCheck: true },
        },
        "infix.config.ts": TYPED,
        "a.ts": "const answer: number = 5 op 6;\nconsole.log(answer);",
      },
      ["typescript"],
    );
    outputOf(cli(project, "check"));
    assert.equal(outputOf(cli(project, "run", "a.ts")), "1\n");
    writeFiles(project, {
      "infix.config.ts": TYPED.replace("numericLiteral(1)", 'stringLiteral("")'),
    });
    assert.match(
      cli(project, "check").stdout,
      /a\.ts.*'string' is not assignable to type 'number'/,
    );
  });

  it("may be named, or turned off", () => {
    const folder = makeFolder({
      "infix.config.js": configWith(answering(1)),
      "other/ops.js": configWith(answering(2)),
    });
    assert.equal(build(folder, { config: "other/ops.js" }), "2;");
    assert.throws(() => build(folder, { config: false }), /Missing semicolon/);
    assert.throws(() => build(folder, { config: "gone.js" }), /gone\.js does not exist/);
  });

  it("is the nearest one above the file", () => {
    assert.equal(
      build(
        makeFolder({
          "infix.config.js": configWith(answering(1)),
          "src/infix.config.js": configWith(answering(2)),
        }),
      ),
      "2;",
    );
  });

  it("may call an installed package, even one that only `import` can load", () => {
    const folder = makeFolder({
      "infix.config.js": 'import ops from "ops"; export default (registrar) => ops(registrar);',
      "node_modules/ops/package.json": { type: "module", exports: { import: "./main.js" } },
      "node_modules/ops/main.js": configWith(answering(3)),
    });
    assert.equal(build(folder), "3;");
  });

  it("takes effect on the next build, with Babel's cache on", () => {
    const folder = makeProject({
      "babel.config.cjs":
        'module.exports = (api) => (api.cache.forever(), { plugins: ["fp-equal.macro/plugin"] });',
      "answer.js": "export default 2;",
    });
    const next = () => babel.transformSync("a op b", { cwd: folder, filename: "input.js" });
    assert.throws(next, /Missing semicolon/);
    writeFiles(folder, { "infix.config.js": configWith(answering(1)) });
    assert.equal(next().code, "1;");
    writeFiles(folder, {
      "infix.config.js": `import answer from "./answer.js";\n${configWith(answering("answer"))}`,
    });
    assert.equal(next().code, "2;");
    writeFiles(folder, { "answer.js": "export default 3;" });
    assert.equal(next().code, "3;");
    assert.deepEqual([...next().externalDependencies].filter(existsSync), [
      join(folder, "infix.config.js"),
      join(folder, "answer.js"),
    ]);
  });

  for (const [fault, files, message] of [
    [
      "a syntax error",
      { "infix.config.js": "export default (" },
      /infix\.config\.js could not be loaded: .*Unexpected token \(1:16\)/,
    ],
    [
      "a missing import",
      { "infix.config.js": 'import "./gone.js"' },
      /infix\.config\.js could not be loaded: Cannot find module '\.\/gone\.js'/,
    ],
    [
      "no function",
      { "infix.config.js": "export default {}" },
      /infix\.config\.js must export a function/,
    ],
    [
      "a throw",
      { "infix.config.js": configWith("missing()") },
      /infix\.config\.js threw: missing is not defined/,
    ],
    [
      "an async function",
      { "infix.config.js": "export default async () => {}" },
      /infix\.config\.js: .*must not be async/,
    ],
    [
      "a top-level await",
      { "infix.config.js": "await 1; export default () => {}" },
      /cannot use await/,
    ],
    [
      "another encoding",
      { "infix.config.js": Buffer.from("\uFEFFexport default () => {}", "utf16le") },
      /infix\.config\.js: This file is UTF-16/,
    ],
    [
      "a syntax error in TypeScript",
      { "infix.config.ts": "\nlet a: = 1;" },
      /infix\.config\.ts could not be loaded: .*Unexpected token \(2:7\)/,
    ],
    ["a typed rival", { "infix.config.ts": "", "infix.config.mts": "" }, /Keep only one of/],
    ["a rival", { "infix.config.js": "", "infix.config.cjs": "" }, /Keep only one of/],
    [
      "a name registered twice",
      { "infix.config.js": configWith(`${answering(1)};\n\n${answering(2)}`) },
      /infix\.config\.js:4: cannot register "op": it is already registered, at .*infix\.config\.js:2;/,
    ],
  ]) {
    it(`is named when it has ${fault}`, () => {
      const folder = makeFolder({ ...files, "a.js": "a op b" });
      assert.throws(() => build(folder), message);
      for (const command of ["compile", "run"]) {
        const { stderr } = cli(folder, command, "a.js");
        assert.match(stderr, message);
        assert.doesNotMatch(stderr, /^\s+at /m);
      }
    });
  }
});

describe("a call module", () => {
  it("resolves from any depth, in both formats, with no absolute path in the output", () => {
    const sources = [
      "a.mjs",
      "a.cjs",
      "lib/b.mjs",
      "lib/b.cjs",
      "src/x/y z/c.mjs",
      "src/x/y z/c.cjs",
    ];
    const folder = makeProject({
      "infix.config.js": configWith(`
        registerInfix("<=>", { cls: "ordering", call: { from: "./lib/ops.cjs", name: "compare" } });
        registerInfix("via", { cls: "add", call: { from: new URL("./lib/via.cjs", import.meta.url), name: "default" } });
        registerInfix("joined", { cls: "add", call: { from: "node:path", name: "join" } });`),
      "lib/ops.cjs": "exports.compare = function (a, b) { 'use strict'; return this ?? a - b; };",
      "lib/via.cjs": "module.exports = (value, step) => step(value);",
      ...Object.fromEntries(
        sources.map((name) => [name, "console.log(3 <=> 1, -1 via Math.abs, 'a' joined '.');"]),
      ),
    });
    for (const name of sources) {
      const filename = join(folder, name);
      const code = compile(readFileSync(filename, "utf8"), {
        cwd: folder,
        filename,
        plugins: [plugin],
      });
      assert.ok(!code.includes(folder), code);
      writeFiles(folder, { [name]: code });
      assert.equal(outputOf(node(folder, name)), "2 1 a\n");
    }
  });

  for (const [name, text] of [
    ["ops.cjs", "module.exports = { minus: (a, b) => a - b }; console.log(3 <=> 1);"],
    ["ops.mjs", "export const minus = (a, b) => a - b; console.log(3 <=> 1);"],
  ]) {
    it(`may use its own operator, as ${name}`, () => {
      const config = configWith(
        `registerInfix("<=>", { cls: "ordering", call: { from: "./${name}", name: "minus" } })`,
      );
      assert.equal(
        outputOf(cli(makeProject({ "infix.config.js": config, [name]: text }), "run", name)),
        "2\n",
      );
    });
  }
});
