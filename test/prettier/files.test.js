import assert from "node:assert/strict";
import { join } from "node:path";
import plugin from "fp-equal.macro/prettier";
import * as prettier from "prettier";
import { compile, loadFromBabel, plugin as babelPlugin } from "../support/babel.js";
import { programFiles, programNames, PROGRAMS } from "../support/programs.js";
import { makeProject, node, outputOf } from "../support/project.js";
import { filesIn } from "../support/typescript.js";
import { assertFormats, format, formatStably } from "./format.js";

const stock = (code, options) => format(code, { ...options, plugins: [] });

describe("Prettier on files with our syntax", () => {
  it("takes every extension, and text with only a parser's name", async () => {
    for (const extension of ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts"]) {
      await assertFormats("a   equ b", "a equ b;", { filepath: `input.${extension}` });
    }
    for (const parser of ["babel", "babel-ts", "typescript"]) {
      await assertFormats("<A/>   equ b", "<A /> equ b;", { filepath: undefined, parser });
    }
    await assertFormats("// @flow\n(a:T)   equ b", "// @flow\n(a: T) equ b;");
  });

  it("copes with a byte-order mark, CRLF and characters outside ASCII", async () => {
    const code = "\uFEFF'😀'   ∈ é // ü\r\nmatch(x:≡){\r\ncase(1){}\r\n\r\ndefault{}}";
    const expected = '\uFEFF"😀" ∈ é; // ü\nmatch (x : ≡) {\n  case (1) {}\n\n  default {}\n}\n';
    const formatted = await formatStably(code, { endOfLine: "auto" });
    assert.equal(formatted, expected.replaceAll("\n", "\r\n"));
  });

  it("keeps the cursor with its token", async () => {
    const options = { filepath: "input.js", plugins: [plugin], cursorOffset: 12 };
    const { formatted, cursorOffset } = await prettier.formatWithCursor(
      "a   equ   second",
      options,
    );
    assert.equal(formatted.slice(cursorOffset), "cond;\n");
  });

  it("reports a fault with our message, line and column", () =>
    assert.rejects(format("first();\na equ b equ c"), {
      message: /^`equ` is not associative\. .* \(2:9\)\n/,
      loc: { start: { line: 2, column: 9 } },
    }));

  it("formats the rest of the file as stock Prettier does", async () => {
    const files = filesIn("runtime/equality", (name) => /(?:compare|types)\.ts$/.test(name));
    assert.equal(Object.keys(files).length, 2);
    for (const [filepath, code] of Object.entries(files)) {
      const options = { filepath, printWidth: 50 };
      const expected = (await stock(`a === b;\n${code}`, options)).replace("===", "equ");
      assert.equal(await format(`a equ b;\n${code}`, options), expected);
    }
  });

  it("formats code embedded in Markdown and Vue", async () => {
    const [markdown, vue] = [{ filepath: "a.md" }, { filepath: "a.vue" }];
    await assertFormats("```ts\na   equ b\n```", "```ts\na equ b;\n```", markdown);
    await assertFormats("<script>a   equ b</script>", "<script>\na equ b;\n</script>", vue);
  });

  for (const name of programNames) {
    it(`keeps what ${name} does`, async () => {
      const [files, filename] = [programFiles(), join(PROGRAMS, name)];
      const formatted = await formatStably(files[name], { filepath: filename, semi: false });
      const presets = name.endsWith(".ts") ? [loadFromBabel("@babel/preset-typescript")] : [];
      const output = name.replace(/\.ts$/, ".js");
      files[output] = compile(formatted, { filename, plugins: [babelPlugin], presets });
      assert.match(outputOf(node(makeProject(files), output)), /^ok\b/);
    });
  }
});

describe("Prettier on files without our syntax", () => {
  const FILES = {
    "plain.js": "const is=match(a?b:c)\nis(a===u, 'a equ b') // x elem y\nfor(const elem of list);",
    "proposal.js": "x   |> f(%)",
    "plain.ts": "function f(x):x is string{return <T>x}",
    "page.md": "```js\na  +  b\n```\n\n```js\na   equ\n```\n\n```ts\nlet   = = 1\n```",
    "page.html": "<script>a  +  b</script><script>a   equ</script><p onclick='f( 1 )'></p>",
    "view.vue": `<template><p v-for="(a,i) in b" :c="a+1" @d="e( )" #f="{g}">{{a+b}}</p></template>
      <script setup lang="ts" generic="T extends  U">let a:T=1</script>`,
  };
  for (const [filepath, code] of Object.entries(FILES)) {
    it(`gives ${filepath} as stock Prettier does`, async () =>
      assert.equal(await format(code, { filepath }), await stock(code, { filepath })));
  }

  it("leaves a syntax error to stock Prettier", async () => {
    const { message } = await stock("let x = ;").catch((error) => error);
    await assert.rejects(format("let x = ;"), { message });
  });
});
