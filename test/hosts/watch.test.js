import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/babel.js";
import { cli, makeProject, outputOf, writeFiles } from "../support/project.js";
import { COMPILER_OPTIONS, makeTypedProject, reportedIn } from "../support/typescript.js";

const CONFIG = `import { name } from "./name.js";
export default ({ registerInfix }) => registerInfix(name, { call: { from: "./src/ops.ts", name: "plus" }, cls: "add" });`;
const tsconfigWith = (ours) => ({
  compilerOptions: {
    ...COMPILER_OPTIONS,
    lib: ["es2022"],
    noEmit: true,
    allowImportingTsExtensions: true,
    plugins: [{ name: "fp-equal.macro/typescript", ...ours }],
  },
  include: ["src"],
});
const FILES = {
  "infix.config.js": CONFIG,
  "name.js": 'export const name = "⊕";',
  "src/ops.ts": "export const plus = (a: number, b: number) => a + b;",
  "src/a.ts": 'export const n: number = 1 ⊕ 2;\nexport const f = (s: "paid") => s equ "piad";',
};

/** Gives `use` a function that makes a change, and gives the output of the check that follows. */
async function watching(project, use) {
  const child = spawn(process.execPath, [join(ROOT, "dist/cli.mjs"), "check", "--watch"], {
    cwd: project,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const chunks = on(child.stdout, "data", { close: ["end"] });
  const after = async (files) => {
    writeFiles(project, files);
    let text = "";
    while (!/Found \d+ error/.test(text)) text += (await chunks.next()).value[0];
    return text;
  };
  try {
    await use(after);
  } finally {
    child.kill();
    // The pipe closes only once every process of the watch has ended.
    await once(child, "close");
  }
}

for (const [version, tsconfig] of [
  ["5.9", "tsconfig.json"],
  ["6.0", "tsconfig.app.json"],
  ["7.1", "tsconfig.json"],
  ["7.1", "tsconfig.app.json"],
]) {
  const isSolution = tsconfig !== "tsconfig.json";
  describe(`fp-equal check --watch on ${version}${isSolution ? ", with references" : ""}`, () => {
    it("follows the config, what it loads, our options and the sources", async () => {
      const files = {
        ...FILES,
        "tsconfig.json": { files: [], references: [{ path: tsconfig }] },
        [tsconfig]: tsconfigWith({}),
      };
      const project = makeTypedProject(files, version, {}, makeProject);
      // The watch then starts with a project that is up to date, and reads none of its files.
      if (isSolution) outputOf(cli(project, "check"));
      await watching(project, async (after) => {
        assert.match(await after({}), /Found 0 errors\. Watching/);
        assert.match(await after({ "name.js": 'export const name = "⊗";' }), /a\.ts\(1,28\)/);
        const mended = { "infix.config.js": CONFIG.replace("(name", '("⊕"') };
        assert.match(await after(mended), /Found 0 errors/);
        assert.match(
          await after({ [tsconfig]: tsconfigWith({ strict: 1 }) }),
          /cannot have "strict": 1[^]*Found 1 error/,
        );
        const strict = await after({ [tsconfig]: tsconfigWith({ strict: true }) });
        assert.match(strict, /a\.ts\(2,\d+\): error TS2367[^]*Found 1 error/);
        if (version !== "7.1") return;

        assert.match(await after({ "src/a.ts": 'import "./new/b.ts";' }), /Found 1 error/);
        const added = await after({ "src/new/b.ts": "export const m = 1 equ 1, n: number = m;" });
        assert.deepEqual(reportedIn(added), ["1,27 2322"]);
        assert.match(await after({ "infix.config.js": "export default 1" }), /must export a func/);
        rmSync(join(project, "infix.config.js"));
        assert.deepEqual(reportedIn(await after({})), ["1,27 2322"]);
        const unimported = await after({ "src/c.ts": "export const c: 1 = 2;" });
        assert.deepEqual(reportedIn(unimported), ["1,14 2322", "1,27 2322"]);
      });
    });
  });
}
