import {
  configInputsFor,
  isProjectSource,
  lower,
  rememberingSearches,
  SOURCE_FILE,
  type PluginOptions,
  type Searches,
  type SourceMap,
} from "../../plugin/compiler.ts";
import { htmlFileOf, INLINE_SCRIPT, lowerInlineScript } from "./inline-script.ts";
import { NOT_CODE } from "./queries.ts";

interface Context {
  meta?: { watchMode?: boolean };
  addWatchFile(path: string): void;
  getModuleInfo(id: string): { attributes?: { type?: string } } | null;
  /** Vite's, from version 6. */
  environment?: { mode: string; config: { build: BuildOptions } };
}

interface BuildOptions {
  sourcemap?: unknown;
  rollupOptions?: { output?: { sourcemap?: unknown } | { sourcemap?: unknown }[] };
}

/** Rolldown's types for a file that is imported as data. */
const DATA_TYPES = /^(?:text|base64|dataurl|binary|asset|copy|empty)$/;

/** The hooks for Rollup, and for Rolldown and Vite, which took over its interface. */
export function hooksFor(host: "rollup" | "vite", { config }: PluginOptions): object {
  const searches: Searches = new Map();

  function handler(this: Context, ...module: Parameters<typeof transform>): unknown {
    // A build that does not watch looks once for the config of each folder.
    const isOneOff = this.meta?.watchMode === false && this.environment?.mode !== "dev";
    return rememberingSearches(isOneOff ? searches : new Map(), () =>
      transform.apply(this, module),
    );
  }

  function transform(
    this: Context,
    code: string,
    id: string,
    { moduleType = "" }: { moduleType?: string } = {},
  ): { code: string; map: SourceMap | null } | undefined {
    const html = htmlFileOf(id);
    const filename = html ?? id.replace(/\?.*/, "");
    if (id.startsWith("\0") || NOT_CODE.test(id) || !(html || isProjectSource(filename))) return;
    if (DATA_TYPES.test(moduleType) || (host === "rollup" && hasTypeAttribute(this, id))) return;
    const options = { filename, config, isForCoverage: "VITEST" in process.env };
    let isPlain = false;
    try {
      const lowered = html
        ? lowerInlineScript(code, options)
        : lower(code, { ...options, reader: "vite" });
      isPlain = !lowered;
      return lowered && { code: lowered.code, map: wantsMaps(this) ? lowered.map : null };
    } finally {
      // An edit of the config may mend a fault, or give a plain file an operator. But Vite takes a watched
      // file for an import, which must exist, and whose edit loads the importer again.
      if (host === "rollup" || !isPlain) {
        const { files, missing } = configInputsFor(options);
        for (const path of host === "vite" ? files : [...files, ...missing])
          this.addWatchFile(path);
      }
    }
  }
  const include = [new RegExp(SOURCE_FILE.source.replace(/\$$/, "(?:\\?|$)")), INLINE_SCRIPT];
  // The filter spares Rolldown a call into JavaScript. Older hosts ignore it.
  const filter = { id: { include, exclude: /[/\\]node_modules[/\\]/ } };
  return { buildStart: () => searches.clear(), transform: { filter, handler } };
}

/** As in `with { type: "text" }`. Vite throws for a field of the module's that it does not have. */
function hasTypeAttribute(context: Context, id: string): boolean {
  const module = context.getModuleInfo(id);
  return Boolean(module && "attributes" in module && module.attributes?.type);
}

/** Only Vite tells, by the time of this hook, that it will write none. */
function wantsMaps({ environment }: Context): boolean {
  if (environment?.mode !== "build") return true;
  const { build } = environment.config;
  return [build, build.rollupOptions?.output].flat().some((options) => options?.sourcemap);
}
