import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { MACRO, messageOf, spanOf } from "../../plugin/compiler.ts";
import { findSolution, findTsconfig } from "../typescript/tsconfig-file.ts";
import { setUpLanguageServer } from "./editor.ts";
import type { Plan } from "./plan.ts";
import { settingAt, withListed, withSetting } from "./settings.ts";

const PLUGIN = `${MACRO}/typescript`;
const ENTRY = `{ "name": "${PLUGIN}", "strict": true }`;
/** `tsc` or `vue-tsc` as a command, with its arguments. */
const TSC = /(?<=(?:^|[&|;(])\s*)(?:npx )?(?:vue-)?tsc(?![^\s&|;)])([^&|;)]*)/g;

export function setUpTypeScript(plan: Plan): void {
  try {
    for (const [name, script] of Object.entries(plan.manifest.scripts ?? {})) {
      switchScript(plan, name, script);
    }
    if (!existsSync("tsconfig.json")) return;
    for (const [path, tsconfig] of projectsOf("tsconfig.json"))
      addEditorPlugin(plan, path, tsconfig);
  } catch (error) {
    plan.ask(
      `A tsconfig cannot be read: ${messageOf(error)}\nMend it and run init again, or replace tsc with fp-equal check and add:`,
      `"plugins": [${ENTRY}]`,
    );
  } finally {
    raiseVersion(plan);
  }
}

/** The tsconfigs that have files: this one, and those that it refers to. */
function projectsOf(project: string, seen = new Set<string>()): [string, TsConfigJsonResolved][] {
  const path = findTsconfig(project);
  if (seen.has(path)) return [];
  seen.add(path);
  const tsconfig = parseTsconfig(path);
  const referred = (tsconfig.references ?? []).flatMap((reference) =>
    projectsOf(resolve(dirname(path), reference.path), seen),
  );
  return findSolution(path) ? referred : [[relative(".", path), tsconfig], ...referred];
}

function addEditorPlugin(
  plan: Plan,
  path: string,
  { compilerOptions }: TsConfigJsonResolved,
): void {
  const plugins = compilerOptions?.plugins ?? [];
  // A project outside this folder has an `init` of its own.
  if (path.startsWith("..") || plugins.some(({ name }) => name === PLUGIN)) return;
  const words = { summary: `added the editor plugin, ${PLUGIN}`, lines: `"plugins": [${ENTRY}]` };
  plan.edit(path, words, (config) => {
    const keys = ["compilerOptions", "plugins"];
    if (settingAt(config, keys).missing.length === 0)
      return withListed(config, keys, ENTRY, "last");
    // A list of its own replaces the one that it inherits.
    const inherited = plugins.map((plugin) => JSON.stringify(plugin));
    return withSetting(config, keys, `[${[...inherited, ENTRY].join(", ")}]`);
  });
}

function switchScript(plan: Plan, name: string, script: string): void {
  const switched = script.replace(TSC, (command, flags: string) => {
    // After a `cd`, the tsconfig is not the one that we would look at.
    const isKnown = !/\bcd\s/.test(script);
    if (/\s--noEmit\b(?! false)/i.test(flags) || (isKnown && writesNothing(flags))) {
      return `fp-equal check${flags}`;
    }
    plan.ask(
      `The script "${name}" may write files with tsc, which cannot read operators, so it is left alone. Use these instead:`,
      "fp-equal check   (with --declaration, it writes declarations)\nfp-equal compile src --out-dir dist",
    );
    return command;
  });
  if (switched === script) return;
  replaceString(plan, ["scripts", name], switched, `the script "${name}" is now: ${switched}`);
}

function writesNothing(flags: string): boolean {
  const named = /\s(?:-p|--project|-b|--build)((?:\s+[^\s-]\S*)+)/.exec(flags)?.[1];
  const projects = (named ?? "tsconfig.json").trim().split(/\s+/);
  return (
    !/--noEmit false/i.test(flags) &&
    projects.every(
      (project) =>
        existsSync(project) &&
        projectsOf(project).every(([, { compilerOptions }]) => compilerOptions?.noEmit),
    )
  );
}

export function replaceString(plan: Plan, keys: string[], value: string, summary: string): void {
  const lines = `"${keys.at(-1)}": ${JSON.stringify(value)}`;
  plan.edit("package.json", { summary, lines }, (config) => {
    const { start, end } = spanOf(settingAt(config, keys).node);
    return config.edited([start, end, JSON.stringify(value)]);
  });
}

/** The nearest version with an API that `check` can use, if this one has none. */
function successorOf(version: string | undefined): string | undefined {
  if (/^[~^=]?7\.0\b/.test(version ?? "")) return "~7.1.0";
  return /^[~^=]?[0-4]\./.test(version ?? "") ? "~5.9.0" : undefined;
}

function raiseVersion(plan: Plan): void {
  const field = plan.manifest.dependencies?.typescript ? "dependencies" : "devDependencies";
  const range = plan.manifest[field]?.typescript;
  if (range === undefined) return;
  const manifest = join("node_modules", "typescript", "package.json");
  const version = existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")).version : range;
  const successor = successorOf(version);
  if (/^[~^=]?7\b/.test(version)) setUpLanguageServer(plan);
  if (!successor) return;
  const reason = `TypeScript ${version} has no API that fp-equal check can use`;
  if (range.includes(":")) return plan.ask(`${reason}. Raise it to:`, successor);
  plan.needsInstall = true;
  // An earlier run may have raised it, and failed to install.
  if (!successorOf(range) && /^[~^=]?\d+\.\d/.test(range)) return;
  replaceString(
    plan,
    [field, "typescript"],
    successor,
    `raised typescript to ${successor}: ${reason}`,
  );
}
