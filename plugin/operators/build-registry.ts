import { fileURLToPath } from "node:url";
import { ConfigError, messageOf } from "../source/compile-error.ts";
import { BUILT_INS, registerBuiltIns } from "./built-ins.ts";
import type { InfixConfig, InfixRegistration, SubOpRegistration } from "./config-types.ts";
import { Refusal } from "./fields.ts";
import { Registry } from "./registry.ts";

export interface ConfigSource {
  register: InfixConfig;
  /** The file, or a description of where the function was given. */
  label: string;
}

/** A registry of the built-in operators, followed by those that `source` registers. */
export function buildRegistry(directory: string, source?: ConfigSource): Registry {
  const registry = new Registry(directory);
  run({ register: registerBuiltIns, label: BUILT_INS }, registry, () => BUILT_INS);
  if (source) run(source, registry, (callee) => callerOf(callee) ?? source.label);
  return registry;
}

function run(source: ConfigSource, registry: Registry, originOf: (callee: object) => string): void {
  function add(callee: object, name: unknown, addAt: (origin: string) => void): void {
    const origin = originOf(callee);
    try {
      if (typeof name !== "string") throw new Refusal("the name must be a string");
      addAt(origin);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const place = origin.startsWith(source.label) ? origin : `${source.label}, through ${origin}`;
      throw new ConfigError(`${place}: cannot register "${String(name)}": ${error.message}.`);
    }
  }
  function registerInfix(name: string, fields: unknown): void {
    add(registerInfix, name, (at) => registry.addOperator(name, fields as InfixRegistration, at));
  }
  function registerSubOp(name: string, fields: unknown): void {
    add(registerSubOp, name, (at) => registry.addSubOp(name, fields as SubOpRegistration, at));
  }

  let result: unknown;
  try {
    result = source.register({ registerInfix, registerSubOp });
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    throw new ConfigError(`${source.label} threw: ${messageOf(error)}`, { cause: error });
  }
  if (result instanceof Promise) {
    // The refusal below is the fault to fix first; a rejection would end the process before it.
    result.catch(() => {});
    throw new ConfigError(
      `${source.label}: parsers cannot wait, so the function must not be async.`,
    );
  }
}

/** The file and line from which `callee` is being called. */
function callerOf(callee: object): string | undefined {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace, callee as () => void);
  const [, file, line] = /^\s*at (?:.*? \()?(.+):(\d+):\d+\)?$/m.exec(trace.stack ?? "") ?? [];
  if (!file) return undefined;
  return `${file.startsWith("file:") ? fileURLToPath(file) : file}:${line}`;
}
