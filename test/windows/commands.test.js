import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setUpFor } from "../support/manual.js";
import { outputOf, writeFiles } from "../support/project.js";
import {
  cli,
  commandOf,
  install,
  node,
  onWindows,
  OTHER_DRIVE,
  windowsProject,
} from "./machine.js";

const configWith = (from) => `import type { InfixConfig } from "fp-equal.macro/plugin";

const config: InfixConfig = ({ registerInfix }) => {
  registerInfix("by", { cls: "mul", call: { from: ${JSON.stringify(from)}, name: "times" } });
};
export default config;
`;
const TIMES = "export const times = (a: number, b: number) => a * b;\n";
const PROGRAM = {
  "infix.config.ts": configWith("./src/times.ts"),
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      module: "nodenext",
      noEmit: true,
      allowImportingTsExtensions: true,
      skipLibCheck: true,
      types: [],
    },
    include: ["src"],
  },
  "src/times.ts": TIMES,
  "src/größe/vector.ts": `const dot = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1];
export infix("⋅", dot, { cls: "mul" });
`,
  "src/main.ts": `import infix { ⋅ } from "./größe/vector.ts";
import infix { |>, ..= } from "fp-equal.macro/std";

const nameOf = (size: "s" | "l") =>
  match (size) {
    case ("s") => "small",
    case ("l") => "large",
  };
const range = [...(1 ..= 3)] |> String;
export const result = [[1, 2] ⋅ [3, 4], 2 by 3, range, nameOf("l"), "a" elem ["a"]].join(" ");
console.log(result);
`,
};
const RESULT = "11 6 1,2,3 large true";

const read = (project, name) => readFileSync(join(project, name), "utf8");
const tool = (project, name, ...args) => node(project, commandOf(name), ...args);
const projectWith = (files) => windowsProject({ ...PROGRAM, ...files });
const assertRuns = (run) => assert.equal(outputOf(run), `${RESULT}\n`);

