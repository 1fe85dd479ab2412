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

describe("decorator metadata", () => {
  it("differs from tsc's as the manual says", () => {
    const types = {
      // The type, then what tsc records and what we do.
      Service: ["Service", "Service"],
      Local: ["String", "String"],
      "string[]": ["Array", "Array"],
      Imported: ["String", '{"A":"a"}'],
      "Local.A": ["String", '"a"'],
      Alias: ["String", "Object"],
      T: ["String", "Object"],
      "readonly string[]": ["Array", "Object"],
      "ReadonlyArray<string>": ["Array", "Object"],
      OnlyType: ["Function", "Object"],
    };
    const fields = Object.keys(types).map((type, index) => `@d f${index}!: ${type};`);
    const files = filesOf({
      options: { experimentalDecorators: true, emitDecoratorMetadata: true },
      files: { "src/kinds.ts": 'export enum Imported { A = "a" } export class Service {}' },
      main: `import { Imported, Service, type Service as OnlyType } from "./kinds.js";
        enum Local { A = "a" } type Alias = string; const d = () => {};
        (Reflect as any).metadata = (_: string, type: any) => () => console.log(type.name ?? JSON.stringify(type));
        class A<T extends string> { ${fields.join(" ")} }`,
    });
    const column = (index) =>
      Object.values(types)
        .map((row) => `${row[index]}\n`)
        .join("");
    assert.equal(outputByTsc(files), column(0));
    assert.equal(outputOf(cli(makeProject(files), "run", "src/main.ts")), column(1));
  });
});
