import { defineConfig } from "tsdown";

const shared = {
  fixedExtension: true,
  logLevel: "warn",
  checks: { pluginTimings: false, legacyCjs: false },
  deps: { neverBundle: ["fp-equal.macro/runtime"] },
};
const forBrowsers = { ...shared, format: ["esm", "cjs"], platform: "neutral", target: "es2020" };

export default defineConfig([
  // Each is built apart, so that it is one file and shares no chunk with the compiler.
  { ...forBrowsers, entry: { runtime: "runtime/index.ts" }, dts: true },
  {
    ...forBrowsers,
    entry: { index: "macro/index.ts" },
    dts: true,
    outputOptions: { exports: "named" },
  },
  { ...shared, entry: { plugin: "plugin/index.ts" }, format: ["esm", "cjs"], dts: true },
  {
    ...shared,
    entry: {
      cli: "tools/cli/index.ts",
      register: "tools/register/index.ts",
      "import-hooks": "tools/register/import-hooks.ts",
    },
    dts: false,
  },
  { ...shared, entry: { macro: "macro/babel-macro.ts" }, format: "cjs", dts: false },
  {
    ...shared,
    entry: { typescript: "tools/typescript/index.ts" },
    format: ["esm", "cjs"],
    dts: true,
  },
]);
