import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tool } from "../support/environments.js";
import { node, outputOf } from "../support/project.js";
import { filesIn, makeTypedProject, VERSIONS } from "../support/typescript.js";

const PROGRAM = filesIn("fixtures/narrowing")["trusted.ts"];
const PRINTED =
  "[[[3,4,0],[2,2,0],[1,0,0],[0,2,0],[false,false,true]],[0,1,3],true,true,[true,true,true],true,1,1,[true,true,2],1]\n";
const SMALL = 'export const f = (s: string) => s equ "a";\n';

const eject = (project, ...args) =>
  tool(project, "fp-equal", "eject", "--write", "--trust-types", ...args);
const read = (project, name) => readFileSync(join(project, name), "utf8");

for (const version of Object.keys(VERSIONS)) {
  describe(`eject --trust-types on TypeScript ${version}`, () => {
    it("writes what passes tsc, and gives the same answers", () => {
      const windows = `\uFEFF${SMALL}${SMALL.replace("f =", "g =")}`.replaceAll("\n", "\r\n");
      const project = makeTypedProject({ "a.ts": PROGRAM, "b (1).ts": windows }, version);
      assert.equal(outputOf(tool(project, "fp-equal", "run", "a.ts")), PRINTED);
      assert.equal(eject(project, "a.ts", "b (1).ts").status, 0);
      assert.equal(outputOf(node(project, "node_modules/typescript/bin/tsc", "--noEmit")), "");
      assert.equal(outputOf(tool(project, "fp-equal", "run", "a.ts")), PRINTED);
      assert.match(read(project, "a.ts"), /switch \(figure.kind\) \{\n {4}case "circle": \{/);
      assert.match(read(project, "a.ts"), /x instanceof Date \? 0 : Array.isArray\(x\)/);
      assert.equal(read(project, "b (1).ts"), windows.replaceAll(" equ ", " === "));
    });

    it("follows references, and leaves calls in a file that no project has", () => {
      const project = makeTypedProject(
        {
          "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
          "tsconfig.app.json": {
            compilerOptions: { strict: true, noEmit: true, module: "nodenext", types: [] },
            include: ["src"],
          },
          "src/a.ts": SMALL,
          "other/b.ts": SMALL,
        },
        version,
      );
      assert.equal(outputOf(tool(project, "fp-equal", "check")), "");
      assert.equal(eject(project, "other").status, 0);
      assert.match(read(project, "other/b.ts"), /equ\(s, "a"\)/);
      assert.equal(outputOf(tool(project, "fp-equal", "check")), "");
      assert.equal(eject(project, "src").status, 0);
      assert.match(read(project, "src/a.ts"), /s === "a"/);
    });

    it("writes nothing where the types are wrong, or cannot be read", () => {
      const code = `${SMALL}export const wrong: string = 1;\n`;
      const project = makeTypedProject({ "a.ts": code }, version);
      for (const [flags, cause] of [
        [[], /^a\.ts\(2,14\): error TS2322/],
        [["--project", "none.json"], /none\.json/],
      ]) {
        const { status, stderr } = eject(project, "a.ts", ...flags);
        assert.match(stderr, cause);
        assert.match(stderr, /needs a project that passes fp-equal check/);
        assert.deepEqual([status, read(project, "a.ts")], [1, code]);
      }
    });
  });
}
