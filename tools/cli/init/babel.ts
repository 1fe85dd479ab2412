import { readdirSync } from "node:fs";
import { configsIn, having, rcOf, type Host } from "./configs.ts";
import { listing } from "./edits.ts";
import type { Plan } from "./plan.ts";
import { withListed } from "./settings.ts";

const PLUGIN = listing("plugin", "plugins", "first");
const METRO_PRESET = /react-native[/-]babel-preset|babel-preset-expo/;
const EXPO_CONFIG = `// The preset may be installed where only Expo finds it.
const paths = [require.resolve("expo/package.json")];

module.exports = {
  presets: [
    require.resolve("babel-preset-expo", { paths }),
    { plugins: ["${PLUGIN.entry}"] },
  ],
};
`;

export const BABEL: Host = {
  name: "@babel/cli",
  command: "babel",
  files: rcOf("babel"),
  field: "babel",
  configFlag: /^--config-file$/,
  ignoresConfig: (args) =>
    args.includes("--no-babelrc") &&
    !having(/^--config-file$/)(args) &&
    readdirSync(".").some((name) => name.startsWith(".babelrc")),
  ...PLUGIN,
  edit(config, root) {
    if (!METRO_PRESET.test(config.code)) return PLUGIN.edit(config, root);
    // Metro maps a file's functions, and fails on those that we add. In a preset, we run after it.
    const preset = `{ ${config.property("plugins", `[${config.quote(PLUGIN.entry)}]`)} }`;
    return withListed(config, [...root, "presets"], preset, "last");
  },
  fresh: () => ["babel.config.json", `{ "plugins": ["${PLUGIN.entry}"] }\n`],
};

/** Expo applies its preset only while there is no Babel config, so a new one must name it. */
export function setUpExpo(plan: Plan): void {
  if (!plan.has("expo") || configsIn(plan, BABEL, ".").length > 0) return;
  const name = `babel.config.${plan.manifest.type === "module" ? "cjs" : "js"}`;
  plan.write(name, EXPO_CONFIG, `created, with ${PLUGIN.entry}`);
}
