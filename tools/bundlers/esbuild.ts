import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import {
  configInputsFor,
  isProjectSource,
  isReport,
  lower,
  MACRO,
  SOURCE_FILE,
  type Lowered,
  type PluginOptions,
} from "../../plugin/compiler.ts";
import { NOT_CODE } from "./queries.ts";

interface Build {
  /** Only Bun has it. It takes no answer without contents. */
  config?: object;
  initialOptions?: { loader?: Record<string, string>; sourcemap?: unknown; plugins?: object[] };
  onLoad(
    options: { filter: RegExp; namespace: string },
    load: (file: { path: string; suffix?: string; with?: { type?: string } }) => object | undefined,
  ): void;
}

/** The esbuild plugin: `plugins: [infix()]`. */
export default function infix({ config }: PluginOptions = {}): {
  name: string;
  setup(build: object): void;
} {
  function setup(build: Build): void {
    build.onLoad({ filter: SOURCE_FILE, namespace: "file" }, (file) => {
      const { path: filename, suffix = "" } = file;
      const { loader: loaders = {}, sourcemap } = build.initialOptions ?? { sourcemap: true };
      const loader = loaderOf(filename, loaders);
      const isCode = /^[jt]sx?$/.test(loader) && !file.with?.type && !NOT_CODE.test(suffix);
      if (!isCode || !isProjectSource(filename)) return undefined;

      let result;
      try {
        const options = { filename, config, isForCoverage: "VITEST" in process.env };
        const lowered = lower(readFileSync(filename, "utf8"), { ...options, formatRule: "vite" });
        result = lowered && {
          contents: sourcemap ? withInlineMap(lowered) : lowered.code,
          loader,
          resolveDir: dirname(filename),
        };
      } catch (error) {
        if (!isReport(error) || build.config) throw error;
        result = { errors: [{ text: error.message, detail: error }] };
      }
      // An edit of the config may give a plain file an operator. But any answer keeps it from later plugins.
      if (!result && (build.config || build.initialOptions?.plugins?.at(-1) !== plugin))
        return undefined;
      const { files, missing } = configInputsFor({ config, filename });
      return { ...result, watchFiles: [filename, ...files, ...missing] };
    });
  }
  const plugin = { name: MACRO, setup };
  return plugin;
}

/** As in esbuild, the longest extension that has a loader decides. */
function loaderOf(filename: string, loaders: Record<string, string>): string {
  const parts = basename(filename).split(".");
  const chosen = parts
    .slice(1)
    .map((_, index) => loaders[`.${parts.slice(index + 1).join(".")}`])
    .find((loader) => loader && loader !== "default");
  return chosen ?? (parts.at(-1) as string).replace(/^[cm]/, "");
}

function withInlineMap({ code, map }: Lowered): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${encoded}`;
}
