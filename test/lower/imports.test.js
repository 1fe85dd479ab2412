import assert from "node:assert/strict";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import {
  babel,
  compile,
  evaluate,
  execute,
  loadFromBabel,
  optionsFor,
  run,
} from "../support/babel.js";
import { makeFolder } from "../support/project.js";

describe("injected imports", () => {
  const folder = makeFolder({
    "esm/package.json": { type: "module" },
    "cjs/package.json": {},
    "typed/package.json": { type: "commonjs" },
  });
  const webpack = { caller: { name: "babel-loader", supportsStaticESM: true } };
  const bundler = { caller: { name: "bundler", supportsStaticESM: true } };

  for (const [name, code, format, options] of [
    ["cjs/a.js", "a equ b", "require"],
    ["cjs/a.js", "module.exports = a equ b", "require"],
    ["cjs/a.js", "export default a equ b", "import"],
    ["cjs/a.js", "await (a equ b)", "import"],
    ["cjs/a.mjs", "a equ b", "import"],
    ["cjs/a.js", "a equ b", "import", bundler],
    ["cjs/a.js", "exports.x = a equ b", "require", bundler],
    [
      "cjs/a.ts",
      "import type { T } from 't'; export = a equ b",
      "require",
      { syntax: ["typescript"] },
    ],
    ["esm/a.js", "a equ b", "import"],
    ["esm/a.js", "a equ b", "import", { sourceType: "unambiguous" }],
    ["esm/a.js", "a equ b", "require", { sourceType: "script" }],
    ["esm/a.cjs", "a equ b", "require"],
    ["esm/a.js", "if (typeof module === 'object') module.exports = a equ b", "import"],
    ["esm/a.js", "module.exports = a equ b", "require"],
    ["esm/a.js", "require.context(a equ b)", "import", webpack],
    ["cjs/a.js", "a equ b", "import", webpack],
    ["typed/a.js", "a equ b", "require", webpack],
    ["typed/a.js", "a equ b", "import", bundler],
    ["typed/a.js", "console.log(import.meta.url equ b)", "import", webpack],
  ]) {
    it(`use ${format} for \`${code}\` in ${name} with ${JSON.stringify(options ?? {})}`, () => {
      const output = compile(code, { filename: join(folder, name), ...options });
      const found = /(from |require\()"fp-equal.macro\/runtime"/.exec(output)[1];
      assert.equal(found === "from " ? "import" : "require", format);
    });
  }

  it("stay below the shebang, the directives and the header comments", () => {
    const code =
      '#!/usr/bin/env node\n"use client";\n/** @jsxImportSource preact */\n/** About f. */\nexport const f = a ===u b;';
    assert.match(
      compile(code),
      /^#!\/usr\/bin\/env node\n"use client";\s+\/\*\* @jsxImportSource preact \*\/\nimport .*\n\/\*\* About f. \*\/\nexport/,
    );
  });

  it("keep the header when the macro's import goes", () => {
    const code = '// Copyright.\n\n// @ts-nocheck\nimport equ from "fp-equal.macro";\nequ(a, b);';
    assert.match(compile(code), /^\/\/ Copyright.\s+\/\/ @ts-nocheck\nimport \{ equ as _equ\d* \}/);
  });

  it("leave the JSX pragma working", () => {
    const plugins = [
      ...optionsFor().plugins,
      [loadFromBabel("@babel/plugin-transform-react-jsx"), { runtime: "automatic" }],
    ];
    const output = compile("/** @jsxImportSource preact */\nexport default <a b={c equ d} />", {
      plugins,
    });
    assert.match(output, /preact\/jsx-runtime/);
  });

  it("take no name that the file uses", () => {
    assert.deepEqual(evaluate("((_equ, _equ2) => [_equ equ '1', _equ2])(1, 2)"), [true, 2]);
    assert.equal(evaluate("1 equ '1' && _equ", { globals: { _equ: "global" } }), "global");
  });

  it("reach the real require", () => {
    const code = "const require = () => 5; module.exports = require() equ '5'";
    assert.equal(execute(`{${compile(code)}}`), true);
  });

  it("survive preset-typescript, as does an import used only as an operator", () => {
    const code =
      'import { is as isChecked, Num, type Infer } from "fp-equal.macro"; export const x: Infer<1> = 1 isChecked Num';
    const presets = [loadFromBabel("@babel/preset-typescript")];
    assert.equal(run(code, { presets, filename: "input.ts" }).x, true);
  });
});

describe("comments", () => {
  it("stay, each once and in order", () => {
    const output = compile(
      "/* 1 */ f(/* 2 */ a /* 3 */ equ /* 4 */ b /* 5 */); // 6\nx is /* 7 */ not C;",
    );
    assert.deepEqual(output.match(/(?<=[*/] )\d/g), ["1", "2", "3", "4", "5", "6", "7"]);
  });

  it("do not end a return early", () => {
    assert.equal(evaluate("(() => { return (\n// why\n1 not /* a */ equ 2) })()"), true);
    assert.equal(evaluate("(() => { return 1 is // why\n not String })()"), true);
  });
});

describe("source maps", () => {
  it("lead from the call to the operator, and from each operand to itself", () => {
    const source = "export const found =\n  needle   not elem\n    haystack;";
    const { code, map } = babel.transformSync(source, optionsFor({ sourceMaps: true }));
    const lines = code.split("\n");
    const origin = (text) => {
      const line = lines.findLastIndex((candidate) => candidate.includes(text));
      const found = originalPositionFor(new TraceMap(map), {
        line: line + 1,
        column: lines[line].indexOf(text),
      });
      return [found.line, found.column];
    };
    assert.deepEqual(["needle", "_elem(", "haystack"].map(origin), [
      [2, 2],
      [2, 11],
      [3, 4],
    ]);
  });
});

describe("the imports that the compiler writes", () => {
  it("get their extension from Babel's rewriteImportExtensions", () => {
    const code = compile(
      'import infix { ⋅ } from "./a.ts"; export infix { ⊕ } from "./b.ts"; export default 1 ⋅ 2;',
      {
        filename: "main.ts",
        presets: [[loadFromBabel("@babel/preset-typescript"), { rewriteImportExtensions: true }]],
      },
    );
    assert.deepEqual(code.match(/(?<=from )"\.\/.*"/g), ['"./a.js"', '"./b.js"']);
  });
});
