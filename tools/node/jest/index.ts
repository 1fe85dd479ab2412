import { resolve } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import {
  hash,
  loadConfig,
  splitMark,
  TYPESCRIPT_FILE,
  type PluginOptions,
  type Source,
} from "../../../plugin/compiler.ts";
import { toJavaScript, withInlineMap } from "../to-javascript/index.ts";
import { swcVersion } from "../to-javascript/swc.ts";
import { forgetProjects, projectOf } from "../to-javascript/tsconfig.ts";
import { importedTypesIn } from "../to-javascript/type-links.ts";
import { hoistMocks } from "./hoist-mocks.ts";

interface JestOptions {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig?: PluginOptions;
}

interface Transformer {
  getCacheKey(code: string, filename: string, options: JestOptions): string;
  process(code: string, filename: string, options: JestOptions): { code: string; map?: object };
}

/** The Jest transformer. Jest instruments the result for coverage itself, through the source map. */
const transformer: Transformer = {
  getCacheKey(text, filename, options) {
    const { configString, instrument, supportsStaticESM } = options;
    const source = sourceOf(text, filename, options);
    // Under --watch, a tsconfig may have been edited.
    forgetProjects();
    const compilerOptions = projectOf(filename)?.options ?? {};
    const types = TYPESCRIPT_FILE.test(filename) && importedTypesIn(source, compilerOptions);
    const tools = [manifest.version, swcVersion(), configString, instrument, supportsStaticESM];
    const settings = [loadConfig(source).fingerprint, compilerOptions, types];
    return hash(JSON.stringify([text, filename, tools, settings]));
  },

  process(text, filename, options) {
    const source = sourceOf(text, filename, options);
    const plain = { code: text, map: undefined };
    // Jest serves `import()` only in its mode for ES modules.
    const output = options.supportsStaticESM
      ? (toJavaScript(source, "module") ?? plain)
      : hoistMocks(toJavaScript(source, "commonjs", true) ?? plain, filename);
    // Instrumenting for coverage reads only an inline map.
    return { code: withInlineMap(output), ...(output.map && { map: JSON.parse(output.map) }) };
  },
};

function sourceOf(text: string, filename: string, options: JestOptions): Source {
  const { config } = options.transformerConfig ?? {};
  return {
    code: splitMark(text).code,
    filename,
    // A path in Jest's config is relative to `rootDir`, wherever Jest was started.
    config: typeof config === "string" ? resolve(options.config.rootDir, config) : config,
    isForCoverage: options.instrument,
  };
}

export default transformer;
