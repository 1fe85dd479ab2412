import { MACRO, type PluginOptions } from "../../plugin/compiler.ts";
import { isProjectFile } from "./lowered-text.ts";
import { faultAtOurSyntax, hasOurSyntax, textOnDisk } from "./raw-readers.ts";
import infix from "./vite.ts";

// The Storybook addon: `addons: ["fp-equal.macro/storybook"]`. Storybook calls these exports by name.

interface Indexer {
  createIndex(filename: string, options: object): Promise<unknown>;
}

/**
 * Storybook parses a story file as it is on disk. If an indexer of ours accepted operators, its other
 * readers would drop the story's controls and docs without a word. So the indexers only give the remedy.
 */
export function experimental_indexers(indexers: Indexer[], { config }: PluginOptions): Indexer[] {
  return indexers.map((indexer) => ({
    ...indexer,
    async createIndex(filename, options) {
      const code = (isProjectFile(filename) && textOnDisk(filename)) || "";
      if (!code || !hasOurSyntax({ code, filename, config }))
        return indexer.createIndex(filename, options);
      const reason =
        "Storybook reads a story file without compiling it, and cannot read the operators. Move the code with operators to another file that this one imports.";
      throw faultAtOurSyntax(code, { filename, config }, reason);
    },
  }));
}

/** Adds the Vite plugin, unless the project's own Vite config has brought it. */
export function viteFinal(vite: { plugins?: unknown[] }, { config }: PluginOptions): object {
  const { plugins = [] } = vite;
  const hasOurs = plugins.flat(Infinity).some((plugin) => Object(plugin).name === MACRO);
  return hasOurs ? vite : { ...vite, plugins: [infix({ config }), ...plugins] };
}
