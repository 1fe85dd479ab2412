import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { hostProject, tool } from "../support/environments.js";
import { LspClient } from "../support/lsp-client.js";
import { Editor } from "../support/tsserver.js";
import { filesIn, makeTypedProject, plantedIn, VERSIONS } from "../support/typescript.js";

const files = filesIn("fixtures/warnings");
const PLANTED = plantedIn(files["slips.ts"]).sort();
const withOptions = (entry) => ({ plugins: [{ name: "fp-equal.macro/typescript", ...entry }] });

/** The exit status, and `line,column code` of each report of one severity. Any other fails. */
function check(project, severity, ...args) {
  const { stdout, status } = tool(project, "fp-equal", "check", ...args);
  const line = new RegExp(String.raw`^slips\.ts\((\d+,\d+)\): ${severity} TS(\d+): .*[Ww]rite .*`);
  const lines = stdout.split("\n").filter(Boolean);
  return [status, lines.map((text) => text.replace(line, "$1 $2")).sort()];
}

for (const version of Object.keys(VERSIONS)) {
  describe(`warnings on TypeScript ${version}`, () => {
    it("are printed at every run, and neither fail it nor hold declarations back", () => {
      const options = { composite: true, noEmitOnError: true, outDir: "out" };
      const project = makeTypedProject(files, version, options);
      for (const args of [[], ["--build"], ["--build"]])
        assert.deepEqual(check(project, "warning", ...args), [0, PLANTED]);
      assert.ok(existsSync(join(project, "out/slips.d.ts")));
    });

    it("can be made errors, or switched off", () => {
      const projectWith = (warnings) => makeTypedProject(files, version, withOptions({ warnings }));
      const [status, errors] = check(projectWith("error"), "error");
      assert.deepEqual([status > 0, errors], [true, PLANTED]);
      assert.deepEqual(check(projectWith("off"), "error"), [0, []]);
    });
  });
}

describe("warnings", () => {
  it("show in the editor, through the plugin", async () => {
    const editor = new Editor(makeTypedProject(files, "6.0", withOptions()));
    try {
      await editor.edit("slips.ts", files["slips.ts"]);
      assert.deepEqual((await editor.errors("slips.ts")).sort(), PLANTED);
      const file = join(editor.project, "slips.ts");
      const found = await editor.request("semanticDiagnosticsSync", { file });
      assert.deepEqual([...new Set(found.map(({ category }) => category))], ["warning"]);
    } finally {
      editor.close();
    }
  });

  it("show in the editor, through the language server", async () => {
    const project = makeTypedProject(files, "7.1");
    const command = [process.execPath, join(project, "../node_modules/.bin/fp-equal"), "lsp"];
    const editor = new LspClient(project, command);
    await editor.start();
    try {
      await editor.edit("slips.ts");
      assert.deepEqual((await editor.errors("slips.ts")).sort(), PLANTED);
      const { items } = await editor.about("diagnostic", "slips.ts");
      assert.deepEqual([...new Set(items.map(({ severity }) => severity))], [2]);
    } finally {
      await editor.stop();
    }
  });

  it("reach Oxlint's output", () => {
    const project = hostProject({ "a.js": 'export const f = (s) => "a" ∈ s;\n' }, "linters");
    const { stdout, status } = tool(project, "fp-equal", "oxlint", "-f", "unix");
    assert.match(stdout, /^a\.js:1:29: .*write `elem`.* \[Warning\]$/m);
    assert.equal(status, 0);
  });
});
