import type { PluginOptions } from "../../plugin/compiler.ts";
import { unplugin } from "./plugin.ts";

/** The rollup plugin: `plugins: [infix()]`. */
export default function infix(options?: PluginOptions): ReturnType<typeof unplugin.rollup> {
  return unplugin.rollup(options);
}
