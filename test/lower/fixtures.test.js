import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, ROOT } from "../support/babel.js";
import { programNames, runThroughBabel } from "../support/programs.js";

describe("the executable fixtures", () => {
  for (const name of programNames) {
    it(`${name} passes its assertions`, () => assert.match(runThroughBabel(name), /^ok\b/m));
  }
});

describe("the output fixtures", () => {
  const folder = join(ROOT, "fixtures/output");
  const squeeze = (text) => text.replace(/\s+/g, " ").trim();
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".in.js"))) {
    it(`${name} compiles to what stands beside it`, () => {
      const filename = join(folder, name);
      const code = compile(readFileSync(filename, "utf8"), { filename });
      assert.equal(
        squeeze(code),
        squeeze(readFileSync(join(folder, name.replace(".in.", ".out.")), "utf8")),
      );
    });
  }
});
