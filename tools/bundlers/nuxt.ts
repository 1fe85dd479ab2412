import type { PluginOptions } from "../../plugin/compiler.ts";
import { lowerReadsBy } from "./lowered-reads.ts";
import infixForRollup from "./rollup.ts";
import infixForVite from "./vite.ts";

interface Nuxt {
  options: { vite: { plugins?: unknown[] } };
  hook(name: "nitro:config", listener: (config: NitroConfig) => void): void;
}

interface NitroConfig {
  rollupConfig?: { plugins?: unknown };
}

/** The Nuxt module: `modules: ["fp-equal.macro/nuxt"]`. */
export default function infix({ config }: PluginOptions, nuxt: object): void {
  const { options, hook } = nuxt as Nuxt;
  // Nuxt scans pages and plugins, and unimport the files whose exports are imported automatically.
  for (const reader of ["nuxt", "unimport"]) lowerReadsBy(reader, { config });
  (options.vite.plugins ??= []).unshift(infixForVite({ config }));
  // Nitro bundles the folder `server` without Vite.
  hook("nitro:config", (nitro) => {
    const rollup = (nitro.rollupConfig ??= {});
    rollup.plugins = [infixForRollup({ config }), rollup.plugins ?? []].flat();
  });
}
