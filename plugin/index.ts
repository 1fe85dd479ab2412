import { join } from "node:path";
import type { BabelFile, ConfigAPI, ParserOptions, PluginObj, TransformOptions } from "@babel/core";
import { lowerBabelFile } from "./pipelines/babel.ts";
import type { Host } from "./source/babel.ts";
import { cacheEdition, noteInEdition } from "./cache/edition.ts";
import { Inputs, type Input } from "./cache/inputs.ts";
import type { PluginOptions } from "./operators/config-types.ts";
import { configInputsFor, loadConfig } from "./config/load.ts";
import { MACRO } from "./operators/package-names.ts";
import type { Registry } from "./operators/registry.ts";
import type { HostParse, ParsedFile } from "./1-parse/parser/host-parser.ts";
import { tryParse } from "./1-parse/parser/parse.ts";
import { hasOurSyntax } from "./1-parse/tree.ts";

export type * from "./operators/config-types.ts";
export type * from "./operators/options.ts";

type PluginApi = Host & ConfigAPI & { addExternalDependency(files: string[]): void };

/** Marks our plugin object, in this and in any other installed copy. */
const PARSER = Symbol.for("fp-equal.macro/parser");

/**
 * The Babel plugin: it parses the operators and lowers them, and compiles imports of the macro.
 *
 * @example
 * // babel.config.js
 * export default { plugins: ["fp-equal.macro/plugin"] };
 */
export default function plugin(
  babel: object,
  options: PluginOptions = {},
  dirname?: string,
): PluginObj {
  const api = babel as PluginApi;
  api.assertVersion("^7.24.0 || ^8.0.0-0");
  const { config, ...unknown } = options;
  for (const name of Object.keys(unknown)) {
    throw new Error(`fp-equal.macro/plugin has no option "${name}". Its one option is "config".`);
  }

  // Babel takes dependencies only here, before it names the file, but flattens nested lists after
  // the transform. So each file gets a plugin object of its own, whose list is filled in later.
  api.cache.never();
  const dependencies: string[] = [];
  api.addExternalDependency(dependencies);
  // A fault in the option is reported even if no file has an operator.
  if (config !== undefined) loadConfig({ config, root: dirname });

  function registryFor({ filename, root }: TransformOptions): Registry {
    const request = { config, filename, root: config === undefined ? (root ?? dirname) : dirname };
    const { registry } = loadConfig(request);
    const { missing, inputs } = configInputsFor(request);
    const all = new Inputs([...inputs, ...missing.map((path): Input => [path, null])]);
    // Nothing shows what a function closes over, so it gets an input that is never current. As a
    // missing file, that input also stops babel-loader, whose key leaves functions out.
    if (typeof config === "function") all.set(join(dirname ?? "", ".infix-function"), "unknown");
    for (const [path] of all.files()) if (!dependencies.includes(path)) dependencies.push(path);
    noteInEdition([...all]);
    return registry;
  }
  const optionsByParse = new WeakMap<ParserOptions, TransformOptions>();

  function parserOverride(
    code: string,
    parserOptions: ParserOptions,
    parse: HostParse,
  ): ParsedFile | undefined {
    const fileOptions = optionsByParse.get(parserOptions) ?? {};
    const overrides = overridesIn(fileOptions);
    // Babel refuses two trees. Listed twice, the first of us answers; beside another parser, we
    // answer only for our own syntax.
    if ((overrides.find(isOurs) ?? parserOverride) !== parserOverride) return undefined;
    const outcome = tryParse(code, {
      parse,
      options: parserOptions,
      filename: fileOptions.filename ?? undefined,
      loadRegistry: () => registryFor(fileOptions),
    });
    if (!outcome.isOurs && !overrides.every(isOurs)) return undefined;
    if (!outcome.file) throw outcome.error;
    return outcome.file;
  }

  return {
    name: MACRO,
    manipulateOptions: (fileOptions, parserOptions) =>
      void optionsByParse.set(parserOptions, fileOptions),
    // @babel/register keys its cache on the plugin objects as JSON.
    parserOverride: Object.assign(parserOverride, { [PARSER]: true, toJSON: cacheEdition }),
    // Before any visitor runs: none of them should meet an unknown operator, or drop an import
    // whose only use is as an operator.
    pre(file: BabelFile) {
      const first = overridesIn(file.opts).find(isOurs) ?? parserOverride;
      const mayUseMacro = !file.code || file.code.includes(MACRO);
      if (first !== parserOverride || !(mayUseMacro || hasOurSyntax(file.ast.program))) return;
      lowerBabelFile(file, { host: api, registry: registryFor(file.opts), hasPlugin: true });
    },
    visitor: {},
  } as PluginObj;
}

// babel-jest keys its cache on the plugin functions as JSON, before it calls them.
Object.defineProperty(plugin, "toJSON", { value: cacheEdition });

/** Babel has resolved the options: `plugins` holds plugin objects, and `presets` any later passes. */
function overridesIn({ plugins, presets }: TransformOptions): object[] {
  const passes = [plugins, ...(presets ?? []).map((pass) => (pass as TransformOptions).plugins)];
  return passes
    .flatMap((pass) => (pass ?? []) as { parserOverride?: object }[])
    .flatMap(({ parserOverride }) => parserOverride ?? []);
}

function isOurs(override: object): boolean {
  return PARSER in override;
}
