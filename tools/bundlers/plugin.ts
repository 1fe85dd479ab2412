import { createUnplugin, type UnpluginInstance } from "unplugin";
import type { PluginOptions } from "../../plugin/operators/config-types.ts";
import { configFilesFor } from "../../plugin/operators/config.ts";
import { MACRO } from "../../plugin/operators/package-names.ts";
import { lowerSource } from "../source/lower-source.ts";
import { isProjectSource, SOURCE_FILE } from "../source/file-kinds.ts";

/** Vite's queries that ask for a file as something other than code. */
const NOT_CODE = /[?&](?:raw|url|inline|worker|sharedworker)(?:&|$)/;

/** The one transform behind every bundler. */
export const unplugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin<
  PluginOptions | undefined,
  false
>(({ config } = {}) => ({
  name: MACRO,
  // Before the host's own TypeScript and JSX transforms, which cannot parse the operators.
  enforce: "pre",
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
        for (const file of configFilesFor({ config, filename })) this.addWatchFile(file);
      };
      try {
        const lowered = lowerSource({
          code,
          filename,
          config,
          isForCoverage: "VITEST" in process.env,
        });
        if (lowered) watchConfig();
        return lowered && { code: lowered.code, map: lowered.map };
      } catch (error) {
        // An edit of the config may be what mends it.
        watchConfig();
        throw error;
      }
    },
  },
}));
