import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { ConfigError, messageOf } from "../source/compile-error.ts";
import { remembered } from "../cache/disk-memory.ts";
import { watchingEnvironment } from "../cache/environment.ts";
import { buildRegistry } from "../operators/build-registry.ts";
import type { InfixConfig } from "../operators/config-types.ts";
import { evaluateModule } from "./evaluate-module.ts";
import type { Linking } from "./resolve-import.ts";
import { findConfig, type ConfigRequest, type Search } from "./find.ts";
import { hash } from "../cache/digests.ts";
import { areCurrent, Inputs } from "../cache/inputs.ts";
import type { Registry } from "../operators/registry.ts";

export { CONFIG_NAMES, type ConfigRequest } from "./find.ts";

export interface Config {
  registry: Registry;
  /** A key for caches, which changes whenever the operators may have changed. */
  fingerprint: string;
}

/** What a cache or a watcher must know about the operators of a source file. */
export interface ConfigInputs extends Pick<Config, "fingerprint"> {
  /** The config file, and all that it has read of the disk and the environment. */
  inputs: Inputs;
  /** The files among the inputs. */
  files: string[];
  /** Paths whose creation would matter: those of a nearer config, and those that the config looked for. */
  missing: string[];
}

/** The last run of each config file. A run that failed has no `config`. */
const byFile = new Map<string, { inputs: Inputs; config?: Config }>();
const byFunction = new WeakMap<InfixConfig, Map<string, Config>>();
const beingLoaded = new Set<string>();
let builtInsOnly: Config | undefined;

/** The operators that apply to a file. The config is run again once its inputs are not current. */
export function loadConfig(request: ConfigRequest): Config {
  return configOf(request, findConfig(request));
}

/** A broken config has inputs too and is no error here, since a watcher must see it being mended. */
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
  const inputs = byFile.get(search.found[0] ?? "")?.inputs ?? new Inputs();
  for (const [path, digest] of inputs.files()) (digest ? files : missing).add(path);
  return { fingerprint, inputs, files: [...files], missing: [...missing] };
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
    // A function's text does not show what it closes over, so no two share a fingerprint.
    fingerprint: randomUUID(),
  };
  byRoot.set(root, config);
  return config;
}

function configOfFile(file: string): Config {
  const known = byFile.get(file);
  if (known?.config && areCurrent(known.inputs)) return known.config;
  const inputs = new Inputs();
  byFile.set(file, { inputs });
  inputs.noteFile(file);
  const real = realpathSync(file);
  beingLoaded.add(file);
  try {
    const registry = watchingEnvironment(inputs, () => registryOf(real, inputs));
    const config = { registry, fingerprint: inputs.fingerprint() };
    byFile.set(file, { inputs, config });
    return config;
  } finally {
    beingLoaded.delete(file);
  }
}

/** Earlier releases linked each `import` as a `require`. A config that works only that way still loads. */
function registryOf(file: string, inputs: Inputs): Registry {
  const run = (linking: Linking): Registry =>
    buildRegistry(dirname(file), { register: exportOf(file, inputs, linking), label: file });
  try {
    return run("import");
  } catch (error) {
    try {
      return run("require");
    } catch {
      throw error;
    }
  }
}

function exportOf(file: string, inputs: Inputs, linking: Linking): InfixConfig {
  let exported: unknown;
  try {
    exported = evaluateModule(file, inputs, linking);
  } catch (error) {
    throw new ConfigError(`${file} could not be loaded: ${messageOf(error)}`, { cause: error });
  }
  const register: unknown = Object(exported).default ?? exported;
  if (typeof register === "function") return register as InfixConfig;
  throw new ConfigError(
    `${file} must export a function: export default function ({ registerInfix }) { … }`,
  );
}
