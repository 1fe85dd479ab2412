import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { PluginItem } from "@babel/core";
import { getTsconfig } from "get-tsconfig";
import manifest from "../../package.json" with { type: "json" };
import { loadConfig, splitMark, type PluginOptions } from "../../plugin/compiler.ts";
import { requireOwn } from "../source/resolution.ts";
import { compileSource, withInlineMap } from "../source/compile-source.ts";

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
  getCacheKey(
    code,
    filename,
    { config, configString, instrument, supportsStaticESM, transformerConfig },
  ) {
    const { fingerprint } = loadConfig({ ...inRoot(config.rootDir, transformerConfig), filename });
    const inputs = [
      manifest.version,
      code,
      filename,
      configString,
      instrument,
      supportsStaticESM,
      fingerprint,
    ];
    return createHash("sha256")
      .update(JSON.stringify([inputs, getTsconfig(filename)]))
      .digest("hex");
  },

  process(text, filename, { config, instrument, supportsStaticESM, transformerConfig }) {
    const { emit } = compileSource({
      ...inRoot(config.rootDir, transformerConfig),
      code: splitMark(text).code,
      filename,
      isForCoverage: instrument,
    });
    const mentionsJest = /\bjest\b/.test(text);
    // Jest serves `import()` only in its mode for ES modules.
    const needsRequire = !supportsStaticESM && /\bimport\s*\(/.test(text);
    const plugins = [
      ...(mentionsJest ? [hoistingPlugin(config.rootDir)] : []),
      ...(needsRequire
        ? [
            "@babel/plugin-transform-dynamic-import",
            "@babel/plugin-transform-modules-commonjs",
          ].map(requireOwn)
        : []),
    ];
    const isForced = plugins.length > 0;
    const compiled = emit(supportsStaticESM ? "module" : "commonjs", { plugins, isForced });
    // Instrumenting for coverage reads only an inline map.
    return compiled ? { code: withInlineMap(compiled), map: compiled.map } : { code: text };
  },
};

/** A path in Jest's config is relative to `rootDir`, wherever Jest was started. */
function inRoot(rootDir: string, { config }: PluginOptions = {}): PluginOptions {
  return { config: typeof config === "string" ? resolve(rootDir, config) : config };
}

/** Jest's own, in its own version: it moves `jest.mock` above the imports. */
function hoistingPlugin(rootDir: string): PluginItem {
  const chain = [
    "jest",
    "jest-cli",
    "jest-config",
    "babel-jest",
    "babel-preset-jest",
    "babel-plugin-jest-hoist",
  ];
  const start = process.argv[1] ?? join(rootDir, "package.json");
  return chain.reduce((from, name) => {
    try {
      return createRequire(from).resolve(name);
    } catch {
      // A flat node_modules needs no such chain, and a strict one may be entered half way.
      return from;
    }
  }, start);
}

export default transformer;
