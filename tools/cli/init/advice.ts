import { readdirSync } from "node:fs";
import { MACRO } from "../../../plugin/compiler.ts";
import { configOf } from "./configs.ts";
import type { Plan } from "./plan.ts";
import { callsOf } from "./scripts.ts";

const MANUAL = `node_modules/${MACRO}/docs`;
const OTHER_COMPILERS =
  "ava electron-vite ng parcel react-scripts rolldown rslib rspack swc tsc-watch tsup unbuild vitepress vue-cli-service wrangler wxt".split(
    " ",
  );

/** For the tools that have no config that we could edit, or cannot be set up at all. */
export function advise(plan: Plan): void {
  if (plan.has("@biomejs/biome")) {
    plan.notes.add(
      `Biome cannot read operators, and will report them as syntax errors. ESLint and Oxlint can: see ${MANUAL}/linting.md.`,
    );
  }
  if (plan.has("svelte-check"))
    plan.notes.add("svelte-check cannot read a component that has operators.");
  for (const { script, tool, uses } of callsOf(plan, "nuxt", "nuxi")) {
    if (uses[0]?.[0] !== "typecheck") continue;
    plan.ask(
      `The script "${script}" runs ${tool} typecheck, which cannot read operators. Use this instead:`,
      `${tool} prepare && fp-equal check`,
    );
  }
  if (plan.has("astro")) plan.notes.add("Astro components cannot have operators.");
  if (plan.has("esbuild")) {
    plan.ask(
      "Where you call esbuild, it needs:",
      `import infix from "${MACRO}/esbuild";\nplugins: [infix()]`,
    );
  }
  if (plan.has("@playwright/test") && !hasKey(plan, "playwright")) {
    plan.notes.add(
      `Playwright needs the lines under "Playwright" in ${MANUAL}/testing.md, with configKey for its cache.`,
    );
  }
  if (["expo", "react-native", "metro"].some((name) => plan.has(name)) && !hasKey(plan, "metro")) {
    plan.ask(
      "For its cache to follow infix.config.js, Metro needs this in metro.config.js:",
      `cacheVersion: require("${MACRO}/compile").configKey(__dirname)`,
    );
  }
  for (const { script, tool } of callsOf(plan, "tsx", "ts-node")) {
    plan.ask(
      `The script "${script}" runs ${tool}, which cannot read operators. Use this instead:`,
      "fp-equal run FILE",
    );
  }
  for (const { tool } of callsOf(plan, ...OTHER_COMPILERS)) {
    plan.notes.add(
      `init does not set up ${tool}, which cannot read operators by itself. See ${MANUAL}/tools.md.`,
    );
  }
  for (const [name, script] of Object.entries(plan.scripts)) {
    if (!/\bnode\s[^&|;]*--test\b/.test(script) || script.includes(MACRO)) continue;
    plan.ask(
      `In the script "${name}", node needs:`,
      `--import ${MACRO}/register --enable-source-maps`,
    );
  }
}

function hasKey(plan: Plan, tool: string): boolean {
  const names = readdirSync(".").filter((name) => configOf(tool).test(name));
  return names.some((name) => plan.read(name)?.includes("configKey"));
}
