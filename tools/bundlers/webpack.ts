import { fileURLToPath } from "node:url";
import {
  configInputsFor,
  isProjectSource,
  MACRO,
  type PluginOptions,
} from "../../plugin/compiler.ts";
import { generateRoutes } from "./scanners.ts";

interface Compiler {
  options: { cache?: boolean | { type: string; version?: string }; module: { rules: object[] } };
  hooks?: {
    beforeRun: { taps: { name: string; fn: (...args: unknown[]) => unknown }[] };
    afterPlugins: { tap(name: string, run: () => void): void };
  };
}

const LOADER = fileURLToPath(new URL("loader.cjs", import.meta.url));

/** The webpack plugin: `plugins: [infix()]`. */
export default function infix(options: PluginOptions = {}): { apply(compiler: object): void } {
  const { config } = options;
  function apply({ options: { cache, module }, hooks }: Compiler): void {
    // Before the loaders for TypeScript and JSX, which cannot parse the operators.
    const use = [{ loader: LOADER, options }];
    module.rules.unshift({ enforce: "pre", include: isProjectSource, use });
    hooks?.afterPlugins.tap(MACRO, () => {
      for (const tap of hooks.beforeRun.taps) {
        const { name, fn } = tap;
        if (name.endsWith(":router-generator"))
          tap.fn = (...args) => generateRoutes(() => fn(...args), options);
      }
    });
    // The cache on disk knows a loader by its name, and not by its options.
    if (typeof cache !== "object" || cache.type === "memory") return;
    const option = typeof config === "function" ? configInputsFor({ config }).fingerprint : config;
    cache.version = `${cache.version ?? ""}|${MACRO}:${option}`;
  }
  return { apply };
}
