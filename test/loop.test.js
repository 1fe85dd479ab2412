import assert from "node:assert/strict";
import { appendFileSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../scripts/sources.js";
import { freshRepository, npm } from "./support/packed.js";
import { makeFolder, writeFiles } from "./support/project.js";

const PROBE = `import { createRequire } from "node:module";
  import { lower } from "fp-equal.macro/compile";
  import * as imported from "fp-equal.macro/runtime";
  import { cli, makeProject, outputOf } from "./support/project.js";
  it("probes", () => {
    lower("a equ b;", { filename: FILENAME });
    console.log("import", imported.here?.());
    console.log("require", createRequire(import.meta.url)("fp-equal.macro/runtime").here?.());
    const main = 'import * as all from "fp-equal.macro"; console.log("child", all.here?.());';
    console.log(outputOf(cli(makeProject({ "main.js": main }), "run", "main.js")));
  });`;

describe("npm run test:file", () => {
  it("sees an edit of the source at once, past a stale build and the cache, and names its line", () => {
    const [checkout, project] = [freshRepository(), makeFolder({ "node_modules/.keep": "" })];
    symlinkSync(join(ROOT, "node_modules"), join(checkout, "node_modules"), "junction");
    writeFiles(checkout, {
      "dist/compile.mjs": "export function lower() {}",
      "dist/runtime.mjs": 'export const here = () => "stale";',
      "dist/runtime.cjs": 'exports.here = () => "stale";',
      "test/probe.js": PROBE.replace("FILENAME", JSON.stringify(join(project, "a.js"))),
    });
    const probe = () => npm(checkout, "run", "test:file", "--", "test/probe.js");
    const cached = () => readdirSync(project, { recursive: true }).length;

    assert.match(probe(), /^import undefined\nrequire undefined\nchild undefined$/m);
    const cachedBefore = cached();

    const source = join(checkout, "runtime/index.ts");
    const line = readFileSync(source, "utf8").split("\n").length;
    appendFileSync(source, 'export const here = (): unknown => Error().stack?.split("\\n")[1];');
    const places = probe().matchAll(/^(\w+) +at .*runtime.index\.ts:(\d+):/gm);
    assert.deepEqual(
      Array.from(places, ([, way, at]) => `${way} ${at}`),
      [`import ${line}`, `require ${line}`, `child ${line}`],
    );
    assert.ok(cached() > cachedBefore, "the edited source reused a result from before the edit");
  });
});
