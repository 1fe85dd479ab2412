import assert from "node:assert/strict";
import { basename } from "node:path";
import { ESLint } from "eslint";
import { setUpFor } from "../support/manual.js";
import { makeProject } from "../support/project.js";
import { fixtureFiles, summaryOf, TYPED_FAULTS } from "./support.js";

describe("ESLint's typed rules", () => {
  it("see the types of operators, also in imported files", async () => {
    const files = { ...fixtureFiles(), ...setUpFor("With typescript-eslint") };
    const cwd = makeProject(files, ["typescript-eslint"]);
    const results = await new ESLint({ cwd }).lintFiles("*.ts");
    const faults = results
      .filter(({ messages }) => messages.length > 0)
      .map(({ filePath, messages }) => [basename(filePath), messages.map(summaryOf)]);
    assert.deepEqual(Object.fromEntries(faults), TYPED_FAULTS);
  });
});
