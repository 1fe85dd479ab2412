import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { ConfigError, messageOf } from "../source/compile-error.ts";
import { remembered } from "../cache/disk-memory.ts";
import { watchingSurroundings } from "../cache/environment.ts";
import { buildRegistry } from "../operators/build-registry.ts";
import type { InfixConfig } from "../operators/config-types.ts";
import { evaluateModule } from "./evaluate-module.ts";
import { findConfig, type ConfigRequest, type Search } from "./find.ts";
import { hash, ReadFiles } from "../cache/digests.ts";
import type { Registry } from "../operators/registry.ts";

export { CONFIG_NAMES, type ConfigRequest } from "./find.ts";

export interface Config {
  registry: Registry;
  /** Changes whenever the operators may have changed: a key for caches. */
  fingerprint: string;
}

/** What a cache or a watcher must know about the operators of a source file. */
export interface ConfigInputs extends Pick<Config, "fingerprint"> {
  /** The config file and all that it read. */
  files: string[];
  /** Paths whose creation would matter: those of a nearer config, and those that it looked for. */
  missing: string[];
}

/** What each config file last read, with no `config` if it then failed. */
const byFile = new Map<string, { read: ReadFiles; config?: Config }>();
const byFunction = new WeakMap<InfixConfig, Map<string, Config>>();
const beingLoaded = new Set<string>();
let builtInsOnly: Config | undefined;

/** The operators that apply to a file. The config is run again when anything it read has changed. */
export function loadConfig(request: ConfigRequest): Config {
  return configOf(request, findConfig(request));
}

/** Does not throw for a broken config, since a watcher must see it being mended. */
export function configInputsFor(request: ConfigRequest): ConfigInputs {
  const search = findConfig(request);
  let fingerprint: string;
  try {
    ({ fingerprint } = configOf(request, search));
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    fingerprint = hash(error.message);
  }
  const files = new Set(search.found);
  const missing = new Set(search.missing);
  for (const [path, digest] of byFile.get(search.found[0] ?? "")?.read ?? [])
    (digest ? files : missing).add(path);
  return { fingerprint, files: [...files], missing: [...missing] };
}

function configOf(
  { config, root = process.cwd() }: ConfigRequest,
  { found: [file], fault }: Search,
): Config {
  if (typeof config === "function") return configOfFunction(config, root);
  if (config !== undefined && config !== false && typeof config !== "string") {
    throw new ConfigError('The option "config" must be a path, a function or false.');
  }
  if (fault) throw new ConfigError(fault);
  // A require hook may be asked to compile a package that the config itself is loading.
  if (file && !beingLoaded.has(file)) return remembered("config", file, () => configOfFile(file));
  return (builtInsOnly ??= { registry: buildRegistry(root), fingerprint: "" });
}

function configOfFunction(register: InfixConfig, root: string): Config {
  const byRoot = byFunction.get(register) ?? new Map<string, Config>();
  byFunction.set(register, byRoot);
  const config = byRoot.get(root) ?? {
    registry: buildRegistry(root, { register, label: 'The option "config"' }),
    // Its text does not show what it closes over, so it is like no other function.
    fingerprint: randomUUID(),
  };
  byRoot.set(root, config);
  return config;
}

function configOfFile(file: string): Config {
  const known = byFile.get(file);
  if (known?.config && known.read.isCurrent()) return known.config;
  const read = new ReadFiles();
  byFile.set(file, { read });
  read.note(file);
  const real = realpathSync(file);
  beingLoaded.add(file);
  try {
    const registry = watchingSurroundings(() =>
      buildRegistry(dirname(real), { register: exportOf(real, read), label: real }),
    );
    const config = { registry, fingerprint: hash(JSON.stringify([...read])) };
    byFile.set(file, { read, config });
    return config;
  } finally {
    beingLoaded.delete(file);
  }
}

function exportOf(file: string, read: ReadFiles): InfixConfig {
  let exported: unknown;
  try {
    exported = evaluateModule(file, read);
  } catch (error) {
    throw new ConfigError(`${file} could not be loaded: ${messageOf(error)}`, { cause: error });
  }
  const register: unknown = Object(exported).default ?? exported;
  if (typeof register === "function") return register as InfixConfig;
  throw new ConfigError(
    `${file} must export a function: export default function ({ registerInfix }) { … }`,
  );
}
