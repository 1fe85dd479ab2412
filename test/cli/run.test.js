import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { testLaunchingOn } from "../support/launching.js";
import { cli, makeFolder, makeProject, outputOf } from "../support/project.js";

const JSX = "/** @jsx h */\nconst h = (_, props) => props.ok;\n";

describe("fp-equal run", () => {
  testLaunchingOn(() => process.execPath);

  // No package.json, no Babel config and no node_modules.
  const bare = makeFolder({
    "a.js": 'console.log(1 elem ["1"], typeof require);',
    "a.mjs": 'console.log(await 1 elem ["1"], typeof require);',
    "a.cjs": 'const { Num } = require("fp-equal.macro"); console.log(1 is Num, typeof require);',
    "a.jsx": `${JSX}console.log(<a ok={1 ∈ [1]} />, typeof require);`,
    "a.ts":
      'import { Num } from "fp-equal.macro"; enum E { A } console.log((E.A as number) is Num, typeof module);',
    "a.tsx": `${JSX}const n: number = 1; console.log(<a ok={n ===u "1.0"} />, typeof require);`,
  });
  for (const [name, kind] of Object.entries({
    js: "function",
    mjs: "undefined",
    cjs: "function",
    jsx: "function",
    ts: "undefined",
    tsx: "function",
  })) {
    it(`runs .${name}`, () =>
      assert.equal(outputOf(cli(bare, "run", `a.${name}`)), `true ${kind}\n`));
  }

  it("compiles what the file imports, passes arguments on, and gives its exit status", () => {
    const project = makeProject({
      "babel.config.js": "throw new Error('not to be read')",
      "main.ts": `import { a } from "./a.js"; import { b } from "./b"; import c from "./c.cjs";
        console.log(a, b, c, process.argv.slice(2)); process.exitCode = 3;`,
      "a.ts": "export const a: boolean = 1 equ '1';",
      "b/index.js": "export const b = 1 ∈ [1];",
      "c.cjs": "module.exports = 1 is Number && require('./a.js').a;",
    });
    const { stdout, stderr, status } = cli(project, "run", "main.ts", "--help", "x");
    assert.deepEqual([stdout, stderr, status], ["true true true [ '--help', 'x' ]\n", "", 3]);
  });

  it("runs decorators of both kinds, as tsconfig asks", () => {
    const code =
      "const d = (...args: unknown[]) => console.log(args.length ∈ [2]); class A { @d m() {} declare x: 1 }";
    const tsconfig = { compilerOptions: { experimentalDecorators: true } };
    assert.equal(outputOf(cli(makeProject({ "a.ts": code }), "run", "a.ts")), "true\n");
    assert.equal(
      outputOf(cli(makeProject({ "a.ts": code, "tsconfig.json": tsconfig }), "run", "a.ts")),
      "false\n",
    );
  });

  for (const name of ["bad.mjs", "bad.cjs"]) {
    it(`shows a fault in ${name} with a code frame and no stack trace`, () => {
      const entry = name.endsWith("mjs") ? `import "./${name}"` : `require("./${name}")`;
      const project = makeProject({ [`main-${name}`]: entry, [name]: "let a;\na equ a equ a;" });
      const { stderr, status } = cli(project, "run", `main-${name}`);
      assert.equal(status, 1);
      assert.ok(stderr.startsWith(`${name}:2:9: \`equ\` is not associative`), stderr);
      assert.match(stderr, /> 2 \| a equ a equ a;\n +\| {9}\^\n$/);
    });
  }

  it("runs a TypeScript script with old octals", () => {
    const folder = makeFolder({
      "a.ts": 'const mode: number = 0755; console.log(mode, 089, 09e9, "010");',
    });
    assert.equal(outputOf(cli(folder, "run", "a.ts")), "493 89 9000000000 010\n");
  });

  it("runs using declarations", () => {
    const code = "{ using r = { [Symbol.dispose]() { console.log(1 ∈ [1]) } }; }";
    assert.equal(outputOf(cli(makeProject({ "a.ts": code }), "run", "a.ts")), "true\n");
  });

  it("points a runtime error at the operator", () => {
    const project = makeProject({
      "a.ts": 'type T = 1;\n\nconst found =   1 elem ("abc" as any);',
    });
    assert.match(cli(project, "run", "a.ts").stderr, /a\.ts:3:19\)/);
  });
});

describe("fp-equal", () => {
  const folder = makeFolder({ "notes.txt": "" });

  it("has --help and --version", () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url)));
    assert.equal(outputOf(cli(folder, "--version")), `${version}\n`);
    assert.match(outputOf(cli(folder, "--help")), /run FILE[^]*compile PATH/);
  });

  for (const [args, message] of [
    [[], /^Usage/],
    [["build"], /no command "build"/],
    [["run"], /Name the file/],
    [["run", "gone.js"], /gone\.js is not a file/],
    [["run", "notes.txt"], /notes\.txt is not a source file/],
    [["compile", "gone.js"], /gone\.js does not exist/],
    [["compile", "--outdir", "x"], /Unknown option '--outdir'/],
  ]) {
    it(`refuses \`${args.join(" ")}\` with no stack trace`, () => {
      const { stderr, status } = cli(folder, ...args);
      assert.equal(status, 1);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /^\s+at /m);
    });
  }
});
