import assert from "node:assert/strict";
import { APP, editConfig, RESULT, RESULT_AFTER_EDIT, testFile } from "../support/app.js";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { outputOf } from "../support/project.js";

const projectWith = (files) => hostProject({ ...APP, ...setUpFor("Bun"), ...files }, "bun");
const run = (project, file) => tool(project, "bun", "--no-install", "run", file);

describe("Bun", () => {
  it("runs the app, with the source's lines, and follows an edit of the config", () => {
    const project = projectWith();
    const output = outputOf(run(project, "src/main.js"));
    assert.equal(output.split("\n")[0], RESULT);
    assert.match(output, /report\.js:17:/);
    editConfig(project);
    assert.ok(outputOf(run(project, "src/main.js")).startsWith(RESULT_AFTER_EDIT));
  });

  it("runs tests", () => {
    const project = projectWith({ "app.test.ts": testFile('import { it } from "bun:test";') });
    const { stdout, stderr } = tool(project, "bun", "test");
    assert.match(stderr, /1 pass\s+1 fail/);
    assert.match(stdout, new RegExp(RESULT));
  });

  it("loads TypeScript, JSX and CommonJS, and leaves plain files and text alone", () => {
    const text = "export default 1 equ 1;";
    const project = projectWith({
      "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h" } },
      "main.ts": `import view from "./view.tsx";
        import old from "./old.cjs";
        import text from "./text.ts" with { type: "text" };
        enum Level { Low = 1 }
        console.log(JSON.stringify([<number>Level.Low equ "1", view, old, require("./plain.cjs"), text]));`,
      "view.tsx": "const h = (...all: unknown[]) => all[2];\nexport default <b>{1 elem [2]}</b>;",
      "old.cjs": "module.exports = [[1] eqv [1], (function () { return !this; })()];",
      "plain.cjs": "with ({ equ: 3 }) module.exports = equ;",
      "text.ts": text,
    });
    assert.deepEqual(JSON.parse(outputOf(run(project, "main.ts"))), [
      true,
      false,
      [true, false],
      3,
      text,
    ]);
  });

  it("names the place of a fault in our syntax", () => {
    const { status, stderr } = run(projectWith({ "bad.ts": "let a;\na equ a equ a;" }), "bad.ts");
    assert.notEqual(status, 0);
    assert.match(stderr, /bad\.ts:2:9: `equ` is not associative/);
  });

  it("bundles with the esbuild plugin", () => {
    const project = hostProject(
      {
        ...APP,
        "build.js": `import infix from "fp-equal.macro/esbuild";
      await Bun.build({ entrypoints: ["src/main.js"], outdir: "dist", plugins: [infix()] });`,
      },
      "bun",
    );
    outputOf(run(project, "build.js"));
    assert.ok(outputOf(run(project, "dist/main.js")).startsWith(RESULT));
  });
});
