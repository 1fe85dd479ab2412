import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { on } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { tool } from "../support/environments.js";
import { cli as linkedCli, makeProject, node, outputOf, writeFiles } from "../support/project.js";
import {
  COMPILER_OPTIONS,
  filesIn,
  makeTypedProject,
  plantedIn,
  reportedIn,
  VERSIONS,
  withExamplePackages,
} from "../support/typescript.js";

const cli = (project, ...args) => tool(project, "fp-equal", ...args);
const fixtures = filesIn("fixtures/check");
const EXPORTING = { "src/a.ts": "export const found = (x: unknown) => x is String ? x : 1 ∈ [1];" };
const DECLARED = "export declare const found: (x: unknown) => string | boolean;\n";
const SOLUTION = {
  "tsconfig.json": { files: [], references: [{ path: "app" }] },
  "lib/tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, composite: true, outDir: "out" } },
  "lib/a.ts": EXPORTING["src/a.ts"],
  "app/tsconfig.json": { compilerOptions: COMPILER_OPTIONS, references: [{ path: "../lib" }] },
  "app/b.ts": 'import { found } from "../lib/a.js";\nexport const n: number = found(1 equ 1);',
};

for (const version of Object.keys(VERSIONS)) {
  describe(`fp-equal check on TypeScript ${version}`, () => {
    it("passes the examples", () =>
      assert.equal(
        outputOf(cli(withExamplePackages(makeTypedProject(filesIn("examples"), version)), "check")),
        "",
      ));

    it("finds exactly the planted errors, and writes nothing", () => {
      const project = makeTypedProject(fixtures, version);
      const before = readdirSync(project);
      const { stdout } = cli(project, "check");
      assert.deepEqual(reportedIn(stdout), plantedIn(fixtures["planted.ts"]), stdout);
      assert.deepEqual(readdirSync(project), before);
    });

    it("has tsc's format and exit status", () => {
      const code = (operation) => `export const é = "😀" ${operation} 1, n: number = "one";\n`;
      const project = makeTypedProject({ "a.ts": `\uFEFF${code("equ")}` }, version);
      const ours = cli(project, "check");
      writeFiles(project, { "a.ts": `\uFEFF${code("  +")}` });
      const stock = node(project, "node_modules/typescript/bin/tsc", "--noEmit");
      assert.notEqual(stock.status, 0);
      assert.deepEqual([ours.stdout, ours.status], [stock.stdout, stock.status]);
    });

    it("finds what tsc finds from the tsconfig's folder", () => {
      const compilerOptions = {
        ...COMPILER_OPTIONS,
        types: ["x", "y", "./local"],
        paths: { "@/*": ["./src/*"] },
        libReplacement: true,
        lib: ["es2022", "dom"],
      };
      const code = (operation) =>
        `import { p } from "@/p.js";\nexport const s: string = X + Y + L + D + p, b = 1 ${operation} 1;`;
      const project = makeTypedProject(
        {
          "tsconfig.json": { files: [], references: [{ path: "app" }] },
          "app/tsconfig.json": { compilerOptions, include: ["src"] },
          "app/node_modules/x/index.d.ts": "declare const X: number;",
          "app/node_modules/@types/y/index.d.ts": "declare const Y: number;",
          "app/node_modules/@typescript/lib-dom/index.d.ts": "declare const D: number;",
          "app/local.d.ts": "declare const L: number;",
          "app/src/p.ts": "export const p = 1;",
          "roots/z/index.d.ts": "declare const X: number, Y: number, L: number;",
        },
        version,
      );
      for (const [folder, ...args] of [
        [".", "-p", "app"],
        [".", "-p", "app", "--typeRoots", "roots", "--types", "z"],
        [".", "--build"],
        ["app/src"],
      ]) {
        const cwd = join(project, folder);
        writeFiles(project, { "app/src/a.ts": code("equ") });
        const ours = linkedCli(cwd, "check", ...args);
        writeFiles(project, { "app/src/a.ts": code("  +") });
        const stock = node(
          cwd,
          join(project, "node_modules/typescript/bin/tsc"),
          ...args,
          "--noEmit",
        );
        assert.deepEqual(reportedIn(stock.stdout), ["2,14 2322"], stock.stdout);
        assert.equal(ours.stdout, stock.stdout);
      }
    });

    it("shows the source line with --pretty", () => {
      const project = makeTypedProject({ "a.ts": "export const n: number = 1 equ 2;" }, version);
      assert.match(
        cli(project, "check", "--pretty").stdout,
        /export const n: number = 1 equ 2;[^]*Found 1 error/,
      );
    });

    it("reports a fault in our syntax, and in the config, in our words", () => {
      const project = makeTypedProject(
        { "a.ts": "export const a = 1;\nif (a equ a equ a) {\n}\nexport const b = a ∈ [];" },
        version,
      );
      const { stdout, status } = cli(project, "check");
      assert.match(stdout, /^a\.ts\(2,13\): error TS990001: `equ` is not associative.*\n$/);
      assert.notEqual(status, 0);
      writeFiles(project, { "infix.config.js": "export default 1" });
      const broken = cli(project, "check");
      assert.match(broken.stdout + broken.stderr, /infix\.config\.js must export a function/);
      assert.notEqual(broken.status, 0);
    });

    it("refuses a name that a loop's rounds would share, as the build does", () => {
      const code = "export {};\nwhile (match (const n = 1 : ===) { default => await (() => n) });";
      const { stdout } = cli(makeTypedProject({ "a.ts": code }, version), "check");
      assert.match(stdout, /^a\.ts\(2,60\): error TS990001: This function keeps `n`/);
    });

    it("reports one slip once, also where the rest of the file cannot be read", () => {
      const arms = (body) =>
        `export const f = (x: 1 | 2) => match (x) {\n  case (1) => ${body},\n  case (const y) => y,\n};\n`;
      const files = {
        "block.ts": arms("{\n    if (x) {\n      f(2);\n    }\n    return 1;\n  }"),
        "lost.ts": arms("x equ 1") + "f(((\n[[[ ?\n) ) ] }\n".repeat(8),
      };
      const { stdout } = cli(makeTypedProject(files, version), "check");
      assert.match(
        stdout,
        /^block\.ts\(2,15\): error TS990001: After `=>`.*\nlost\.ts\(6,5\): error TS990001: .*\n$/,
      );
    });

    it("writes declarations on request, and no JavaScript", () => {
      const project = makeTypedProject(EXPORTING, version, { noEmit: true, rootDir: "src" });
      outputOf(cli(project, "check", "-p", ".", "--declaration", "--outDir", "out"));
      assert.deepEqual(readdirSync(join(project, "out")), ["a.d.ts"]);
      assert.equal(readFileSync(join(project, "out/a.d.ts"), "utf8"), DECLARED);
    });

    it("checks CommonJS and JavaScript files", () => {
      const files = {
        "a.cts": "const a: boolean = 1 equ 2; export = a;",
        "b.cjs": "/** @type {string} */\nconst b = 1 ∈ [1];\nmodule.exports = b;",
      };
      const project = makeTypedProject(files, version, {
        checkJs: true,
        verbatimModuleSyntax: true,
      });
      assert.deepEqual(reportedIn(cli(project, "check").stdout), ["2,7 2322"]);
    });

    for (const args of [["--build"], ["-b", "app"], [], ["-d"], ["-p", ".", "--pretty", "false"]]) {
      it(`follows project references, given [${args}]`, () => {
        const project = makeTypedProject(SOLUTION, version);
        const { stdout, status } = cli(project, "check", ...args);
        assert.deepEqual([reportedIn(stdout), status > 0], [["2,14 2322"], true], stdout);
        const buildInfo = version === "7.1" ? [] : ["tsconfig.tsbuildinfo"];
        assert.deepEqual(readdirSync(join(project, "lib/out")), ["a.d.ts", ...buildInfo]);
        assert.ok(!readdirSync(join(project, "app")).includes("b.js"));
        writeFiles(project, { "app/b.ts": SOLUTION["app/b.ts"].replace(": number", "") });
        assert.equal(outputOf(cli(project, "check", ...args)), "");
      });
    }

    it("serves --noEmit for projects that depend on each other, or gives the remedy", () => {
      const project = makeTypedProject(SOLUTION, version);
      const { stdout, stderr, status } = cli(project, "check", "--noEmit");
      if (version === "7.1") assert.deepEqual(reportedIn(stdout), ["2,14 2322"], stdout);
      else assert.match(stderr, /^The projects of tsconfig\.json depend[^]*Leave out --noEmit/);
      assert.notEqual(status, 0);
      assert.deepEqual(readdirSync(join(project, "lib")).sort(), ["a.ts", "tsconfig.json"]);
    });

    it("checks each project of a tsconfig laid out as in Vite's templates", () => {
      const part = (file) => ({
        compilerOptions: { ...COMPILER_OPTIONS, noEmit: true, tsBuildInfoFile: `.tmp/${file}.log` },
        include: [file],
      });
      const references = [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }];
      const files = {
        "tsconfig.json": { files: [], references },
        "tsconfig.app.json": part("a.ts"),
        "tsconfig.node.json": part("b.ts"),
        "a.ts": "export const a: number = 1 equ 1;",
        "b.ts": "\nexport const b: string = 1 ∈ [1];",
      };
      for (const flags of [[], ["--noEmit"]]) {
        const { stdout } = cli(makeTypedProject(files, version), "check", ...flags);
        assert.deepEqual(reportedIn(stdout), ["1,14 2322", "2,14 2322"], stdout);
      }
    });

    it("refuses a missing reference, and projects that refer to each other", () => {
      for (const [path, message] of [
        ["../gone", /gone.*(?:not found|does not exist)/],
        ["../app", /circular graph|refer to each other/],
      ]) {
        const lib = { ...SOLUTION["lib/tsconfig.json"], references: [{ path }] };
        const project = makeTypedProject({ ...SOLUTION, "lib/tsconfig.json": lib }, version);
        const { stdout, stderr, status } = cli(project, "check");
        assert.match(stdout + stderr, message);
        assert.notEqual(status, 0);
      }
    });

    if (version === "7.1") {
      it("refuses by name a flag that it cannot serve", () => {
        for (const args of [["--incremental"], ["-b", "--clean"], ["--listFiles"]]) {
          const { stderr, status } = cli(makeTypedProject(EXPORTING, version), "check", ...args);
          assert.deepEqual([stderr.includes(`cannot serve ${args.at(-1)}`), status], [true, 1]);
        }
      });
      return;
    }

    it("watches, and sees a file gain its first operator", async () => {
      const project = makeTypedProject({ "a.ts": "export const n = 1;" }, version);
      const child = spawn(
        process.execPath,
        [join(project, "../node_modules/.bin/fp-equal"), "check", "--watch"],
        {
          cwd: project,
        },
      );
      const chunks = on(child.stdout, "data", { close: ["end"] });
      const nextRound = async (text = "") =>
        /Found \d+ error/.test(text) ? text : nextRound(text + (await chunks.next()).value[0]);
      try {
        assert.match(await nextRound(), /Found 0 errors/);
        writeFiles(project, { "a.ts": "export const m = 1 equ 1, n: number = m;" });
        assert.deepEqual(reportedIn(await nextRound()), ["1,27 2322"]);
      } finally {
        child.kill();
      }
    });
  });
}

describe("fp-equal check without TypeScript", () => {
  it("says to install it", () =>
    assert.match(linkedCli(makeProject({}), "check").stderr, /npm install --save-dev typescript/));
});
