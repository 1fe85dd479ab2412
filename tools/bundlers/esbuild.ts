import type { PluginOptions } from "../../plugin/compiler.ts";
import { unplugin } from "./plugin.ts";

/** The esbuild plugin: `plugins: [infix()]`. */
export default function infix(options?: PluginOptions): ReturnType<typeof unplugin.esbuild> {
  return unplugin.esbuild(options);
}
