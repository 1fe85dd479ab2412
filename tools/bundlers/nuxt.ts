import { join } from "node:path";
import { configInputsFor, type PluginOptions } from "../../plugin/compiler.ts";
import { lowerReadsBy } from "./lowered-reads.ts";
import infixForRollup from "./rollup.ts";
import infixForVite from "./vite.ts";

interface Nuxt {
  options: {
    vite: { plugins?: unknown[] };
    srcDir: string;
    experimental: { buildCache?: boolean };
  };
  hook(name: "nitro:config", listener: (config: NitroConfig) => void): void;
}

interface NitroConfig {
  rollupConfig?: { plugins?: unknown };
}

/** The Nuxt module: `modules: ["fp-equal.macro/nuxt"]`. */
export default function infix({ config }: PluginOptions, nuxt: object): void {
  const { options, hook } = nuxt as Nuxt;
  // Nuxt scans pages and plugins, and unimport the files whose exports are imported automatically.
  for (const packageName of ["nuxt", "unimport"]) lowerReadsBy(packageName, { config });
  (options.vite.plugins ??= []).unshift(infixForVite({ config }));
  // Nuxt has worked out this cache's key before a module runs, and the config is no part of it.
  const { fingerprint } = configInputsFor({ config, filename: join(options.srcDir, "app.vue") });
  if (fingerprint) options.experimental.buildCache = false;
  // Nitro bundles the folder `server` without Vite.
  hook("nitro:config", (nitro) => {
    const rollup = (nitro.rollupConfig ??= {});
    rollup.plugins = [infixForRollup({ config }), rollup.plugins ?? []].flat();
  });
}
