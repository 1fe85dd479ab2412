import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { needBuild } from "../support/package.js";

const folder = fileURLToPath(new URL("../../fixtures/types", import.meta.url));
const names = readdirSync(folder).filter((name) => /\.c?ts$/.test(name));

describe("the runtime's types", function () {
  this.timeout(60_000);
  let program;

  before(() => {
    needBuild();
    program = ts.createProgram(
      names.map((name) => join(folder, name)),
      {
        strict: true,
        noEmit: true,
        declaration: true,
        allowImportingTsExtensions: true,
        module: ts.ModuleKind.NodeNext,
        target: ts.ScriptTarget.ES2022,
        types: [],
      },
    );
  });

  function errorsIn(path) {
    return ts.formatDiagnostics(
      ts.getPreEmitDiagnostics(program, program.getSourceFile(path)),
      ts.createCompilerHost({}),
    );
  }

  for (const name of names) {
    it(`hold in ${name}`, () => assert.equal(errorsIn(join(folder, name)), ""));
  }

  it("are valid without Node's types", () => {
    const declarations = new URL("../../dist/runtime.d.mts", import.meta.url);
    assert.equal(errorsIn(fileURLToPath(declarations)), "");
  });
});
