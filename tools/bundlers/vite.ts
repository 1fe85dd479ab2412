import { basename } from "node:path";
import { CONFIG_NAMES, MACRO, RUNTIME, type PluginOptions } from "../../plugin/compiler.ts";
import infixForEsbuild from "./esbuild.ts";
import { hooksFor } from "./rollup-hooks.ts";

interface DevServer {
  watcher: { on(event: "add" | "unlink", listener: (file: string) => void): void };
  moduleGraph: { invalidateAll(): void };
  ws: { send(message: { type: "full-reload" }): void };
}

/** The Vite plugin: `plugins: [infix()]`. */
export default function infix(options: PluginOptions = {}): { name: string; enforce: "pre" } {
  // Before Vite's own TypeScript and JSX transforms, which cannot parse the operators.
  const lowering = () => ({ name: MACRO, enforce: "pre", ...hooksFor("vite", options) }) as const;
  const plugin = {
    ...lowering(),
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
        ? { rolldownOptions: { plugins: [lowering()] } }
        : { esbuildOptions: { plugins: [infixForEsbuild(options)] } };
      return {
        // Found only when the first operator is typed, the runtime would cost a reload of the page.
        optimizeDeps: { ...scan, include: [RUNTIME] },
        worker: { plugins: () => [lowering()] },
      };
    },
  };
  return plugin;
}
