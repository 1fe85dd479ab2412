import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import infix from "fp-equal.macro/eslint";
import globals from "globals";
import typescript from "typescript-eslint";

/** The compiler's folders. Each may import only from those before it. */
const COMPILER =
  "cache source operators config 1-parse 2-analyze 3-lower 4-write pipelines editing".split(" ");

/** Imports run one way. Each folder lists what it must not import. */
const LAYERS = {
  runtime: "^[^.]|/(?:plugin|macro|tools)/",
  std: "^[^.]|/(?:plugin|macro|tools)/",
  plugin: "/(?:macro|tools)/",
  ...Object.fromEntries(
    COMPILER.map((folder, index) => [
      `plugin/${folder}`,
      `\\./(?:${[...COMPILER.slice(index + 1), "macro", "tools"].join("|")})/|/compiler\\.ts`,
    ]),
  ),
  macro: "/tools/",
  tools: "/(?:macro|runtime)/|/plugin/(?!compiler\\.ts$)",
  playground: "/tools/(?!types/)|/plugin/(?!compiler\\.ts$)",
};

export default defineConfig(
  { ignores: [".stripped/", "coverage/"] },
  // Fixtures are data: many are odd or wrong on purpose.
  { ignores: ["dist/", "playground/dist/", "fixtures/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.mocha } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["examples/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  Object.entries(LAYERS).map(([folder, regex]) => ({
    files: [`${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex }] }] },
  })),
  infix.configs.recommended,
);
