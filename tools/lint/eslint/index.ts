import type { Linter } from "eslint";
import { processor } from "./processor.ts";

const recommended: Linter.Config = {
  name: "fp-equal.macro/recommended",
  // With `files`, this entry would also make ESLint lint TypeScript for which there is no parser.
  ignores: ["**/*", "!**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue}"],
  processor,
};

const plugin: {
  meta: Linter.Processor["meta"];
  processors: { operators: Linter.Processor };
  configs: { recommended: Linter.Config };
} = { meta: processor.meta, processors: { operators: processor }, configs: { recommended } };

export default plugin;
