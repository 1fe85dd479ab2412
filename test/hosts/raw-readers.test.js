import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { makeProject, node, outputOf } from "../support/project.js";
import { ROOT } from "../support/babel.js";

const OPTIONS = {
  strict: true,
  module: "preserve",
  target: "es2022",
  skipLibCheck: true,
  types: [],
};
const LIBRARY = {
  "tsconfig.json": { compilerOptions: OPTIONS, include: ["src"] },
  "src/index.ts": `export function isAdmin(role: string) {
  return role equ "admin";
}
export const isKnown = (x: string) => x elem ["a"];
export type { Answer } from "./types";`,
  "src/types.ts":
    'const ask = (x: string) => x ∈ ["b"];\nexport type Answer = ReturnType<typeof ask>;',
};
const libraryWith = (files) => hostProject({ ...LIBRARY, ...files }, "libraries");

function assertStops({ status, stdout, stderr }, message) {
  assert.notEqual(status, 0, stdout);
  assert.match(stdout + stderr, message);
}

function assertRight(project, file) {
  const program = `import { isAdmin } from "./${file}"; console.log(isAdmin("guest"), isAdmin("admin"));`;
  assert.equal(outputOf(node(project, "--input-type=module", "-e", program)), "false true\n");
}

describe("Rollup, beside a plugin that reads a file first", () => {
  function build(plugins, files) {
    const project = libraryWith({
      "rollup.config.js": `import swc from "@rollup/plugin-swc";
        import typescript from "@rollup/plugin-typescript";
        import { lower } from "fp-equal.macro/compile";
        import infix from "fp-equal.macro/rollup";
        import ts from "typescript";
        const transpile = (code) => ts.transpile(code, { target: "es2022" });
        export default { input: "src/index.ts", output: { dir: "dist" }, external: /runtime/, plugins: [${plugins}] };`,
      ...files,
    });
    return { project, ...tool(project, "rollup", "--config") };
  }
  const MISREAD = /src\/index\.ts:2:\d+: Another tool compiled this file[^]*plugin-swc/;

  for (const plugins of [
    "infix(), typescript()",
    "typescript(), infix()",
    "{ transform: transpile }, infix()",
  ])
    it(`stops with ${plugins}`, () => assertStops(build(plugins), MISREAD));

  it("stops if the misread file still imports the macro", () => {
    const source =
      'import { Num } from "fp-equal.macro";\nexport const f = (x: unknown) => { return x is Num; };';
    assertStops(
      build("infix(), typescript()", { "src/index.ts": source }),
      /index\.ts:\d+:\d+: Another tool/,
    );
  });

  it("builds by the remedy", () => {
    const result = build("infix(), swc()");
    outputOf(result);
    assertRight(result.project, "dist/index.js");
  });

  it("lets @rollup/plugin-typescript compile the macro's function forms", () => {
    const result = build("infix(), typescript()", {
      "src/index.ts":
        'import { equ } from "fp-equal.macro";\nexport const isAdmin = (role: string) => equ(role, "admin");',
      "src/types.ts": "",
    });
    outputOf(result);
    assertRight(result.project, "dist/index.js");
  });

  for (const [what, plugin] of Object.entries({
    "lowered the file itself":
      "{ transform: (code, filename) => transpile(lower(code, { filename }).code) }",
    "loads other code in its place":
      '{ load: () => "export const isAdmin = (name) => name.length === 5 && name < `b`;" }',
  })) {
    it(`builds after a plugin that ${what}`, () => {
      const source = 'export function isAdmin(role: string) {\n  return role equ "admin";\n}';
      const result = build(`${plugin}, infix()`, { "src/index.ts": source });
      outputOf(result);
      assertRight(result.project, "dist/index.js");
    });
  }
});

describe("webpack, with a loader that reads a file first", () => {
  it("stops", () => {
    const project = hostProject({
      ...LIBRARY,
      "strip.cjs":
        'module.exports = (code) => require("typescript").transpile(code, { target: "es2022" });',
      "webpack.config.js": `export default { entry: "./src/index.ts",
        module: { rules: [{ test: /\\.ts$/, use: ["fp-equal.macro/loader", "./strip.cjs"] }] } };`,
    });
    assertStops(
      tool(project, "webpack", "--mode", "development"),
      /index\.ts:2:\d+: Another tool[^]*list it last/,
    );
  });
});

describe("declarations", () => {
  const CONFIG = setUpFor("tsdown")["tsdown.config.js"];
  const withOptions = (options) => ({ "tsdown.config.js": CONFIG.replace("dts: true", options) });

  it("from tsdown have the operators' types, in each format", () => {
    const project = libraryWith(withOptions('dts: true, format: ["esm", "cjs"]'));
    outputOf(tool(project, "tsdown"));
    assertRight(project, "dist/index.mjs");
    for (const name of ["index.d.mts", "index.d.cts"]) {
      const text = readFileSync(join(project, "dist", name), "utf8");
      assert.match(text, /isAdmin\(role: string\): role is "admin";/);
      assert.match(text, /isKnown: \(x: string\) => x is "a";/);
      assert.match(text, /ask: \(x: string\) => boolean;/);
      assert.doesNotMatch(text, /fp-equal|elem/);
    }
  });

  it("from tsdown are written under isolatedDeclarations, and for CommonJS alone", () => {
    const project = libraryWith({
      ...withOptions('dts: true, format: "cjs"'),
      "tsconfig.json": {
        compilerOptions: { ...OPTIONS, declaration: true, isolatedDeclarations: true },
      },
      "src/index.ts": 'export const isAdmin = (role: string): boolean => role equ "admin";',
      "src/types.ts": "",
    });
    outputOf(tool(project, "tsdown"));
    assert.match(
      readFileSync(join(project, "dist/index.d.cts"), "utf8"),
      /isAdmin: \(role: string\) => boolean;/,
    );
  });

  it("from tsdown may name our types", () => {
    const project = libraryWith({
      ...withOptions("dts: true"),
      "src/index.ts": `import { Shape } from "fp-equal.macro";
        export const User = Shape({ name: String }), isUser = (x: unknown): boolean => x is User;`,
    });
    outputOf(tool(project, "tsdown"));
    assert.match(
      readFileSync(join(project, "dist/index.d.mts"), "utf8"),
      /User: [\w.$]*Constraint<\{\s*name: string/,
    );
  });

  it("stop tsdown where it cannot be given our types", () => {
    const project = libraryWith(withOptions("dts: { tsc: { parallel: true } }"));
    assertStops(
      tool(project, "tsdown"),
      /\.ts:\d+:\d+: tsdown would misread[^]*check --declaration/,
    );
  });

  it("stop an older tsdown", () => {
    const project = makeProject({ ...LIBRARY, "tsdown.config.js": CONFIG }, ["typescript"]);
    assertStops(
      node(project, join(ROOT, "node_modules/tsdown/dist/run.mjs")),
      /tsdown would misread/,
    );
  });

  it("stop Vite beside vite-plugin-dts", () => {
    const project = libraryWith({
      "vite.config.js": `import infix from "fp-equal.macro/vite";
        import dts from "vite-plugin-dts";
        export default { build: { lib: { entry: "src/index.ts", formats: ["es"] } }, plugins: [infix(), dts()] };`,
    });
    assertStops(tool(project, "vite", "build"), /index\.ts:2:\d+: \S+-dts would misread/);
  });
});
