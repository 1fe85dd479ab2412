import assert from "node:assert/strict";
import { basename } from "node:path";
import { ESLint } from "eslint";
import { setUpFor } from "../support/manual.js";
import { needBuild } from "../support/package.js";
import { makeProject } from "../support/project.js";
import { fixtureFiles, summaryOf, TYPED_FAULTS } from "./support.js";

describe("ESLint's typed rules", () => {
  before(needBuild);

  it("see the types of operators, also in imported files", async () => {
    const files = { ...fixtureFiles(), ...setUpFor("With typescript-eslint") };
    const cwd = makeProject(files, ["typescript-eslint"]);
    const results = await new ESLint({ cwd }).lintFiles("*.ts");
    const faults = results
      .filter(({ messages }) => messages.length > 0)
      .map(({ filePath, messages }) => [basename(filePath), messages.map(summaryOf)]);
    assert.deepEqual(Object.fromEntries(faults), TYPED_FAULTS);
  });

  async function lint(files, rules) {
    const cwd = makeProject(
      { ...fixtureFiles(), ...setUpFor("With typescript-eslint"), ...files },
      ["typescript-eslint"],
    );
    const [{ messages }] = await new ESLint({
      cwd,
      overrideConfig: { rules, languageOptions: { parserOptions: { tsconfigRootDir: cwd } } },
    }).lintFiles("a.ts");
    return messages;
  }

  it("see the narrowing that check does", async () => {
    const code = `type Job = { kind: "now"; result: number } | { kind: "later"; result: Promise<number> };
export async function f(job: Job): Promise<number> {
  if (job.kind equ "now") await job.result;
  match (job.kind : elem) {
    case (["later"]) { return await job.result; }
    case (["now"]) { return job.result; }
  }
}`;
    const messages = await lint(
      { "a.ts": code },
      { "@typescript-eslint/no-unnecessary-condition": "error" },
    );
    assert.deepEqual(messages.map(summaryOf), ["3:27 @typescript-eslint/await-thenable"]);
  });

  it("count no branch that only narrows", async () => {
    const code = `export function f(o: { s: string }, list: string[]) {
  match (o.s : equ) { case ("&&") { return [o.s elem list, o.s is Date]; } }
  return { g: (s: string) => s equ "a", h(s: string) { return s elem ["a", "b"] && o.s equ s; } };
}`;
    const messages = await lint({ "a.ts": code }, { complexity: ["error", 1] });
    assert.deepEqual(
      messages.map(({ message }) => message.replace(/\. Max.*/, "")),
      ["Function 'f' has a complexity of 2", "Method 'h' has a complexity of 2"],
    );
  });
});
