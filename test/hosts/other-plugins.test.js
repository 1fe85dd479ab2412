import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { summaryOf } from "../eslint/support.js";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { outputOf } from "../support/project.js";

const read = (project, name) => readFileSync(join(project, name), "utf8");

describe("Prettier beside other plugins", () => {
  const { plugins } = JSON.parse(setUpFor("Beside other Prettier plugins")[".prettierrc.json"]);
  const [ianvs, tailwind, ours] = plugins;
  const IMPORTS = `import {z} from "./z"\nimport {unused} from "./u"\nimport {a} from "./a"\n`;
  // The two operators are equally wide, so the files must come out alike.
  const filesWith = (folder, operator) => ({
    [`${folder}/view.tsx`]: `${IMPORTS}import React from "react"
      // A view.
      export function View(){ if (a ${operator} z) return <p className="p-4 flex">$&</p> }
      export const plain = <i className="p-4 flex" />`,
    [`${folder}/main.js`]: `${IMPORTS}if (a ${operator} z) go()\n;[1].map(go)`,
    [`${folder}/card.vue`]: `<script setup lang="ts">\n${IMPORTS}if (a ${operator} z) go()\n</script>
<template><p class="p-4 flex" /></template>`,
  });

  for (const others of [
    [ianvs, tailwind],
    [tailwind],
    ["@trivago/prettier-plugin-sort-imports"],
    ["prettier-plugin-organize-imports"],
  ]) {
    it(`formats as ${others.join(" with ")} would, with and without operators`, () => {
      const project = hostProject(
        {
          ".prettierrc.json": { plugins: [...others, ours] },
          "theirs/.prettierrc.json": { plugins: others },
          "stock/.prettierrc.json": {},
          ...filesWith("stock", "==="),
          ...filesWith("theirs", "==="),
          ...filesWith("plain", "==="),
          ...filesWith("operators", "equ"),
        },
        "linters",
      );
      const result = tool(project, "prettier", "--write", "*/*.{tsx,js,vue}");
      outputOf(result);
      assert.equal(result.stderr, "");
      assert.notEqual(read(project, "theirs/view.tsx"), read(project, "stock/view.tsx"));
      for (const name of ["view.tsx", "main.js", "card.vue"]) {
        const expected = read(project, `theirs/${name}`);
        assert.equal(read(project, `plain/${name}`), expected);
        assert.equal(read(project, `operators/${name}`), expected.replace("===", "equ"));
      }
    });
  }

  it("keeps an import that is used only as an operator", () => {
    const code = `import { is as fits } from "fp-equal.macro";\n\nif (1 fits Number) go();\n`;
    const config = { plugins: ["prettier-plugin-organize-imports", ours] };
    const untidy = code.replace("fits }", "fits, Num }");
    const project = hostProject({ ".prettierrc.json": config, "a.ts": untidy }, "linters");
    assert.equal(outputOf(tool(project, "prettier", "a.ts")), code);
  });
});

describe("ESLint beside other plugins", () => {
  const SET_UP = setUpFor("Beside other ESLint plugins");
  const setUpWith = (header, entries) => ({
    "eslint.config.js":
      header + SET_UP["eslint.config.js"].replace("  infix.", `${entries}, infix.`),
  });
  function faultsIn(project, ...args) {
    const { stdout, stderr, status } = tool(project, "eslint", "--format", "json", ...args);
    assert.ok(status === 0 || status === 1, stderr);
    return JSON.parse(stdout).flatMap(({ messages }) => messages.map(summaryOf));
  }

  it("gives eslint-plugin-import the exports of a file with operators", () => {
    const files = {
      "library.js": "export const same = (a, b) => a equ b;\n",
      "main.js": 'import { same, missing } from "./library.js";\nsame(missing);\n',
    };
    assert.deepEqual(faultsIn(hostProject({ ...SET_UP, ...files }, "linters"), "main.js"), [
      "1:16 import/named",
    ]);
  });

  it("keeps only the true reports of eslint-plugin-prettier", () => {
    const tidy = `import { other } from "./a.js";

export function name(x) {
  match (x : equ) {
    case (1) {
      return "one";
    }
    default {
      return "many";
    }
  }
}

export const long = ["aaaaaaaaaaaaaaaaaaaaa", "bbbbbbbbbbbbbbbbbbb"] eqv [1, 2];
export const plain = [1, other];
`;
    const project = hostProject(
      {
        ...setUpWith('import prettier from "eslint-plugin-prettier/recommended";', "prettier"),
        ...setUpFor("Prettier"),
        "a.js": "export const other = 1;\n",
        "tidy.js": tidy,
        "untidy.js": tidy.replace("[1, other]", "[1,other]"),
      },
      "linters",
    );
    assert.deepEqual(faultsIn(project, "tidy.js", "untidy.js"), ["15:25 prettier/prettier"]);
    assert.deepEqual(faultsIn(project, "--fix", "untidy.js"), []);
    assert.equal(read(project, "untidy.js"), tidy);
  });

  it("does not take a tested method for an unbound one", () => {
    const files = {
      ...setUpFor("With typescript-eslint"),
      "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext" } },
      "job.ts": `declare const job: { cancel?(): void; run(): boolean };
export const tests = [job.cancel is Function, job.cancel is not undefined, null eqv job.cancel];
export const called = 1 is job.run;
export const loose = job.run;
`,
    };
    assert.deepEqual(faultsIn(hostProject(files, "linters"), "job.ts"), [
      "3:28 @typescript-eslint/unbound-method",
      "4:22 @typescript-eslint/unbound-method",
    ]);
  });

  it("lints and fixes both scripts of a Vue component, and its template", () => {
    const card = `<script>
export const known = 1 equ "1" && 1 elem [1];
</script>
<script setup>
import { Num } from "fp-equal.macro";
let paid = known equ missing || known is Num;
</script>
<template>
  <!-- eslint-disable-next-line vue/require-v-for-key -->
  <p v-for="n in 2">{{ paid }}{{ n }}</p>
  <i v-for="n in 2">{{ n }}</i>
</template>
`;
    const project = hostProject(
      {
        ...setUpWith("", '{ rules: { "no-undef": 2, "no-unused-vars": 2, "prefer-const": 2 } }'),
        "my-card.vue": card,
        "my-slip.vue": "<template><p /></template>\n<script setup>\n1 equ 2 equ 3;\n</script>\n",
      },
      "linters",
    );
    assert.deepEqual(faultsIn(project, "my-card.vue", "my-slip.vue"), [
      "6:5 prefer-const",
      "6:22 no-undef",
      "11:3 vue/require-v-for-key",
      "3:9 null",
    ]);
    faultsIn(project, "--fix", "my-card.vue");
    assert.equal(read(project, "my-card.vue"), card.replace("let paid", "const paid"));
  });
});
