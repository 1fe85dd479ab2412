import {
  configInputsFor,
  DECLARATION_FILE,
  isProjectSource,
  lower,
  MACRO,
  SOURCE_FILE,
  withDiskMemory,
  type DiskMemory,
  type PluginOptions,
  type SourceMap,
} from "../../plugin/compiler.ts";
import { lowerComponent } from "./component.ts";
import { Declarations, type TsdownConfig } from "./declarations.ts";
import { fileOfScript, INLINE_SCRIPT, lowerInlineScript } from "./inline-script.ts";
import { NOT_CODE } from "./queries.ts";
import { refuseIfReadRaw } from "./raw-readers.ts";
import { refuseIfScannedRaw, refuseIfTornApart } from "./scanners.ts";
import { COMPONENT_FILE, isProjectComponent } from "../shared/script-blocks.ts";
import { adaptVuePlugin, type HostPlugin } from "./vue-plugin.ts";

interface Context {
  meta?: { watchMode?: boolean };
  addWatchFile(path: string): void;
  getModuleInfo(id: string): { attributes?: { type?: string } } | null;
  /** Vite's, from version 6. */
  environment?: { mode: string; config: { build: BuildOptions }; plugins?: HostPlugin[] };
}

interface BuildOptions {
  sourcemap?: unknown;
  rollupOptions?: { output?: { sourcemap?: unknown } | { sourcemap?: unknown }[] };
}

/** Rolldown's types for a file that is imported as data. */
const DATA_TYPES = /^(?:text|base64|dataurl|binary|asset|copy|empty)$/;
/** Vue and Svelte ask for a block of a compiled component under the component's own name. Vue Router asks for all of it. */
const BLOCK_QUERY = /(?<!\?definePage)[?&](?:vue|svelte)(?:[&=]|$)/;

const REMEDY =
  "List infix() before the plugins that compile. @rollup/plugin-typescript reads from disk wherever it stands: use @rollup/plugin-swc in its place, and `fp-equal check` for the types and declarations.";

/** The hooks for Rollup, and for Rolldown and Vite, which took over its interface. */
export function hooksFor(host: "rollup" | "vite", { config }: PluginOptions): object {
  const memory: DiskMemory = new Map();
  const declarations = new Declarations();
  /** For each module, whether the config is still the one that it was compiled with. */
  const isCurrent = new Map<string, () => boolean>();
  let plugins: readonly HostPlugin[] = [];

  function buildStart(this: Context, input?: { plugins?: HostPlugin[] }): void {
    memory.clear();
    plugins = this.environment?.plugins ?? input?.plugins ?? [];
    // A dev server writes no declarations.
    if (this.environment?.mode !== "dev") declarations.notePlugins(plugins);
  }

  function handler(this: Context, ...module: Parameters<typeof transform>): unknown {
    // A build that does not watch looks once for the config and the package of each folder.
    return withDiskMemory(isOneOff(this) ? memory : new Map(), () => transform.apply(this, module));
  }

  function transform(
    this: Context,
    code: string,
    id: string,
    { moduleType = "" }: { moduleType?: string } = {},
  ): { code: string; map: SourceMap | null } | undefined {
    const page = fileOfScript(id);
    const filename = page ?? id.replace(/\?.*/, "");
    const isComponent = !page && isProjectComponent(filename) && !BLOCK_QUERY.test(id);
    if (id.startsWith("\0") || NOT_CODE.test(id)) return;
    // A bundler of declarations sends them through here, disguised as JavaScript.
    if (DECLARATION_FILE.test(filename)) return;
    if (!page && !isComponent && !isProjectSource(filename)) return;
    if (DATA_TYPES.test(moduleType) || (host === "rollup" && hasTypeAttribute(this, id))) return;
    // Vue Router takes the argument of `definePage` away from the helpers of specialised code.
    const isForRouter = id.includes("?definePage");
    const options = { filename, config, isForCoverage: isForRouter || "VITEST" in process.env };
    // Nuxt gives this one plugin to two servers, each with others of its own.
    const neighbours = this.environment?.plugins ?? plugins;
    let isPlain = false;
    try {
      let lowered;
      if (page) lowered = lowerInlineScript(code, options, moduleType);
      else if (isComponent) {
        adaptVuePlugin(neighbours, { config });
        lowered = lowerComponent(code, options);
      } else {
        const asModule = { ...options, formatRule: "vite" } as const;
        lowered = lower(code, asModule);
        // Operators that arrive whole were not misread. With a query, a plugin may ask for any part of a file.
        const hasOperators = lowered && !code.includes(MACRO);
        if (id === filename && !hasOperators) refuseIfReadRaw(code, asModule, REMEDY);
        if (lowered) declarations.refuseIfMisread(code, asModule);
      }
      if (lowered && !page)
        refuseIfScannedRaw(
          neighbours.map(({ name = "" }) => name),
          options,
        );
      if (lowered && isForRouter) refuseIfTornApart(code, lowered.code, options);
      isPlain = !lowered;
      return lowered && { code: lowered.code, map: wantsMaps(this) ? lowered.map : null };
    } finally {
      // An edit of the config may mend a fault, or give a plain file an operator. But Vite takes a watched
      // file for an import, which must exist, and whose edit loads the importer again.
      if (host === "rollup" || !(isPlain || isOneOff(this))) {
        const { files, missing, fingerprint } = configInputsFor(options);
        isCurrent.set(id, () => configInputsFor(options).fingerprint === fingerprint);
        for (const path of host === "vite" ? files : [...files, ...missing])
          this.addWatchFile(path);
      }
    }
  }
  const withQuery = ({ source }: RegExp): RegExp => new RegExp(source.replace(/\$$/, "(?:\\?|$)"));
  const include = [withQuery(SOURCE_FILE), withQuery(COMPONENT_FILE), INLINE_SCRIPT];
  // The filter spares Rolldown a call into JavaScript. Older hosts ignore it.
  const filter = { id: { include, exclude: /[/\\]node_modules[/\\]/ } };
  return {
    buildStart,
    transform: { filter, handler },
    // Rollup keeps a cached module if it hears of a watched file's change during a build.
    shouldTransformCachedModule: ({ id }: { id: string }) =>
      withDiskMemory(memory, () => isCurrent.get(id)?.() === false) || null,
    tsdownConfigResolved: (tsdown: TsdownConfig) => declarations.serve(tsdown, { config }),
  };
}

function isOneOff({ meta, environment }: Context): boolean {
  return meta?.watchMode === false && environment?.mode !== "dev";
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
