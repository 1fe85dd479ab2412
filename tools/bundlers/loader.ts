import { createRequire } from "node:module";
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
import { NOT_CODE } from "./queries.ts";

/** What we use of webpack's interface. Rspack and Turbopack each have a part of it. */
interface LoaderContext {
  resourcePath: string;
  resourceQuery?: string;
  sourceMap?: boolean;
  _module?: { type?: string };
  getOptions(): PluginOptions;
  addDependency(path: string): void;
  addMissingDependency?(path: string): void;
  callback(error: Error | null, content?: string | Uint8Array, map?: unknown, meta?: unknown): void;
}

function loader(
  this: LoaderContext,
  content: string | Uint8Array,
  map?: object | string | null,
  meta?: unknown,
): void {
  const { resourcePath: filename, resourceQuery = "" } = this;
  const isData = this._module?.type?.startsWith("asset") || NOT_CODE.test(resourceQuery);
  if (isData || !SOURCE_FILE.test(filename)) return this.callback(null, content, map, meta);

  const { config } = this.getOptions();
  let lowered: Lowered | undefined;
  try {
    lowered = lower(content.toString(), { filename, config, reader: "webpack" });
  } catch (error) {
    throw isReport(error) ? Object.assign(error, { hideStack: true }) : error;
  } finally {
    // An edit of the config may mend a fault, or give a plain file an operator.
    const { files, missing } = configInputsFor({ config, filename });
    for (const path of files) this.addDependency(path);
    for (const path of missing) this.addMissingDependency?.(path);
  }
  if (!lowered) return this.callback(null, content, map, meta);
  // `meta` may hold a tree of the text as it was.
  this.callback(
    null,
    lowered.code,
    this.sourceMap === false ? undefined : chained(lowered.map, map),
  );
}

function chained(ours: SourceMap, earlier: object | string | null | undefined): object {
  if (!earlier) return ours;
  const remap = createRequire(import.meta.url)("@jridgewell/remapping") as typeof remapping;
  return { ...remap([ours, earlier as SourceMap], () => null) };
}

/** A webpack-style loader. It takes bytes, since decoding would damage an asset, such as a `.ts` video. */
export default Object.assign(loader, { raw: true });
