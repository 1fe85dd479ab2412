import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import infix from "fp-equal.macro/eslint";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports run one way. Each folder lists what it must not import. */
const LAYERS = {
  runtime: "^[^.]|/(?:plugin|macro|tools)/",
  plugin: "/(?:macro|tools)/",
  "plugin/source": "^\\.\\./",
  "plugin/operators": "^\\.\\./(?!source/)",
  "plugin/1-parse": "^\\.\\./(?!source/|operators/)",
  "plugin/2-analyze": "^\\.\\./(?!source/|operators/|1-parse/)",
  "plugin/3-lower": "/(?:4-write|macro|tools)/|\\./(?:compiler|lower)\\.ts",
  "plugin/4-write": "/(?:macro|tools)/|\\./(?:compiler|lower)\\.ts",
  macro: "/tools/",
  tools: "/(?:macro|runtime)/|/plugin/(?!compiler\\.ts$)",
  playground: "/tools/|/plugin/(?!compiler\\.ts$)",
};

export default defineConfig(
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
