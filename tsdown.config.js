import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsdown";

const shared = {
  format: ["esm", "cjs"],
  dts: true,
  fixedExtension: true,
  logLevel: "warn",
  checks: { mixedExports: false, pluginTimings: false, legacyCjs: false },
  deps: { neverBundle: ["fp-equal.macro/runtime"] },
};
const forBrowsers = { ...shared, platform: "neutral", target: "es2020" };

/** Node takes longer to find and link a dozen chunks than to read one that holds them all. */
const CHUNKS = [
  // Only the checkers and the linter need the files that are left out.
  {
    name: "compiler",
    test: /[/\\]plugin[/\\](?!index|compiler|4-write.(?:reader|typing)|pipelines.(?:reader|mend)|2-analyze.warnings|.*\.d\.ts$)/,
  },
];

/** `require` gives the plugin itself. Beside exported types, its declaration does not yet say so. */
function declareAsModuleExports(file) {
  const text = readFileSync(file, "utf8").replace(
    /export \{ (.*), (\w+) as default \};\s*$/,
    "declare namespace $2 {\n  export type { $1 };\n}\nexport = $2;\n",
  );
  writeFileSync(file, text);
}

export default defineConfig([
  // Each is built apart, so that it is one file and shares no chunk with the compiler.
  { ...forBrowsers, entry: { runtime: "runtime/index.ts" } },
  { ...forBrowsers, entry: { index: "macro/index.ts" } },
  { ...forBrowsers, entry: { grammars: "tools/vscode/grammar/index.ts" } },
  {
    ...shared,
    entry: { "vscode-plugin": "tools/vscode/server-plugin.ts" },
    format: "cjs",
    dts: false,
  },
  {
    ...shared,
    entry: {
      plugin: "plugin/index.ts",
      macro: "macro/babel-macro.ts",
      compile: "tools/compile.ts",
      register: "tools/node/register/index.ts",
      vite: "tools/bundlers/vite.ts",
      rollup: "tools/bundlers/rollup.ts",
      esbuild: "tools/bundlers/esbuild.ts",
      webpack: "tools/bundlers/webpack.ts",
      loader: "tools/bundlers/loader.ts",
      next: "tools/bundlers/next.ts",
      nuxt: "tools/bundlers/nuxt.ts",
      storybook: "tools/bundlers/storybook.ts",
      bun: "tools/bundlers/bun.ts",
      jest: "tools/node/jest/index.ts",
      eslint: "tools/lint/eslint/index.ts",
      prettier: "tools/prettier/index.ts",
      typescript: "tools/types/index.ts",
    },
    outputOptions: { codeSplitting: { groups: CHUNKS } },
    onSuccess: () => process.once("exit", () => declareAsModuleExports("dist/plugin.d.cts")),
  },
  {
    ...shared,
    entry: { cli: "tools/cli/index.ts", "import-hooks": "tools/node/register/import-hooks.ts" },
    format: "esm",
    dts: false,
    // Editors look for these folders at the root of the installed package.
    onSuccess: () => cpSync("scripts/installed", ".", { recursive: true }),
  },
]);
