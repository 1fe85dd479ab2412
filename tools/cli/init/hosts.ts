import { readdirSync } from "node:fs";
import { MACRO } from "../../../plugin/compiler.ts";
import { BABEL, setUpExpo } from "./babel.ts";
import { configOf, having, rcOf, setUpConfig, setUpHost, type Host } from "./configs.ts";
import { assertLast, bundlerPlugin, ESLINT_ENTRY, listing, NEXT_WRAPPER } from "./edits.ts";
import { JEST } from "./jest.ts";
import type { Plan } from "./plan.ts";
import { callsOf } from "./scripts.ts";

const VITE_CONFIG = `import infix from "${MACRO}/vite";\n\nexport default { plugins: [infix()] };\n`;
const NO_CONFIG = having(/^--no-config(?:-lookup)?$/);

function freshViteConfig(plan: Plan, tool: string): [string, string] {
  return [`${tool}.config.${plan.manifest.type === "module" ? "js" : "mjs"}`, VITE_CONFIG];
}

/** Vite may be installed only for a tool that has a config of its own. */
function runsVite(plan: Plan): boolean {
  const isForOther = ["nuxt", "astro", "vitepress", "electron-vite", "wxt"].some((name) =>
    plan.has(name),
  );
  const hasVitestConfig = readdirSync(".").some((name) => configOf("vitest").test(name));
  return callsOf(plan, "vite").length > 0 || !(isForOther || hasVitestConfig);
}

const VITEST: Host = {
  name: "vitest",
  // Without a config of its own, Vitest reads Vite's.
  files: configOf("vite(?:st)?"),
  rootFlag: /^(?:-r|--root)$/,
  looksUp: true,
  ...bundlerPlugin("vite"),
  fresh: (plan) => freshViteConfig(plan, "vitest"),
  setUp(plan, name) {
    setUpConfig(plan, VITEST, name);
    const hasProjects = /\btest\s*:[^]*\b(?:projects|workspace)\b\s*[:,}]/.test(
      plan.read(name) as string,
    );
    if (!hasProjects && !readdirSync(".").some((file) => file.startsWith("vitest.workspace.")))
      return;
    plan.ask(`Each Vitest project that does not extend ${name} needs:`, VITEST.lines);
  },
};

const STORYBOOK: Host = {
  name: "storybook",
  folder: ".storybook",
  files: /^main\.[cm]?[jt]s$/,
  configFlag: /^--config$/,
  rootFlag: /^(?:-c|--config-dir)$/,
  ...listing("storybook", "addons", "last"),
  setUp(plan, name) {
    plan.notes.add(
      "A story file cannot hold operators, since Storybook parses it on disk. Its components can.",
    );
    const text = plan.read(name) as string;
    if (/-vite\b|@storybook\/(?:sveltekit|tanstack)|storybook-vue\/nuxt/.test(text))
      return setUpConfig(plan, STORYBOOK, name);
    plan.ask(
      `${name} names no Vite builder. Only with that can components have operators, and it then needs:`,
      STORYBOOK.lines,
    );
  },
};

const HOSTS: Host[] = [
  {
    name: "vite",
    files: configOf("vite"),
    takesRoot: true,
    ...bundlerPlugin("vite"),
    fresh: (plan) => (runsVite(plan) ? freshViteConfig(plan, "vite") : undefined),
  },
  VITEST,
  {
    name: "nuxt",
    files: configOf("nuxt"),
    takesRoot: true,
    ...listing("nuxt", "modules", "last"),
    fresh: () => [
      "nuxt.config.ts",
      `export default defineNuxtConfig({ modules: ["${MACRO}/nuxt"] });\n`,
    ],
  },
  STORYBOOK,
  {
    name: "rollup",
    files: configOf("rollup"),
    configFlag: /^(?:-w?c|-cw|--config)$/,
    ignoresConfig: (args) => !having(/^(?:-[a-z]*c[a-z]*|--config)$/)(args),
    ...bundlerPlugin("rollup"),
  },
  {
    name: "tsdown",
    files: configOf("tsdown"),
    ignoresConfig: NO_CONFIG,
    ...bundlerPlugin("rollup"),
  },
  {
    name: "next",
    files: configOf("next"),
    takesRoot: true,
    ...NEXT_WRAPPER,
    fresh: () => ["next.config.mjs", `${NEXT_WRAPPER.lines.replace("(config)", "({})")}\n`],
  },
  { name: "webpack", files: configOf("webpack"), ...bundlerPlugin("webpack") },
  {
    name: "@rsbuild/core",
    files: configOf("rsbuild"),
    command: "rsbuild",
    rootFlag: /^(?:-r|--root)$/,
    ...bundlerPlugin("webpack", ["tools", "rspack", "plugins"]),
  },
  BABEL,
  JEST,
  {
    name: "mocha",
    files: rcOf("mocha"),
    field: "mocha",
    looksUp: true,
    configFlag: /^--config$/,
    ignoresConfig: NO_CONFIG,
    ...listing("register", "require", "last"),
    fresh: () => [".mocharc.json", `{ "require": ["${MACRO}/register"] }\n`],
  },
  // Prettier takes the nearest config, so a new one could hide that of a folder above.
  {
    name: "prettier",
    files: rcOf("prettier"),
    field: "prettier",
    configFlag: /^--config$/,
    ignoresConfig: NO_CONFIG,
    ...listing("prettier", "plugins", "last"),
    verify: (config, root) => assertLast(config, root, `${MACRO}/prettier`),
  },
  {
    name: "eslint",
    files: configOf("eslint"),
    ignoresConfig: (args) => NO_CONFIG(args) && !having(/^(?:-c|--config)$/)(args),
    ...ESLINT_ENTRY,
  },
];

export function setUpHosts(plan: Plan): void {
  setUpExpo(plan);
  for (const host of HOSTS) setUpHost(plan, host);
}
