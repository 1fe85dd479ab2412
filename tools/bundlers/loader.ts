import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import type remapping from "@jridgewell/remapping";
import {
  configInputsFor,
  isReport,
  lower,
  SOURCE_FILE,
  type Lowered,
  type PluginOptions,
  type SourceMap,
} from "../../plugin/compiler.ts";
import { isRouteFile, mayBeRouteFile, refuseLostSettings } from "./next-route-files.ts";
import { refuseSyntaxError } from "./next-syntax-errors.ts";
import { NOT_CODE } from "./queries.ts";
import { refuseIfReadRaw } from "./raw-readers.ts";
import { refuseIfScannedRaw } from "./scanners.ts";

/** What we use of webpack's interface. Rspack and Turbopack each have a part of it. */
interface LoaderContext {
  resourcePath: string;
  resourceQuery?: string;
  sourceMap?: boolean;
  _module?: { type?: string };
  _compiler?: { hooks?: { make?: { taps?: { name: string }[] } } };
  rootContext?: string;
  /** Only Next has it, under either of its bundlers. */
  currentTraceSpan?: unknown;
  getOptions(): PluginOptions & { pageExtensions?: string[] };
  addDependency(path: string): void;
  addMissingDependency?(path: string): void;
  callback(error: Error | null, content?: string | Uint8Array, map?: unknown, meta?: unknown): void;
}

const REMEDY =
  'Let fp-equal.macro/loader run first: list it last, or give its rule `enforce: "pre"`.';

function loader(
  this: LoaderContext,
  content: string | Uint8Array,
  map?: object | string | null,
  meta?: unknown,
): void {
  const { resourcePath: filename, resourceQuery = "" } = this;
  const isData = this._module?.type?.startsWith("asset") || NOT_CODE.test(resourceQuery);
  if (isData || !SOURCE_FILE.test(filename)) return this.callback(null, content, map, meta);

  const { config, pageExtensions } = this.getOptions();
  const options = { filename, config, formatRule: "webpack" } as const;
  const code = content.toString();
  let lowered: Lowered | undefined;
  try {
    // With a query, an earlier loader may give any part of a file.
    if (!resourceQuery) refuseIfReadRaw(code, options, REMEDY);
    lowered = lower(code, options);
    if (lowered) refuseIfScannedRaw(pluginsOf(this), options);
    if (this.currentTraceSpan && isRouteFile(filename, this.rootContext ?? "", pageExtensions))
      refuseLostSettings(code, options);
    if (isTurbopack(this) && mayBeRouteFile(pageExtensions).test(filename.replaceAll("\\", "/")))
      refuseSyntaxError({ ...options, code }, lowered?.code ?? code);
  } catch (error) {
    throw isReport(error) ? Object.assign(error, { hideStack: true }) : error;
  } finally {
    // An edit of the config may mend a fault, or give a plain file an operator.
    const { files, missing } = configInputsFor({ config, filename });
    for (const path of files) this.addDependency(path);
    for (const path of watchable(this, missing, files)) this.addMissingDependency?.(path);
  }
  if (!lowered) return this.callback(null, content, map, meta);
  // `meta` may hold a tree of the text as it was.
  this.callback(
    null,
    lowered.code,
    this.sourceMap === false ? undefined : chained(lowered.map, map),
  );
}

/** A plugin made with unplugin, as Vue Router's is, tells its name only to the hooks that it taps. */
function pluginsOf({ _compiler }: LoaderContext): string[] {
  return _compiler?.hooks?.make?.taps?.map(({ name }) => name) ?? [];
}

function isTurbopack({ currentTraceSpan, _compiler }: LoaderContext): boolean {
  return Boolean(currentTraceSpan) && !_compiler;
}

/** Turbopack fails for a path outside its root, and does not say where that is. */
function watchable(context: LoaderContext, missing: string[], [config]: string[]): string[] {
  if (!isTurbopack(context)) return missing;
  const folders = [context.rootContext, config && dirname(config)];
  return missing.filter((path) =>
    folders.some((folder) => folder && path.startsWith(join(folder, sep))),
  );
}

function chained(ours: SourceMap, earlier: object | string | null | undefined): object {
  if (!earlier) return ours;
  const remap = createRequire(import.meta.url)("@jridgewell/remapping") as typeof remapping;
  return { ...remap([ours, earlier as SourceMap], () => null) };
}

/** A webpack-style loader. It takes bytes, since decoding would damage an asset, such as a `.ts` video. */
export default Object.assign(loader, { raw: true });
