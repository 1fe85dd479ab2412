import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { freshRepository, npm, packedPackage } from "../support/packed.js";
import { makeFolder, node, outputOf } from "../support/project.js";

const FILES = {
  "package.json": {},
  "plugin.mjs": 'console.log("b" elem ["a", "b"]);',
  "plugin.cjs": 'console.log("b" elem ["a", "b"]);',
  "macro.mjs": 'import equ from "fp-equal.macro"; console.log(equ(1, "1"));',
  "macro.cjs": 'const equ = require("fp-equal.macro"); console.log(equ(1, "1"));',
  "build.cjs": `const [plugin, file] = process.argv.slice(2);
    const { code } = require("@babel/core").transformFileSync(file, { plugins: [plugin] });
    require("node:fs").writeFileSync("built-" + file, code);`,
};

for (const [source, locate] of [
  ["a tarball", packedPackage],
  ["a git URL", () => `git+${pathToFileURL(freshRepository())}`],
]) {
  describe(`installed in an empty folder from ${source}`, () => {
    const folder = makeFolder(FILES);
    before(() =>
      npm(folder, "install", "--prefer-offline", locate(), "@babel/core@7", "babel-plugin-macros"),
    );

    for (const [plugin, file] of [
      ["fp-equal.macro/plugin", "plugin.mjs"],
      ["fp-equal.macro/plugin", "plugin.cjs"],
      ["macros", "macro.mjs"],
      ["macros", "macro.cjs"],
    ]) {
      it(`builds ${file} with ${plugin}, and it runs`, () => {
        outputOf(node(folder, "build.cjs", plugin, file));
        assert.equal(outputOf(node(folder, `built-${file}`)), "true\n");
      });
    }

    it("has the command", () => {
      assert.equal(npm(folder, "exec", "--", "fp-equal", "run", "plugin.mjs"), "true\n");
    });
  });
}

describe("a fresh clone", () => {
  it("needs only npm start to show the example compiled and run", () => {
    assert.match(
      npm(freshRepository(), "start"),
      /fp-equal\.macro\/runtime[^]*ship tea and mug\ngift-wrap\nwait\nreject\n$/,
    );
  });
});
