import { dirname, join } from "node:path";
import type { types as t } from "@babel/core";
import { MACRO, spanOf } from "../../../plugin/compiler.ts";
import { BABEL } from "./babel.ts";
import { CannotEdit, type ConfigText } from "./config-text.ts";
import { configsIn, having, keysTo, ownPath, rcOf, setUpConfig, type Host } from "./configs.ts";
import type { Plan } from "./plan.ts";
import { settingAt, withSetting } from "./settings.ts";

const ENTRY = `${MACRO}/jest`;
const FILES = "\\.[cm]?[jt]sx?$";
const LINES = `transform: { ${JSON.stringify(FILES)}: "${ENTRY}" }`;
const BABEL_PRESET = /^$|react-native|expo|babel/;

export const JEST: Host = {
  name: "jest",
  files: rcOf("jest"),
  field: "jest",
  ignoresConfig: having(/^--(?:projects|transform|preset)$/),
  entry: ENTRY,
  lines: LINES,
  edit(config, keys) {
    if (settingAt(config, [...keys, "preset"]).missing.length === 0) {
      throw new CannotEdit("has a preset, which may have a transform of its own");
    }
    const transform = `{ ${config.property(FILES, config.quote(ENTRY))} }`;
    return withSetting(config, [...keys, "transform"], transform);
  },
  // Jest's default transform reads the Babel config, which has our plugin.
  fresh: (plan) =>
    configsIn(plan, BABEL, ".").length > 0
      ? undefined
      : ["jest.config.mjs", `export default { ${LINES} };\n`],
  setUp: (plan, name) => setUpProject(plan, name, keysTo(JEST, name), true),
};

/** Beside `projects`, a `transform` has no effect: each project needs its own. */
function setUpProject(plan: Plan, name: string, keys: string[], isTop: boolean): void {
  const hasBabel = configsIn(plan, BABEL, ".").length > 0;
  const lines = `${LINES}   (in each of "projects", if it has those${hasBabel ? "; not where babel-jest reads your Babel config" : ""})`;
  const later: (() => void)[] = [];
  plan.edit(name, { summary: `added ${ENTRY}`, lines }, (config) => {
    let projects: t.Node;
    try {
      const { node, missing } = settingAt(config, [...keys, "projects"]);
      if (!isTop || missing.length > 0) return withTransform(plan, config, keys);
      projects = node;
    } catch (error) {
      // Once the user has mended a config that cannot be followed, there is no more to say.
      if (error instanceof CannotEdit && isTop && config.mentions(ENTRY)) return undefined;
      throw error;
    }
    if (projects.type !== "ArrayExpression") throw new CannotEdit('computes its "projects"');
    for (const [index, item] of projects.elements.entries()) {
      const path = item?.type === "StringLiteral" && pathIn(rootOf(config, keys), item.value);
      const inner = [...keys, "projects", String(index)];
      later.push(() =>
        path ? setUpProjectAt(plan, name, path) : setUpProject(plan, name, inner, false),
      );
    }
    return undefined;
  });
  // Each edit reads the text that the one before it left.
  for (const step of later) step();
}

/** A project that is named by its config or its folder. A glob is left to the user. */
function setUpProjectAt(plan: Plan, parent: string, path: string): void {
  const [file, folder] = [ownPath(path, "isFile"), ownPath(path, "isDirectory")];
  const names = folder ? configsIn(plan, JEST, folder) : file ? [file] : [];
  for (const name of names) setUpProject(plan, name, keysTo(JEST, name), false);
  if (names.length > 0) return;
  plan.ask(
    `${parent} has projects at ${path}. Run init in each, or give each a config with:`,
    LINES,
  );
}

function withTransform(plan: Plan, config: ConfigText, keys: string[]): string | undefined {
  const [transform, preset] = ["transform", "preset"].map((key) => {
    const { node, missing } = settingAt(config, [...keys, key]);
    return missing.length > 0 ? "" : config.code.slice(spanOf(node).start, spanOf(node).end);
  }) as [string, string];
  if (transform.includes(ENTRY)) return undefined;
  const isBabelJest =
    BABEL_PRESET.test(preset) && /^$|babel/i.test(transform) && !/ts-jest|@swc/.test(transform);
  const root = isBabelJest && ownPath(rootOf(config, keys), "isDirectory");
  const babels = root ? babelConfigsFor(plan, root) : [];
  if (babels.length === 0) return JEST.edit(config, keys);
  for (const name of babels) setUpConfig(plan, BABEL, name);
  return undefined;
}

/** babel.config.* counts only in Jest's `rootDir`. The others count as far up as its package. */
function babelConfigsFor(plan: Plan, root: string): string[] {
  const names = configsIn(plan, BABEL, root);
  for (let folder = root; plan.read(join(folder, "package.json")) === undefined;) {
    folder = dirname(folder);
    names.push(...configsIn(plan, BABEL, folder).filter((name) => !name.includes("babel.config.")));
  }
  return names;
}

function rootOf(config: ConfigText, keys: string[]): string {
  const { node, missing } = settingAt(config, [...keys, "rootDir"]);
  const folder = dirname(config.name);
  if (missing.length > 0) return folder;
  if (node.type === "Identifier" && node.name === "__dirname") return folder;
  if (node.type === "StringLiteral") return pathIn(folder, node.value);
  throw new CannotEdit('computes its "rootDir"');
}

const pathIn = (folder: string, path: string): string =>
  join(folder, path.replace("<rootDir>", "."));
