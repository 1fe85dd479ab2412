import type { PluginOptions } from "../../plugin/compiler.ts";
import { unplugin } from "./plugin.ts";

/** The webpack plugin: `plugins: [infix()]`. */
export default function infix(options?: PluginOptions): ReturnType<typeof unplugin.webpack> {
  return unplugin.webpack(options);
}
