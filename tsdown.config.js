import { defineConfig } from "tsdown";

export default defineConfig([
  // Built apart, so that the runtime is one file that shares no chunk with the compiler.
  {
    entry: { runtime: "runtime/index.ts" },
    format: ["esm", "cjs"],
    platform: "neutral",
    target: "es2020",
    fixedExtension: true,
    dts: true,
  },
]);
