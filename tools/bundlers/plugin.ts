import { createUnplugin, type UnpluginInstance } from "unplugin";
import {
  configInputsFor,
  isProjectSource,
  lower,
  MACRO,
  SOURCE_FILE,
  type PluginOptions,
} from "../../plugin/compiler.ts";

/** Vite's queries that ask for a file as something other than code. */
const NOT_CODE = /[?&](?:raw|url|inline|worker|sharedworker)(?:&|$)/;

/** The one transform behind every bundler. */
export const unplugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin<
  PluginOptions | undefined,
  false
>(({ config } = {}, { framework }) => ({
  name: MACRO,
  // Before the host's own TypeScript and JSX transforms, which cannot parse the operators.
  enforce: "pre",
  // webpack's cache on disk knows our loader by its name, and not by its options.
  webpack({ options: { cache } }) {
    if (typeof cache !== "object" || cache.type !== "filesystem") return;
    const option = typeof config === "function" ? configInputsFor({ config }).fingerprint : config;
    cache.version = `${cache.version ?? ""}|${MACRO}:${option}`;
  },
  transform: {
    filter: {
      id: {
        include: new RegExp(SOURCE_FILE.source.replace(/\$$/, "(?:\\?|$)")),
        exclude: /[/\\]node_modules[/\\]/,
      },
    },
    handler(code, id) {
      const filename = id.replace(/\?.*/, "");
      if (id.startsWith("\0") || NOT_CODE.test(id) || !isProjectSource(filename)) return undefined;
      const watchConfig = (): void => {
        const { files, missing } = configInputsFor({ config, filename });
        for (const file of files) this.addWatchFile(file);
        const native = this.getNativeBuildContext?.();
        const loader = native && "loaderContext" in native ? native.loaderContext : undefined;
        for (const path of missing) {
          if (loader) loader.addMissingDependency(path);
          // Vite takes a watched file for an import, which must exist.
          else if (framework !== "vite") this.addWatchFile(path);
        }
      };
      try {
        const lowered = lower(code, {
          reader: framework === "webpack" ? "webpack" : "vite",
          filename,
          config,
          isForCoverage: "VITEST" in process.env,
        });
        // A file that is not ours may hold an operator that the config does not have yet.
        if (lowered || framework !== "vite") watchConfig();
        return lowered && { code: lowered.code, map: lowered.map };
      } catch (error) {
        // An edit of the config may be what mends it.
        watchConfig();
        throw error;
      }
    },
  },
}));
