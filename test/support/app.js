import assert from "node:assert/strict";
import { hostProject } from "./environments.js";
import { setUpFor } from "./manual.js";
import { node, outputOf, writeFiles } from "./project.js";
import { filesIn } from "./typescript.js";

// A small project with built-in operators, one from the config, one declared in source, and `match`.

export const APP = filesIn("fixtures/app");
export const RESULT = "result: true,true,true,-1,11";
export const RESULT_AFTER_EDIT = "result: true,true,true,1,11";
/** Where `not elem` stands in the function that throws. */
export const THROWING_PLACE = /report\.[jt]s:17:16\b/;

export function appFor(heading, files) {
  return hostProject({ ...APP, ...(heading && setUpFor(heading)), ...files });
}

/** Points `<=>` at another function. */
export function editConfig(project) {
  writeFiles(project, { "infix.config.js": APP["infix.config.js"].replace("compare", "reversed") });
}

export function assertRuns(project, file, result = RESULT) {
  const output = outputOf(node(project, "--enable-source-maps", file));
  assert.equal(output.split("\n")[0], result);
  assert.match(output, THROWING_PLACE);
}

/** A test file for the app, given the lines that provide `it` and `assert`. */
export function testFile(prelude = "") {
  return `${prelude}import assert from "node:assert";
    import { fail, report } from "./src/report.js";
    it("reports", () => {
      assert.ok(report("no") equ "declined");
      console.log(report("yes"));
    });
    it("throws", () => fail("text"));`;
}
