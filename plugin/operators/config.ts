import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf } from "../compile-error.ts";
import { buildRegistry, ConfigError } from "./build-registry.ts";
import type { InfixConfig, PluginOptions } from "./config-types.ts";
import { evaluateModule } from "./evaluate-module.ts";
import type { Registry } from "./registry.ts";

export const CONFIG_NAMES = ["infix.config.js", "infix.config.mjs", "infix.config.cjs"];

export interface Config {
  registry: Registry;
  /** The config file and the project's files that it imports, with their text. */
  sources: Map<string, string>;
  /** Changes whenever the operators may have changed: a key for caches. */
  fingerprint: string;
}

export interface ConfigRequest extends PluginOptions {
  /** The source file to be compiled. The nearest config file at or above it applies. */
  filename?: string | null | undefined;
  /** Where to look failing that, and what a relative `config` is relative to. */
  root?: string | undefined;
}

const byFile = new Map<string, Config>();
const byFunction = new WeakMap<InfixConfig, Map<string, Config>>();
const lastRead = new Map<string, Config["sources"]>();
const beingLoaded = new Set<string>();
let builtInsOnly: Config | undefined;

/** The operators that apply to a file. The config is read again when its text has changed. */
export function loadConfig({ config, filename, root = process.cwd() }: ConfigRequest): Config {
  if (typeof config === "function") return configOfFunction(config, root);
  if (config !== undefined && config !== false && typeof config !== "string") {
    throw new ConfigError('The option "config" must be a path, a function or false.');
  }
  const file = configFileOf({ config, filename, root });
  // A require hook may be asked to compile a package that the config itself is loading.
  if (file && !beingLoaded.has(file)) return configOfFile(file);
  return (builtInsOnly ??= { registry: buildRegistry(root), sources: new Map(), fingerprint: "" });
}

/** The files that a watcher must follow, also while the config is broken. */
export function configFilesFor(request: ConfigRequest): string[] {
  const file = configFileOf(request);
  return file ? [...new Set([file, ...(lastRead.get(file)?.keys() ?? [])])] : [];
}

function configFileOf({
  config,
  filename,
  root = process.cwd(),
}: ConfigRequest): string | undefined {
  if (typeof config === "string") return resolve(root, config);
  if (config !== undefined) return undefined;
  return (
    (filename ? findConfigFile(dirname(resolve(root, filename))) : undefined) ??
    findConfigFile(root)
  );
}

/** Looks no further up than the repository's root, and never inside an installed package. */
function findConfigFile(start: string): string | undefined {
  let directory = start.replace(/[/\\]node_modules(?:[/\\].*)?$/, "");
  for (;;) {
    const found = CONFIG_NAMES.map((name) => join(directory, name)).filter(existsSync);
    if (found.length > 1) throw new ConfigError(`Keep only one of ${found.join(" and ")}.`);
    const typed = join(directory, "infix.config.ts");
    if (!found[0] && existsSync(typed))
      throw new ConfigError(`${typed} cannot be read. Write it in JavaScript, as infix.config.js.`);
    const parent = dirname(directory);
    if (found[0] || parent === directory || existsSync(join(directory, ".git"))) return found[0];
    directory = parent;
  }
}

function configOfFunction(register: InfixConfig, root: string): Config {
  const byRoot = byFunction.get(register) ?? new Map<string, Config>();
  byFunction.set(register, byRoot);
  const config = byRoot.get(root) ?? {
    registry: buildRegistry(root, { register, label: 'The option "config"' }),
    sources: new Map(),
    fingerprint: hash(String(register)),
  };
  byRoot.set(root, config);
  return config;
}

function configOfFile(file: string): Config {
  const known = byFile.get(file);
  if (known && isCurrent(known)) return known;
  if (!existsSync(file)) {
    throw new ConfigError(
      `${file} does not exist. Correct the option "config", or create the file.`,
    );
  }
  const sources = new Map<string, string>();
  lastRead.set(file, sources);
  const registry = buildRegistry(dirname(file), { register: exportOf(file, sources), label: file });
  const config = { registry, sources, fingerprint: hash(JSON.stringify([...sources])) };
  byFile.set(file, config);
  return config;
}

function exportOf(file: string, sources: Map<string, string>): InfixConfig {
  let exported: unknown;
  beingLoaded.add(file);
  try {
    exported = evaluateModule(file, sources);
  } catch (error) {
    throw new ConfigError(`${file} could not be loaded: ${messageOf(error)}`, { cause: error });
  } finally {
    beingLoaded.delete(file);
  }
  const register: unknown = Object(exported).default ?? exported;
  if (typeof register === "function") return register as InfixConfig;
  throw new ConfigError(
    `${file} must export a function: export default function ({ registerInfix }) { … }`,
  );
}

function isCurrent({ sources }: Config): boolean {
  return [...sources].every(
    ([file, text]) => existsSync(file) && readFileSync(file, "utf8") === text,
  );
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
