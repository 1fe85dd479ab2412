import assert from "node:assert/strict";
import { join } from "node:path";
import ts from "typescript";
import { cli, makeProject, node, outputOf } from "../support/project.js";
import { filesOf, TYPED_PROGRAMS } from "../support/typed-programs.js";

function outputByTsc(files, tsconfig = "tsconfig.json") {
  const plain = Object.entries(files).map(([name, text]) => [
    name,
    typeof text === "string" ? text.replaceAll(" equ ", " == ") : text,
  ]);
  const project = makeProject(Object.fromEntries(plain));
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    join(project, tsconfig),
    {},
    ts.sys,
  );
  ts.createProgram(fileNames, options).emit();
  return outputOf(node(project, "out/main.js"));
}

describe("run and compile give what tsc gives", () => {
  for (const [title, program] of Object.entries(TYPED_PROGRAMS)) {
    it(title, () => {
      const files = filesOf(program);
      const expected = outputByTsc(files, program.project);
      const project = makeProject(files);
      const ran = node(project, "--import", "fp-equal.macro/register", "src/main.ts");
      assert.equal(outputOf(ran), expected);
      outputOf(cli(project, "compile", "src", "--out-dir", "out"));
      assert.equal(outputOf(node(project, "out/main.js")), expected);
    });
  }
});
