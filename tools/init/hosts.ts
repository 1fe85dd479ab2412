import { readdirSync } from "node:fs";
import { MACRO } from "../../plugin/compiler.ts";
import { CannotEdit } from "./config-text.ts";
import {
  assertLast,
  bundlerPlugin,
  ESLINT_ENTRY,
  listing,
  NEXT_WRAPPER,
  type SetUp,
} from "./edits.ts";
import type { Plan } from "./plan.ts";
import { settingAt, withListed, withSetting } from "./settings.ts";

interface Host extends SetUp {
  /** The package that tells that the project uses it. A config file tells that too. */
  name: string;
  files: RegExp;
  /** Its key in package.json, if it can be set up there. */
  field?: string;
  /** The config for a project that has none. */
  fresh?: (plan: Plan) => [name: string, text: string] | undefined;
}

const configOf = (tool: string): RegExp => new RegExp(`^${tool}\\.config\\.[cm]?[jt]s$`);
const rcOf = (tool: string): RegExp =>
  new RegExp(`^(?:\\.${tool}rc|${tool}\\.config)(?:\\.(?:[cm]?[jt]s|json[5c]?|ya?ml|toml))?$`);

const JEST_FILES = "\\.[cm]?[jt]sx?$";
const VITE_CONFIG = `import infix from "${MACRO}/vite";\n\nexport default { plugins: [infix()] };\n`;

function freshViteConfig(plan: Plan, tool: string): [string, string] | undefined {
  // Vitest reads Vite's config, and Vite may be there only for Vitest.
  if (["vite", "vitest"].some((name) => configsOf(plan, configOf(name)).length > 0))
    return undefined;
  return [`${tool}.config.${plan.manifest.type === "module" ? "js" : "mjs"}`, VITE_CONFIG];
}

const BABEL_PLUGIN = listing("plugin", "plugins", "first");
const METRO_PRESET =
  /@react-native\/babel-preset|babel-preset-expo|metro-react-native-babel-preset/;

const BABEL: Host = {
  name: "@babel/cli",
  files: rcOf("babel"),
  field: "babel",
  ...BABEL_PLUGIN,
  edit(config, root) {
    if (!METRO_PRESET.test(config.code)) return BABEL_PLUGIN.edit(config, root);
    // Metro maps a file's functions, and fails on those that we add. In a preset, we run after it.
    const preset = `{ ${config.property("plugins", `[${config.quote(BABEL_PLUGIN.entry)}]`)} }`;
    return withListed(config, [...root, "presets"], preset, "last");
  },
  fresh: () => ["babel.config.json", `{ "plugins": ["${MACRO}/plugin"] }\n`],
};

const JEST: Host = {
  name: "jest",
  files: rcOf("jest"),
  field: "jest",
  entry: `${MACRO}/jest`,
  lines: `transform: { ${JSON.stringify(JEST_FILES)}: "${MACRO}/jest" }`,
  edit(config, root) {
    if (settingAt(config, [...root, "preset"]).missing.length === 0) {
      throw new CannotEdit("has a preset, which may have a transform of its own");
    }
    const transform = `{ ${config.property(JEST_FILES, config.quote(JEST.entry))} }`;
    return withSetting(config, [...root, "transform"], transform);
  },
  fresh: () => ["jest.config.mjs", `export default { ${JEST.lines} };\n`],
};

const HOSTS: Host[] = [
  ...["vite", "vitest"].map((name) => ({
    name,
    files: configOf(name),
    ...bundlerPlugin("vite"),
    fresh: (plan: Plan) => freshViteConfig(plan, name),
  })),
  { name: "rollup", files: configOf("rollup"), ...bundlerPlugin("rollup") },
  { name: "tsdown", files: configOf("tsdown"), ...bundlerPlugin("rollup") },
  {
    name: "next",
    files: configOf("next"),
    ...NEXT_WRAPPER,
    fresh: () => ["next.config.mjs", `${NEXT_WRAPPER.lines.replace("(config)", "({})")}\n`],
  },
  { name: "webpack", files: configOf("webpack"), ...bundlerPlugin("webpack") },
  {
    name: "@rsbuild/core",
    files: configOf("rsbuild"),
    ...bundlerPlugin("webpack", ["tools", "rspack", "plugins"]),
  },
  BABEL,
  JEST,
  {
    name: "mocha",
    files: rcOf("mocha"),
    field: "mocha",
    ...listing("register", "require", "last"),
    fresh: () => [".mocharc.json", `{ "require": ["${MACRO}/register"] }\n`],
  },
  // Prettier takes the nearest config, so a new one could hide that of a folder above.
  {
    name: "prettier",
    files: rcOf("prettier"),
    field: "prettier",
    ...listing("prettier", "plugins", "last"),
    verify: (config, root) => assertLast(config, root, `${MACRO}/prettier`),
  },
  { name: "eslint", files: configOf("eslint"), ...ESLINT_ENTRY },
];

function configsOf(plan: Plan, files: RegExp, field?: string): string[] {
  const names = new Set([...readdirSync("."), ...plan.changes.keys()]);
  const inManifest = field !== undefined && field in plan.manifest;
  return [
    ...[...names].filter((name) => files.test(name)),
    ...(inManifest ? ["package.json"] : []),
  ];
}

export function setUpHosts(plan: Plan): void {
  for (const host of HOSTS) {
    if (host === JEST && usesBabelJest(plan)) continue;
    const configs = configsOf(plan, host.files, host.field);
    for (const name of configs) setUp(plan, host, name);
    if (configs.length > 0 || !plan.has(host.name)) continue;
    const fresh = host.fresh?.(plan);
    if (fresh) plan.write(...fresh, `created, with ${host.entry}`);
    else if (!host.fresh)
      plan.ask(`${host.name} has no config here. Its config needs:`, host.lines);
  }
}

function setUp(plan: Plan, { entry, lines, field, edit, verify }: Host, name: string): void {
  // YAML and TOML cannot be edited, but once the user has done that, there is no more to say.
  const text = plan.read(name) as string;
  const isOtherFormat =
    /\.(?:ya?ml|toml)$/.test(name) || (name.endsWith("rc") && !text.includes("{"));
  if (isOtherFormat && text.replace(/#.*/g, "").includes(entry)) return;
  const root = name === "package.json" ? [field as string] : [];
  plan.edit(name, { summary: `added ${entry}`, lines }, (config) =>
    config.mentions(entry) ? void verify?.(config, root) : edit(config, root),
  );
}

/** Jest's default transform reads the Babel config, which gets our plugin. */
function usesBabelJest(plan: Plan): boolean {
  const texts = configsOf(plan, JEST.files).map((name) => plan.read(name));
  const settings = texts.join() + JSON.stringify(plan.manifest.jest);
  const hasBabelConfig = configsOf(plan, BABEL.files, BABEL.field).length > 0;
  return hasBabelConfig && !/ts-jest|@swc\/jest/.test(settings);
}
