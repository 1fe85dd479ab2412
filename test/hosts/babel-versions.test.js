import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/babel.js";
import { nodeOf } from "../../scripts/other-nodes.js";
import { environment } from "../support/environments.js";
import { outputOf, spawn } from "../support/project.js";

// `npm test` runs the same suites on the newest Babel 7.
const SUITES = ["syntax", "lower", "macro", "operators"].map(
  (folder) => `test/${folder}/*.test.js`,
);

describe("the syntax and lowering tests", () => {
  for (const [name, version, node] of [
    ["babel-7.24", /^7\.24\./, () => process.execPath],
    ["babel-8", /^8\./, () => nodeOf(24)],
  ]) {
    it(`pass on ${name}`, () => {
      const folder = environment(name);
      for (const part of ["core", "parser", "traverse"]) {
        assert.match(
          JSON.parse(readFileSync(join(folder, `node_modules/@babel/${part}/package.json`)))
            .version,
          version,
        );
      }
      const mocha = [
        "node_modules/mocha/bin/mocha.js",
        "--no-config",
        "--reporter",
        "dot",
        "--timeout",
        "120000",
      ];
      assert.match(
        outputOf(spawn(node(), [...mocha, ...SUITES], ROOT, { BABEL_FOLDER: folder })),
        /\d{3} passing/,
      );
    });
  }
});
