import { fileURLToPath } from "node:url";
import {
  configInputsFor,
  isProjectSource,
  MACRO,
  type PluginOptions,
} from "../../plugin/compiler.ts";

interface Compiler {
  options: { cache?: boolean | { type: string; version?: string }; module: { rules: object[] } };
}

const LOADER = fileURLToPath(new URL("loader.cjs", import.meta.url));

/** The webpack plugin: `plugins: [infix()]`. */
export default function infix(options: PluginOptions = {}): { apply(compiler: object): void } {
  const { config } = options;
  function apply({ options: { cache, module } }: Compiler): void {
    // Before the loaders for TypeScript and JSX, which cannot parse the operators.
    const use = [{ loader: LOADER, options }];
    module.rules.unshift({ enforce: "pre", include: isProjectSource, use });
    // webpack's cache on disk knows a loader by its name, and not by its options.
    if (typeof cache !== "object" || cache.type !== "filesystem") return;
    const option = typeof config === "function" ? configInputsFor({ config }).fingerprint : config;
    cache.version = `${cache.version ?? ""}|${MACRO}:${option}`;
  }
  return { apply };
}
