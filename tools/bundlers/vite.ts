import type { VitePlugin } from "unplugin";
import type { PluginOptions } from "../../plugin/operators/config-types.ts";
import { RUNTIME } from "../../plugin/operators/package-names.ts";
import { unplugin } from "./plugin.ts";

/** The Vite plugin: `plugins: [infix()]`. */
export default function infix(options?: PluginOptions): VitePlugin {
  return {
    ...unplugin.vite(options),
    // The dependency scan and the bundling of workers each have a pipeline of their own.
    config(this: { meta?: { rolldownVersion?: string } } | undefined) {
      const scan = this?.meta?.rolldownVersion
        ? { rolldownOptions: { plugins: [unplugin.rolldown(options)] } }
        : { esbuildOptions: { plugins: [unplugin.esbuild(options)] } };
      return {
        // Found only when the first operator is typed, the runtime would cost a reload of the page.
        optimizeDeps: { ...scan, include: [RUNTIME] },
        worker: { plugins: () => [unplugin.vite(options)] },
      };
    },
  } as VitePlugin;
}
