import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import type { PluginOptions } from "../../plugin/compiler.ts";
import { loweredText } from "./lowered-text.ts";

interface FileSystem {
  fileExists(file: string): boolean;
  readFile(file: string): string | undefined;
  realpath?(file: string): string;
}

interface VueOptions {
  compiler?: { parse(source: string, options?: { filename?: string }): unknown };
  script?: { fs?: FileSystem };
}

export interface HostPlugin {
  name?: string;
  api?: { options?: VueOptions };
}

const DISK: FileSystem = {
  fileExists: (file) => existsSync(file) && statSync(file).isFile(),
  readFile: (file) => (DISK.fileExists(file) ? readFileSync(file, "utf8") : undefined),
  realpath: (file) => (existsSync(file) ? realpathSync(file) : file),
};

const adapted = new WeakSet<object>();

/**
 * Vue's plugin also reads files past the bundler: a component, to see what an edit has changed, and
 * the files from which `defineProps` takes its types. Call this once that plugin has found its compiler.
 */
export function adaptVuePlugin(plugins: readonly HostPlugin[], { config }: PluginOptions): void {
  const api = plugins.find(({ name }) => name === "vite:vue")?.api;
  const { compiler, script } = api?.options ?? {};
  if (!api || !compiler || adapted.has(compiler)) return;

  const lowered = (code: string, filename: string): string =>
    loweredText(code, { filename, config, isForCoverage: "VITEST" in process.env });
  const files = script?.fs ?? DISK;
  const fs: FileSystem = {
    ...files,
    readFile(file) {
      const code = files.readFile(file);
      return code && lowered(code, file);
    },
  };
  const ours: typeof compiler = {
    ...compiler,
    parse: (source, options) => compiler.parse(lowered(source, options?.filename ?? ""), options),
  };
  adapted.add(ours);
  api.options = { ...api.options, compiler: ours, script: { ...script, fs } };
}
