import { basename } from "node:path";
import type { VitePlugin } from "unplugin";
import { CONFIG_NAMES, RUNTIME, type PluginOptions } from "../../plugin/compiler.ts";
import { unplugin } from "./plugin.ts";

interface DevServer {
  watcher: { on(event: "add" | "unlink", listener: (file: string) => void): void };
  moduleGraph: { invalidateAll(): void };
  ws: { send(message: { type: "full-reload" }): void };
}

/** The Vite plugin: `plugins: [infix()]`. */
export default function infix(options?: PluginOptions): VitePlugin {
  return {
    ...unplugin.vite(options),
    // No module can depend on a config that does not exist yet.
    configureServer({ watcher, moduleGraph, ws }: DevServer) {
      const reloadIfConfig = (file: string): void => {
        if (!CONFIG_NAMES.includes(basename(file))) return;
        moduleGraph.invalidateAll();
        ws.send({ type: "full-reload" });
      };
      watcher.on("add", reloadIfConfig);
      watcher.on("unlink", reloadIfConfig);
    },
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
