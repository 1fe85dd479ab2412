import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, makeFolder, outputOf } from "../support/project.js";

const TSCONFIGS = {
  "tsconfig.json": { compilerOptions: { noEmit: true } },
  "tsconfig.build.json": { compilerOptions: { outDir: "dist" } },
  "my types/tsconfig.json": { extends: "../tsconfig.json" },
  "solution.json": { files: [], references: [{ path: "refers.json" }] },
  "refers.json": { extends: "./tsconfig.json", references: [{ path: "tsconfig.build.json" }] },
};

/** Gives each script as init leaves it, and the line that init prints about it. */
function afterInit(scripts, manifest = {}) {
  const folder = makeFolder({ "package.json": { scripts, ...manifest }, ...TSCONFIGS });
  const lines = outputOf(cli(folder, "init")).split("\n");
  const after = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).scripts;
  return { after, said: (name) => lines.find((line) => line.includes(`script "${name}"`)) ?? "" };
}

function assertLeft(list, note, manifest) {
  const { after, said } = afterInit({ ...list }, manifest);
  assert.deepEqual(Object.values(after), list);
  for (const [index, script] of list.entries()) assert.match(said(index), note, script);
}

describe("fp-equal init, on scripts", () => {
  it("replaces a tsc that is certain to write nothing, however it is started", () => {
    const list = [
      "«pnpm tsc» --noEmit",
      "«pnpm exec tsc» && «yarn run vue-tsc» -b; «bunx tsc» | tee log",
      "«npm exec -- tsc» -noemit",
      "«./node_modules/.bin/tsc» -p 'my types'",
      "A=1 cross-env B='c d' «npx tsc» --pretty false > $LOG",
      `concurrently -n tsc -k "«tsc» --noEmit -w" 'vite && «pnpm tsc» -w'`,
      `npx concurrently "sh -c '«tsc» -w'"`,
      "if true; then («tsc» -b --verbose tsconfig.json); fi",
      "cd web && «tsc» --noEmit",
      "«tsc» a.ts --noEmit --outDir b",
      "«tsc» -p refers.json",
      "echo 'é😀; tsc' && «tsc» -p . && tsc -p tsconfig.build.json",
    ];
    const { after } = afterInit({ ...list.map((script) => script.replace(/[«»]/g, "")) });
    const replaced = list.map((script) => script.replace(/«.*?»/g, "fp-equal check"));
    assert.deepEqual(Object.values(after), replaced);
  });

  it("leaves a tsc that may write, although the root tsconfig has noEmit", () => {
    assertLeft(
      [
        "tsc -b --verbose tsconfig.build.json",
        "tsc -b -v tsconfig.json tsconfig.build.json",
        "tsc -b refers.json",
        "tsc -P tsconfig.build.json",
        "tsc src/sw.ts --outDir public --ignoreConfig",
        "tsc --strict src/sw",
        "tsc --noEmit --noEmit false",
        "tsc --noEmit null",
        "tsc --noEmit @flags.txt",
        "tsc --declaration",
        "tsc $FLAGS",
        "tsc -p made-later.json",
        "cd web && tsc",
        `concurrently "pnpm tsc -w -p tsconfig.build.json"`,
      ],
      /may write files/,
    );
  });

  it("names a check that it cannot replace", () => {
    assertLeft(
      [
        "pnpm -r exec tsc --noEmit",
        "npx -p typescript@5.3 tsc --noEmit",
        "node node_modules/typescript/bin/tsc --noEmit",
        "git ls-files | xargs tsc --noEmit",
        `nodemon --exec "tsc --noEmit"`,
        String.raw`concurrently "tsc --noEmit -p \"my types\""`,
        "tsc --noEmit $FLAGS",
        "echo `tsc --noEmit`",
        "tsc --noEmit 'open",
        "tsgo --noEmit",
        "pnpm -r oxlint",
      ],
      /cannot read operators.*left alone/,
    );
  });

  it("leaves the flags that check refuses on TypeScript 7", () => {
    const manifest = { devDependencies: { typescript: "~7.1.0" } };
    assertLeft(["tsc -b --verbose", "tsc --incremental"], /may not serve --/, manifest);
  });

  it("leaves a check of projects that need each other's declarations", () => {
    assertLeft(["tsc --noEmit -p solution.json"], /need each other's declarations/);
  });

  it("says nothing where tsc reads no source, or is only named", () => {
    const list = ["tsc -v", "tsc --init", "tsc -b --clean", "echo 'a && tsc -w'", "npm i -g tsc"];
    assertLeft(list, /^$/);
  });

  for (const caller of [
    "npm run tsc -- -p tsconfig.build.json",
    "yarn tsc -p tsconfig.build.json",
    "npm run -s between -- -p tsconfig.build.json",
    `run-s clean "tsc -- -p tsconfig.build.json"`,
    `concurrently "npm:tsc -- -p tsconfig.build.json"`,
  ]) {
    it(`counts the arguments that another script passes: ${caller}`, () => {
      const scripts = { tsc: "tsc", between: "npm run tsc --", caller };
      const { after, said } = afterInit(scripts);
      assert.deepEqual(after, scripts);
      assert.match(said("tsc"), /may write files/);
    });
  }

  it("tells a script from the command of its name, and a list of scripts from arguments", () => {
    const scripts = {
      tsc: "tsc",
      all: "yarn tsc --pretty && run-p tsc lint",
      lint: "oxlint",
      fix: "npm run lint -- --fix",
    };
    const { after, said } = afterInit(scripts);
    assert.deepEqual(after, { ...scripts, tsc: "fp-equal check" });
    assert.match(said("lint"), /cannot serve --fix/);
  });
});
