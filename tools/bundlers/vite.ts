import { basename } from "node:path";
import { CONFIG_NAMES, MACRO, RUNTIME, type PluginOptions } from "../../plugin/compiler.ts";
import infixForEsbuild from "./esbuild.ts";
import { lowerReadsBy } from "./lowered-reads.ts";
import { isProjectFile, loweredText } from "./lowered-text.ts";
import { textOnDisk } from "./raw-readers.ts";
import { hooksFor } from "./rollup-hooks.ts";
import { generateRoutes } from "./scanners.ts";
import { adaptVuePlugin, type HostPlugin } from "./vue-plugin.ts";

interface DevServer {
  watcher: { on(event: "add" | "unlink", listener: (file: string) => void): void };
  moduleGraph: { invalidateAll(): void };
  ws: { send(message: { type: "full-reload" }): void };
}

interface OtherPlugin {
  name?: string;
  configResolved?: unknown;
}

type DefineCacheKey = (keyOf: (module: { id: string }) => false | undefined) => void;

interface VitestContext {
  defineCacheKeyGenerator?: DefineCacheKey;
  /** The same function's name in Vitest 4. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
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
    // Vue's plugin reads an edited component also in a server that has not yet compiled any.
    handleHotUpdate({ server }: { server: { config: { plugins: HostPlugin[] } } }) {
      adaptVuePlugin(server.config.plugins, options);
    },
    // Vitest's cache knows nothing of the config, and a module from there would not have it watched.
    configureVitest(vitest: VitestContext) {
      const define = vitest.defineCacheKeyGenerator ?? vitest.experimental_defineCacheKeyGenerator;
      define?.(({ id }) => (isPlain(id.replace(/\?.*/, ""), options) ? undefined : false));
    },
    // The dependency scan and the bundling of workers each have a pipeline of their own.
    async config(
      this: { meta?: { rolldownVersion?: string } } | undefined,
      { plugins }: { plugins?: unknown },
    ) {
      for (const other of await flattened(plugins)) adaptScanner(other, options);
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

async function flattened(option: unknown): Promise<OtherPlugin[]> {
  const plugins = await option;
  if (!Array.isArray(plugins)) return plugins ? [plugins] : [];
  return (await Promise.all(plugins.map(flattened))).flat();
}

function adaptScanner(plugin: OtherPlugin, options: PluginOptions): void {
  const { name, configResolved: hook } = plugin;
  if (name === "vue-router") lowerReadsBy(name, options);
  if (name !== "tanstack:router-generator" || typeof hook !== "function") return;
  plugin.configResolved = function (this: unknown, config: unknown) {
    return generateRoutes(() => hook.call(this, config), options);
  };
}

function isPlain(filename: string, { config }: PluginOptions): boolean {
  if (!isProjectFile(filename)) return true;
  const code = textOnDisk(filename) ?? "";
  try {
    return (
      loweredText(code, { filename, config, formatRule: "vite", isForCoverage: true }) === code
    );
  } catch {
    // The transform reports the fault.
    return false;
  }
}
