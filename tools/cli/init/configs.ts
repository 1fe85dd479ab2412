import { readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { splitMark } from "../../../plugin/compiler.ts";
import type { SetUp } from "./edits.ts";
import type { Plan } from "./plan.ts";
import { callsOf, type Call } from "./scripts.ts";

// Finds the configs that a tool reads, and sets them up.

export interface Host extends SetUp {
  /** The package that tells that the project uses it. A config file tells that too. */
  name: string;
  /** The tool's command, where that is not its name. */
  command?: string;
  files: RegExp;
  /** The tool's key in package.json, if it can be set up there. */
  field?: string;
  /** The flags that name a config, where those are not `-c` and `--config`. */
  configFlag?: RegExp;
  /** The folder of its config, where that is not the project's. */
  folder?: string;
  /** Whether it looks in the folders above too, so that a new config could hide one there. */
  looksUp?: boolean;
  /** The flags that name the folder of its config. */
  rootFlag?: RegExp;
  /** Whether an argument without a flag names that folder. */
  takesRoot?: boolean;
  /** Whether these arguments make it pass over its config, or over our part of it. */
  ignoresConfig?(args: string[]): boolean;
  /** The config for a folder that has none. */
  fresh?(plan: Plan): [name: string, text: string] | undefined;
  /** For a config that takes more than `edit`. */
  setUp?(plan: Plan, name: string): void;
}

export const configOf = (tool: string): RegExp => new RegExp(`^${tool}\\.config\\.[cm]?[jt]s$`);
export const rcOf = (tool: string): RegExp =>
  new RegExp(`^(?:\\.${tool}rc|${tool}\\.config)(?:\\.(?:[cm]?[jt]s|json[5c]?|ya?ml|toml))?$`);

export const having =
  (flag: RegExp) =>
  (args: string[]): boolean =>
    args.some((argument) => flag.test(argument.replace(/=.*/, "")));

/** A path as the plan knows it, if it is of this kind and the project's own. */
export function ownPath(path: string, kind: "isFile" | "isDirectory"): string | undefined {
  const name = relative(".", path) || ".";
  const isForeign = isAbsolute(name) || /(?:^|[/\\])(?:\.\.|node_modules)(?:[/\\]|$)/.test(name);
  try {
    return !isForeign && statSync(name)[kind]() ? name : undefined;
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function configAbove(files: RegExp, folder: string): string | undefined {
  const parent = dirname(resolve(folder));
  if (parent === resolve(folder)) return undefined;
  const name = namesIn(parent).find((name) => files.test(name));
  return name ? relative(".", join(parent, name)) : configAbove(files, parent);
}

export function configsIn(plan: Plan, { files, field }: Host, folder: string): string[] {
  const planned = [...plan.changes.keys()].filter((name) => name === join(folder, basename(name)));
  const names = new Set([...namesIn(folder).map((name) => join(folder, name)), ...planned]);
  return [...names].filter((name) =>
    basename(name) === "package.json" ? hasField(plan, name, field) : files.test(basename(name)),
  );
}

function hasField(plan: Plan, name: string, field: string | undefined): boolean {
  try {
    return field !== undefined && field in JSON.parse(splitMark(plan.read(name) as string).code);
  } catch {
    return false;
  }
}

function valuesOf(args: string[], flag: RegExp | undefined): string[] {
  return args.flatMap((argument, index) => {
    const [name = "", value = args[index + 1]] = argument.split(/=(.*)/s);
    return flag?.test(name) && value && !value.startsWith("-") ? value : [];
  });
}

/** After a flag, a folder may be that flag's value, so it counts only if it has a config. */
function rootIn(plan: Plan, host: Host, args: string[]): string | undefined {
  const isRoot = (word: string, index: number): boolean => {
    const isCommand = index === 0 && /^(?:dev|serve|build|preview|optimize|start)$/.test(word);
    if (isCommand || !ownPath(word, "isDirectory")) return false;
    return !/^-[^=]*$/.test(args[index - 1] ?? "") || configsIn(plan, host, word).length > 0;
  };
  return valuesOf(args, host.rootFlag)[0] ?? (host.takesRoot ? args.find(isRoot) : undefined);
}

/** The configs that scripts name, and the folders in which the tool looks for one. */
function placesOf(
  plan: Plan,
  host: Host,
  calls: Call[],
): { named: string[]; folders: Set<string> } {
  const [named, folders] = [[] as string[], new Set<string>()];
  const home = host.folder ?? ".";
  if (calls.length === 0) folders.add(home);
  for (const { script, tool, uses, isElsewhere } of calls) {
    for (const args of uses) {
      const given = valuesOf(args, host.configFlag ?? /^(?:-c|--config)$/);
      const folder = ownPath(rootIn(plan, host, args) ?? home, "isDirectory");
      const files = given.flatMap((path) => ownPath(path, "isFile") ?? []);
      if (host.ignoresConfig?.(args)) {
        const request = `The script "${script}" has ${tool} pass over its config. Have it read one with:`;
        plan.ask(request, host.lines);
      } else if (isElsewhere || !folder || files.length < given.length) {
        const request = `The script "${script}" runs ${tool} with a config that init cannot reach. That config needs:`;
        plan.ask(request, host.lines);
      } else if (files.length > 0) named.push(...files);
      else folders.add(folder);
    }
  }
  return { named, folders };
}

export function setUpHost(plan: Plan, host: Host): void {
  const calls = callsOf(plan, host.command ?? host.name);
  const { named, folders } = placesOf(plan, host, calls);
  const found = [host.folder ?? ".", ...folders].flatMap((folder) => configsIn(plan, host, folder));
  for (const name of new Set([...found, ...named])) {
    if (host.setUp) host.setUp(plan, name);
    else setUpConfig(plan, host, name);
  }
  // In a monorepo, the tool may be installed further up.
  if (!plan.has(host.name) && !calls.some(({ span }) => span)) return;
  for (const folder of folders) {
    if (configsIn(plan, host, folder).length === 0) createConfig(plan, host, folder);
  }
}

function createConfig(plan: Plan, host: Host, folder: string): void {
  const above = host.looksUp && configAbove(host.files, folder);
  if (above) return plan.ask(`${host.name} may read ${above}, which then needs:`, host.lines);
  if (!host.fresh)
    return plan.ask(`${host.name} has no config here. Its config needs:`, host.lines);
  const [name, text = ""] = host.fresh(plan) ?? [];
  if (name) plan.write(join(folder, name), text, `created, with ${host.entry}`);
}

/** The keys that lead to a config, if it is inside package.json. */
export const keysTo = ({ field }: Host, name: string): string[] =>
  field && basename(name) === "package.json" ? [field] : [];

export function setUpConfig(plan: Plan, host: Host, name: string): void {
  const { entry, lines, edit, verify } = host;
  // YAML and TOML cannot be edited, but once the user has done that, there is no more to say.
  const text = plan.read(name) as string;
  const isOtherFormat =
    /\.(?:ya?ml|toml)$/.test(name) || (name.endsWith("rc") && !text.includes("{"));
  if (isOtherFormat && text.replace(/#.*/g, "").includes(entry)) return;
  const root = keysTo(host, name);
  plan.edit(name, { summary: `added ${entry}`, lines }, (config) =>
    config.mentions(entry) ? void verify?.(config, root) : edit(config, root),
  );
}
