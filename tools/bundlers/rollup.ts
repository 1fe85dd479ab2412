import { MACRO, type PluginOptions } from "../../plugin/compiler.ts";
import { hooksFor } from "./rollup-hooks.ts";

/** The Rollup plugin: `plugins: [infix()]`. */
export default function infix(options: PluginOptions = {}): { name: string } {
  // Rollup ignores `enforce`. Tools that are built on it, and compile TypeScript themselves, do not.
  const plugin = { name: MACRO, enforce: "pre", ...hooksFor("rollup", options) };
  return plugin;
}
