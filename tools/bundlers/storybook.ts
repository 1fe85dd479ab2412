import { readFileSync } from "node:fs";
import { isProjectSource, lower, MACRO, type PluginOptions } from "../../plugin/compiler.ts";
import infix from "./vite.ts";

// The Storybook addon: `addons: ["fp-equal.macro/storybook"]`. Storybook calls these exports by name.

interface Indexer {
  test: RegExp;
  createIndex(fileName: string, options: object): Promise<unknown>;
}

interface CsfTools {
  loadCsf(code: string, options: object): { parse(): { indexInputs: unknown } };
}

const CSF_TOOLS: string = "storybook/internal/csf-tools";

/** Storybook's indexers parse a story file as it is on disk. These take over for one with operators. */
export function experimental_indexers(indexers: Indexer[], { config }: PluginOptions): Indexer[] {
  return indexers.map((indexer) => ({
    ...indexer,
    async createIndex(fileName, options) {
      const lowered =
        isProjectSource(fileName) &&
        lower(readFileSync(fileName, "utf8"), { filename: fileName, config });
      if (!lowered) return indexer.createIndex(fileName, options);
      const { loadCsf } = (await import(CSF_TOOLS)) as CsfTools;
      return loadCsf(lowered.code, { ...options, fileName }).parse().indexInputs;
    },
  }));
}

/** Adds the Vite plugin, unless the project's own Vite config has brought it. */
export function viteFinal(vite: { plugins?: unknown[] }, { config }: PluginOptions): object {
  const { plugins = [] } = vite;
  const hasOurs = plugins.flat(Infinity).some((plugin) => Object(plugin).name === MACRO);
  return hasOurs ? vite : { ...vite, plugins: [infix({ config }), ...plugins] };
}