describe("on Windows", () => {
  before(install);

  it("is a Windows Node, in a folder with a space and an umlaut", () => {
    const script = "process.platform + process.cwd()";
    assert.match(outputOf(node(projectWith(), "-p", script)), /^win32[A-Z]:\\.*Büro tools\\/);
  });

  it("runs a program, and hands on its arguments and its status", () => {
    const project = projectWith({
      "exit.cts": 'console.log(process.argv[2]);\nprocess.exitCode = "a" equ "a" ? 3 : 0;\n',
    });
    assertRuns(cli(project, "run", "src\\main.ts"));
    assertRuns(node(project, "--import", "fp-equal.macro/register", "src/main.ts"));
    const { status, stdout } = cli(project, "run", onWindows(join(project, "exit.cts")), 'a "b"');
    assert.deepEqual([status, stdout], [3, 'a "b"\n']);
  });

  it("compiles a folder, twice, and places an error", () => {
    const project = projectWith({ "bad.ts": "\nconst x = 1 equ;\n" });
    for (let time = 0; time < 2; time++)
      outputOf(cli(project, "compile", "src", "--out-dir", "out\\js"));
    assertRuns(node(project, "out/js/main.js"));
    assert.match(cli(project, "compile", "bad.ts").stderr, /^bad\.ts:2:\d+: /);
    assert.match(cli(project, "compile", "out", "--out-dir", "OUT").stderr, /would overwrite/);
  });

  it("checks types", () => {
    const project = projectWith({ "src/bad.ts": '\nexport const n: number = "a" equ "b";\n' });
    const { status, stdout } = cli(project, "check", "--pretty", "false");
    assert.notEqual(status, 0);
    assert.match(stdout, /^src\/bad\.ts\(2,14\): error TS2322: [^\n]*\n$/);
  });

  it("ejects by wildcards, with the types, and keeps the line ends", () => {
    const project = projectWith();
    const ejected = cli(project, "eject", "src\\*.ts", "src/*/*.ts", "--write", "--trust-types");
    assert.equal(outputOf(ejected), "Rewrote src\\main.ts\nRewrote src\\größe\\vector.ts\n");
    assert.doesNotMatch(read(project, "src/main.ts"), /(?<!\r)\n|import infix| elem \[/);
    assertRuns(cli(project, "run", "src/main.ts"));
  });

  it("says what it ejected while a file was open, and finishes later", () => {
    const project = projectWith({
      "hold.cjs": `require("fs").openSync("src/main.ts", "r");
        const args = process.argv.slice(2);
        process.exitCode = require("child_process").spawnSync(process.execPath, args, { stdio: "inherit" }).status;`,
    });
    const before = read(project, "src/main.ts");
    const command = [commandOf("fp-equal.macro", "fp-equal"), "eject", "src", "--write"];
    const { status, stderr } = node(project, "hold.cjs", ...command);
    assert.equal(status, 1);
    assert.match(
      stderr,
      /^Could not write src\\main\.ts .*\n.* no others:\n {2}src\\größe\\vector\.ts\nCheck /,
    );
    assert.equal(read(project, "src/main.ts"), before);
    assert.deepEqual(readdirSync(join(project, "src")).sort(), ["größe", "main.ts", "times.ts"]);
    assert.equal(outputOf(node(project, ...command)), "Rewrote src\\main.ts\n");
    assertRuns(cli(project, "run", "src/main.ts"));
  });

  it("sets up a Vite project, which then builds and passes its test", () => {
    const project = projectWith({
      "package.json": { type: "module", devDependencies: { vite: "*", vitest: "*" } },
      "vite.config.js": 'export default {\n  build: { ssr: "src/main.ts" },\n};\n',
      "main.test.ts": `import { expect, test } from "vitest";
        import { result } from "./src/main.ts";
        test("result", () => expect(result equ "${RESULT}").toBe(true));`,
    });
    assert.match(outputOf(cli(project, "init")), /^vite\.config\.js: /m);
    assert.doesNotMatch(read(project, "vite.config.js"), /(?<!\r)\n/);
    outputOf(tool(project, "vite", "build"));
    assertRuns(node(project, "dist/main.js"));
    assert.match(outputOf(tool(project, "vitest", "run")), /1 passed/);
  });

  it("builds with Babel", () => {
    const project = projectWith({
      "babel.config.json": {
        plugins: ["fp-equal.macro/plugin"],
        presets: [["@babel/preset-typescript", { rewriteImportExtensions: true }]],
      },
    });
    outputOf(node(project, commandOf("@babel/cli", "babel"), "src", "-d", "out", "-x", ".ts"));
    assertRuns(node(project, "out/main.js"));
  });

  it("bundles with esbuild, and tests with Jest", () => {
    const project = projectWith({
      ...setUpFor("esbuild"),
      ...setUpFor("Jest"),
      "src/main.js": 'import "./main.ts";\n',
      "main.test.ts": `import { result } from "./src/main.ts";
        test("result", () => expect(result equ "${RESULT}").toBe(true));`,
    });
    outputOf(node(project, "build.js"));
    assertRuns(node(project, "dist/main.js"));
    outputOf(tool(project, "jest"));
  });

  it("lints and formats", () => {
    const project = projectWith({
      ...setUpFor("ESLint"),
      ...setUpFor("Prettier"),
      "a.js":
        'import infix { mod } from "fp-equal.macro/std";\nexport const a = 5   mod missing;\n',
    });
    assert.match(tool(project, "eslint", "a.js").stdout, /2:26 .*no-undef\n\n.* 1 problem/);
    outputOf(tool(project, "prettier", "--write", "--end-of-line", "auto", "a.js", "src"));
    assert.match(read(project, "a.js"), /= 5 mod missing;\r\n$/);
    assertRuns(cli(project, "run", "src/main.ts"));
  });

  it("reaches a `call.from` and an out-dir on another drive", function () {
    if (!OTHER_DRIVE) this.skip();
    const far = windowsProject({ "times.js": TIMES.replaceAll(": number", "") }, OTHER_DRIVE);
    writeFiles(far, { "times.d.ts": "export function times(a: number, b: number): number;" });
    const project = projectWith({
      "infix.config.ts": configWith(onWindows(join(far, "times.js"))),
      "required.cts": "console.log(2 by 4);\n",
      "alone.mjs": 'import { n } from "./n.mjs";\nconsole.log(n);\n',
      "n.mjs": "export const n = 9;\n",
      "vite.config.js": `import infix from "fp-equal.macro/vite";
        export default { plugins: [infix()], build: { ssr: "src/main.ts" } };`,
    });
    assertRuns(cli(project, "run", "src/main.ts"));
    assert.equal(outputOf(cli(project, "run", "required.cts")), "8\n");
    outputOf(cli(project, "check"));
    outputOf(cli(project, "compile", "src", "required.cts", "--out-dir", "out"));
    assertRuns(node(project, "out/main.js"));
    assert.equal(outputOf(node(project, "out/required.cjs")), "8\n");
    outputOf(tool(project, "vite", "build"));
    assertRuns(node(project, "dist/main.js"));
    outputOf(cli(project, "compile", "alone.mjs", "--out-dir", onWindows(far)));
    assert.equal(outputOf(node(far, "alone.mjs")), "9\n");
  });
});
