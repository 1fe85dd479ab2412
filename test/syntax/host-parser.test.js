import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { babel, compile, evaluate, optionsFor, plugin, ROOT } from "../support/babel.js";
import { makeFolder } from "../support/project.js";

/** Our plugin over a copy of the real parser, edited as a later release might be. */
function pluginOverEditedParser(edit) {
  const folder = makeFolder();
  cpSync(join(ROOT, "node_modules/@babel/parser"), folder, { recursive: true });
  const [main, manifest] = [join(folder, "lib/index.js"), join(folder, "package.json")];
  const original = readFileSync(main, "utf8");
  assert.notEqual(edit(original), original);
  writeFileSync(main, edit(original));
  writeFileSync(manifest, JSON.stringify({ name: "@babel/parser", version: "9.9.9" }));
  const { parse } = createRequire(manifest)(main);
  return (...args) => {
    const ours = plugin(...args);
    const override = ours.parserOverride;
    ours.parserOverride = Object.assign(
      (code, options) => override(code, options, parse),
      override,
    );
    ours.manipulateOptions = undefined;
    return ours;
  };
}

describe("on a parser whose private names have moved", () => {
  for (const [change, edit] of [
    ["a renamed method", (text) => text.replace(/\bparseExprOp\b/g, "parseBinary")],
    ["a renamed field", (text) => text.replace(/\bthis\.plugins\b/g, "this.extensions")],
    [
      "a method that is no longer called",
      (text) =>
        text.replace("this.parseUpdate(", "ExpressionParser.prototype.parseUpdate.call(this, "),
    ],
    [
      "renumbered levels",
      (text) => text.replace("return tokenBinops[token];", "return tokenBinops[token] * 2;"),
    ],
  ]) {
    it(`${change} is reported with versions, and plain code still compiles`, () => {
      const plugins = [pluginOverEditedParser(edit)];
      const message =
        /cannot extend this @babel\/parser \(version 9\.9\.9\).*Babel 7\.24 and later, and Babel 8/;
      assert.throws(() => compile("a equ b", { plugins }), message);
      assert.throws(() => compile("a ===u -1", { plugins }), message);
      assert.equal(compile("a === b", { plugins }), "a === b;");
      assert.equal("plugins" in {}, false);
    });
  }
});

describe("beside other plugins", () => {
  it("survives being listed twice", () => {
    assert.equal(
      evaluate("1 elem ['1']", { presets: [{ plugins: [[plugin, {}, "again"]] }] }),
      true,
    );
  });

  it("leaves files without our syntax to another parser override", () => {
    const other = () => ({
      parserOverride: (code, options, parse) =>
        code.startsWith("other:")
          ? parse(code.replace("other:", "").replace("§", "1"), options)
          : undefined,
    });
    for (const plugins of [
      [plugin, other],
      [other, plugin],
    ]) {
      assert.equal(compile("other: x", { plugins }), "x;");
      assert.equal(compile("other: §", { plugins }), "1;");
      assert.equal(compile("x", { plugins }), "x;");
      assert.equal(evaluate("1 equ '1'", { plugins }), true);
    }
  });

  it("lowers before any visitor runs", () => {
    const seen = [];
    const spy = () => ({
      visitor: {
        Program: (path) =>
          path.traverse({ BinaryExpression: ({ node }) => void seen.push(node.operator) }),
      },
    });
    babel.transformSync("a + b ===u c", optionsFor({ plugins: [spy, plugin] }));
    assert.deepEqual(seen, ["+"]);
  });

  it("refuses an unknown option", () => {
    assert.throws(
      () => compile("", { plugins: [[plugin, { conifg: false }]] }),
      /no option "conifg"/,
    );
  });
});
